import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Edit } from '../edits/edit.js';
import { canBecomeCommand, inlineTemplate } from '../edits/inline-template.js';
import { lastNameOf, unwrap, withCasts } from '../javascript/nodes.js';
import { offsetAfter } from '../javascript/source-file.js';
import type { Hole, Template } from '../templates/template.js';
import { mayBeList } from '../templates/value-doubts.js';
import { spellingsOf } from '../values/constructors.js';
import type { Evaluator } from '../values/evaluator.js';
import type { FileAnalysis, LibraryCall } from '../values/file-analysis.js';
import { describePiece, isAssembled, riskiestInjected } from '../values/injected-text.js';
import type { Piece, TextShape, Value } from '../values/shapes.js';
import { isWild } from '../values/text-sources.js';
import { defineRule } from './framework/define-rule.js';

const COMMAND_NAME = /(?:cmd|command|script|line)(?:str|string|text)?$/i;

const stringsIn = (value: Value): TextShape[] =>
  spellingsOf(value.filter(({ kind }) => kind === 'text' || kind === 'unknown'));

/** The outside text that a lone hole would run as shell code. */
function runByLoneHole(template: Template, hole: Hole): Piece | undefined {
  if (!hole.isLone || !template.library.loneValueRuns) return undefined;
  const isList = !hole.value.mayBeArray && mayBeList(template, hole);
  return isList ? undefined : riskiestInjected(stringsIn(hole.value.shapes));
}

/** `$(x)` also binds options, so something has to show that `x` is text. */
function textGivenToTag(call: ES.CallExpression, argument: ES.Node, value: Value): TextShape[] {
  const isText =
    withCasts(call).parent?.type === 'AwaitExpression' ||
    COMMAND_NAME.test(lastNameOf(argument) ?? '');
  return stringsIn(isText ? value : value.filter(({ kind }) => kind === 'text'));
}

/** The outside text that a call such as `$(text)` or `sh(text)` would run as shell code. */
function runByCall(
  { node, origin, library }: LibraryCall,
  evaluator: Evaluator,
): Piece | undefined {
  const [first] = node.arguments;
  if (!first || first.type === 'SpreadElement') return undefined;
  if (origin.role === 'run-text' || origin.role === 'detach-text') {
    return riskiestInjected(stringsIn(evaluator.evaluate(first)).filter(isAssembled));
  }
  if (origin.role !== 'tag' || !library.runsStringArgument) return undefined;
  const inner = unwrap(first);
  const forwardsTemplate = node.arguments[1]?.type === 'SpreadElement';
  if (forwardsTemplate && inner.type === 'Identifier') return undefined;
  if (inner.type !== 'ArrayExpression') {
    return riskiestInjected(textGivenToTag(node, first, evaluator.evaluate(first)));
  }
  // The items stand for the template's own text.
  return riskiestInjected(
    inner.elements.flatMap((item) => (item ? stringsIn(evaluator.evaluate(item)) : [])),
  );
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
      '{{source}} is not a known constant, and {{library}} runs a template that is one value as shell code. Write the command in the template, or pass an array.',
    call: '{{source}} is not a known constant, and {{library}} runs the string in this call as shell code. Use a $`...` template, which quotes its values.',
    useTemplate: 'Make it a shell template, so that its values are quoted.',
  },
  appliesTo: (library) => library.loneValueRuns !== undefined || !!library.runsStringArgument,

  create: ({ file, report }) => ({
    template(template) {
      const [hole] = template.holes;
      const piece = hole && runByLoneHole(template, hole);
      if (!hole || !piece) return;
      const source = describePiece(piece, hole.node);
      report({
        range: hole.range,
        about: [hole],
        isHarmless: !isWild(piece),
        messageId: 'loneValue',
        data: { source, library: template.library.label },
        suggestions: [
          { messageId: 'useTemplate', edits: inlineTemplate(template, hole, hole.node) },
        ],
      });
    },
    call(call) {
      const { node, library } = call;
      const [text] = node.arguments;
      const piece = runByCall(call, file.evaluator());
      if (!text || !piece) return;
      report({
        range: text.range,
        isHarmless: !isWild(piece),
        messageId: 'call',
        data: { source: describePiece(piece, text), library: library.label },
        suggestions: [{ messageId: 'useTemplate', edits: callToTag(file, call) }],
      });
    },
  }),
});
