import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Edit } from '../edits/edit.js';
import { canBecomeCommand, inlineTemplate, MAY_BE_SEVERAL } from '../edits/inline-template.js';
import { isNamedLike } from '../javascript/name-hints.js';
import { unwrap, withCasts } from '../javascript/nodes.js';
import { offsetAfter } from '../javascript/source-file.js';
import type { Hole, Template } from '../templates/template.js';
import { mayBeList } from '../templates/value-doubts.js';
import { spellingsOf } from '../values/constructors.js';
import type { Evaluator } from '../values/evaluator.js';
import type { FileAnalysis, LibraryCall } from '../values/file-analysis.js';
import {
  describePiece,
  injectionsIn,
  isAssembled,
  type Injection,
} from '../values/injected-text.js';
import type { TextShape, Value } from '../values/shapes.js';
import { defineRule } from './framework/define-rule.js';
import { strikesForInjection, worstOf } from './framework/strikes.js';
import { alteredValue, commandLine, TO_INJECT } from './framework/value-evidence.js';
import { injectedFrom } from './framework/value-places.js';

const stringsIn = (value: Value): TextShape[] =>
  spellingsOf(value.filter(({ kind }) => kind === 'text' || kind === 'unknown'));

const riskiestIn = (texts: readonly TextShape[]): Injection | undefined =>
  worstOf(injectionsIn(texts, 'shell'), strikesForInjection);

/** The text that a lone hole would run as shell code. */
function runByLoneHole(template: Template, hole: Hole): TextShape[] {
  if (!hole.isLone || !template.library.loneValueRuns) return [];
  const isList = !hole.value.mayBeArray && mayBeList(template, hole);
  return isList ? [] : stringsIn(hole.value.shapes);
}

/** `$(x)` also binds options, so something has to show that `x` is text. */
function textGivenToTag(call: ES.CallExpression, argument: ES.Node, value: Value): TextShape[] {
  const isText =
    withCasts(call).parent?.type === 'AwaitExpression' || isNamedLike(argument, 'command');
  return stringsIn(isText ? value : value.filter(({ kind }) => kind === 'text'));
}

/** The text that a call such as `$(text)` or `sh(text)` would run as shell code. */
function runByCall({ node, origin, library }: LibraryCall, evaluator: Evaluator): TextShape[] {
  const [first, second] = node.arguments;
  if (!first || first.type === 'SpreadElement') return [];
  if (origin.role === 'run-text' || origin.role === 'detach-text')
    return stringsIn(evaluator.evaluate(first)).filter(isAssembled);
  if (origin.role !== 'tag' || !library.runsStringArgument) return [];
  const inner = unwrap(first);
  const forwardsTemplate = second?.type === 'SpreadElement' && inner.type === 'Identifier';
  if (forwardsTemplate) return [];
  if (inner.type !== 'ArrayExpression')
    return textGivenToTag(node, first, evaluator.evaluate(first));
  // The items stand for the template's own text.
  return inner.elements.flatMap((item) => (item ? stringsIn(evaluator.evaluate(item)) : []));
}

/** Turns $(`...`) into $`...`. */
function callToTag(file: FileAnalysis, call: LibraryCall): Edit[] | undefined {
  const { node, origin } = call;
  const [text, second] = node.arguments;
  if (origin.role !== 'tag' || second || !canBecomeCommand(file, call, text)) return undefined;
  const opener = offsetAfter(node.callee);
  // An optional call or type arguments come first.
  if (file.source.text[opener] !== '(') return undefined;
  return [
    { range: [opener, text.range[0]], text: '' },
    { range: [text.range[1], node.range[1]], text: '' },
  ];
}

export default defineRule({
  name: 'no-dynamic-command',
  description: 'Disallow running a string that is not constant as a command line',
  level: 'error',
  hasSuggestions: true,
  messages: {
    loneValue:
      '{{source}} runs as shell code, as it is all that the template holds. Write the command in the template.',
    call: '{{source}} runs as shell code in this call. Use a $`...` template, which quotes its values.',
    useTemplate: 'Make it a shell template, so that its values are quoted.',
  },
  appliesTo: (library) => library.loneValueRuns !== undefined || !!library.runsStringArgument,

  create: ({ file, report }) => ({
    template(template) {
      const [hole] = template.holes;
      const injection = hole && riskiestIn(runByLoneHole(template, hole));
      if (!hole || !injection) return;
      const { piece } = injection;
      const edits = inlineTemplate(template, hole, hole.node);
      report({
        range: hole.range,
        about: [hole],
        strikes: strikesForInjection(injection),
        evidence: () => alteredValue(template, hole, { piece, samples: TO_INJECT }),
        ...injectedFrom(template, hole.node, piece),
        messageId: 'loneValue',
        data: { source: describePiece(piece, hole.node) },
        suggestions: [{ messageId: 'useTemplate', edits, risk: MAY_BE_SEVERAL }],
      });
    },
    call(call) {
      const [argument] = call.node.arguments;
      const texts = runByCall(call, file.evaluator());
      const injection = riskiestIn(texts);
      if (!argument || !injection) return;
      const { piece } = injection;
      const isWhole = unwrap(argument).type !== 'ArrayExpression';
      report({
        range: argument.range,
        strikes: strikesForInjection(injection),
        evidence: () => (isWhole ? commandLine(texts, piece, call.library) : undefined),
        ...injectedFrom({ file }, argument, piece),
        messageId: 'call',
        data: { source: describePiece(piece, argument) },
        suggestions: [
          { messageId: 'useTemplate', edits: callToTag(file, call), risk: MAY_BE_SEVERAL },
        ],
      });
    },
  }),
});
