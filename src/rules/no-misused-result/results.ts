// A command or its result, used as if it were something that it is not yet.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import {
  escapesPending,
  holeFilledBy,
  methodCallsOn,
  optionOf,
} from '../../commands/command-runs.js';
import { usesOfMember } from '../../commands/command-uses.js';
import { insertAt, rebuildAround, type Edit } from '../../edits/edit.js';
import { conditionsAt, partsOf } from '../../flow/conditions.js';
import { canAwait, comparisonOf, isTested } from '../../javascript/conditions.js';
import { excerptOf } from '../../javascript/excerpts.js';
import {
  ancestorsInFunction,
  dottedNameOf,
  lastNameOf,
  literalText,
  primitiveOf,
} from '../../javascript/nodes.js';
import { contains, encloses } from '../../javascript/source-file.js';
import { rowFor } from '../../lists.js';
import type { ResultCheck, ResultReport } from './messages.js';

const EARLY_VALUES = {
  absent: 'undefined',
  stream: 'not its final value',
  promise: 'a promise',
  method: 'a method',
};
const STRING_METHOD = /^(?:trim\w*|split|toString|includes|(?:starts|ends)With|match|replace\w*)$/;

export const readTooEarly: ResultCheck = ({ library, file }, early) => {
  const { stage, name = '', node, by: next, call } = early;
  const kind = stage === 'pending' && !call && rowFor(library.running.tooEarly, name);
  if (!kind) return undefined;
  const uses = early.onward ? file.flow.usesOf(early.onward) : [];
  const isAwaited = uses.some((use) => use.kind === 'awaited');
  const isTakenAsValue = uses.some(
    (use) =>
      literalText(comparisonOf(use.node)?.other) !== undefined ||
      STRING_METHOD.test(use.name ?? ''),
  );
  const isWrong = {
    absent: true,
    method: next.type === 'MemberExpression' || isTakenAsValue,
    stream: isAwaited || (isTakenAsValue && name.startsWith('std')),
    promise: isTakenAsValue,
  }[kind];
  if (!isWrong) return undefined;

  const spelled = name === 'exitCode' ? (library.running.status[0] ?? name) : name;
  const awaited = next.parent?.type === 'AwaitExpression' ? next.parent : undefined;
  const init =
    node.parent?.type === 'VariableDeclarator' && node.parent.id === node
      ? node.parent.init
      : undefined;
  const edits = init
    ? [insertAt(init.range[0], 'await ')]
    : next.type === 'MemberExpression'
      ? rebuildAround(awaited ?? next, node, `(await %).${spelled}`)
      : undefined;
  return {
    range: next.range,
    messageId: 'tooEarly',
    data: { name, spelled, what: EARLY_VALUES[kind] },
    suggestions: [{ messageId: 'awaitFirst', edits: canAwait(node) ? edits : undefined }],
  };
};

/** JavaScript turns the expression into a string. */
export function isStringified({ parent }: ES.Node): boolean {
  if (parent?.type === 'TemplateLiteral') return parent.parent.type !== 'TaggedTemplateExpression';
  if (parent?.type === 'BinaryExpression') return parent.operator === '+';
  return (
    parent?.type === 'CallExpression' &&
    /^(?:String|JSON\.parse)$/.test(dottedNameOf(parent.callee) ?? '')
  );
}

/** As in `r.stdout || r.toString()`, or in a line of debugging output. */
const isLastResortOrLogged = (node: ES.Node): boolean =>
  ancestorsInFunction(node).some(
    (each) =>
      (each.type === 'LogicalExpression' && contains(each.right, node)) ||
      (each.type === 'CallExpression' &&
        each.arguments.length > 1 &&
        dottedNameOf(each.callee) === 'console.log'),
  );

export const printedAsObject: ResultCheck = (
  { file, library },
  { stage, kind, node, name, call },
) => {
  const isPromise = stage === 'pending' || stage === 'promise' || stage === 'promised-text';
  const isPrinted =
    kind === 'member'
      ? name === 'toString' && !!call && stage === 'result'
      : (kind === 'other' || kind === 'argument') && isStringified(node);
  const target = kind === 'other' ? holeFilledBy(file, node) : undefined;
  if ((!isPromise && stage !== 'result') || (!isPrinted && !target)) return undefined;
  if (target) {
    const isTaken =
      target.template.library.running.holeTakes?.includes(stage) ||
      target.hole.word?.role === 'redirect';
    if (isTaken || target.template.origin.isIndirect) return undefined;
  } else if (library.running.printsOutput && !isPromise) return undefined;

  const output = library.running.outputObject ? '.stdout.toString().trim()' : '.stdout.trim()';
  const code =
    stage === 'promised-text'
      ? '(await %).trim()'
      : `${isPromise ? '(await %)' : node.type === 'AwaitExpression' ? '(%)' : '%'}${output}`;
  const canSuggest =
    kind !== 'member' && (!isPromise || canAwait(node)) && !library.running.capturesAfter;
  return {
    range: node.range,
    isHarmless: isLastResortOrLogged(call ?? node),
    messageId: target ? 'objectInHole' : 'objectInString',
    data: {
      name: excerptOf(node),
      what: isPromise ? 'a promise' : 'a result',

      library: (target?.template.library ?? library).label,
      advice: isPromise ? 'Await it, and use the output' : 'Use its `stdout`',
    },
    suggestions: [
      { messageId: 'useOutput', edits: canSuggest ? rebuildAround(node, node, code) : undefined },
    ],
  };
};

export const uncaptured: ResultCheck = (run, { stage, name = '', by: next }) => {
  if (stage !== 'result' || !/^std(?:out|err)$/.test(name)) return undefined;
  const { library, template, inner, origin } = run;
  const { capturesAfter, uncapturedBy = [] } = library.running;
  const report = (advice: string, edits?: Edit[]): ResultReport => ({
    range: next.range,
    messageId: 'notCaptured',
    data: { library: library.label, name, advice },
    suggestions: [{ messageId: 'capture', edits }],
  });
  if (capturesAfter) {
    const mayCapture =
      origin.options ||
      origin.isIndirect ||
      escapesPending(run) ||
      methodCallsOn(run).some(
        (each) =>
          capturesAfter.includes(each.name ?? '') &&
          (each.name === name || !each.name?.startsWith('std')),
      );
    const method = `.${name}('piped')`;
    return mayCapture
      ? undefined
      : report(
          `Add ${method} or .quiet()`,
          template && !inner ? [insertAt(template.node.range[1], method)] : undefined,
        );
  }
  const [option] =
    uncapturedBy.find(([key, settings]) => {
      const { values, isHidden, isAlwaysSet } = optionOf(run, key);
      const isForStream = key === name || (key !== 'stdout' && key !== 'stderr');
      return (
        isForStream &&
        isAlwaysSet &&
        !isHidden &&
        values.every((value) => settings.includes(primitiveOf(value)))
      );
    }) ?? [];
  return option ? report(`Leave out the option \`${option}\``) : undefined;
};

/** The tests on the way to a read keep the chunk of type `exit` from it. */
function skipsExitChunk(read: ES.Node, loop: ES.Node): boolean {
  return conditionsAt(read).some((condition) => {
    if (!encloses(loop, condition.test)) return false;
    if (condition.test.type === 'SwitchCase') return true;
    return partsOf(condition).some(({ test, outcome }) => {
      const sides = test.type === 'BinaryExpression' ? [test.left, test.right] : [];
      const type = sides
        .map(literalText)
        .find((text) => text === 'exit' || text === 'stdout' || text === 'stderr');
      if (!type || test.type !== 'BinaryExpression')
        return test.type === 'LogicalExpression' || test.type === 'CallExpression';
      return (test.operator.startsWith('=') === outcome) !== (type === 'exit');
    });
  });
}

export const chunkWithoutData: ResultCheck = (
  { library, file: { flow } },
  { stage, by: loop, onward },
) => {
  const trait = library.running.endsWithExitChunk;
  if (
    !trait?.isInUse ||
    loop.type !== 'ForOfStatement' ||
    !onward ||
    (stage !== 'iterator' && stage !== 'pending')
  )
    return undefined;
  const target =
    loop.left.type === 'VariableDeclaration' ? loop.left.declarations[0].id : undefined;
  const reads = flow
    .usesOf(onward)
    .flatMap((use) => (use.name === 'data' ? usesOfMember(flow, use) : []));
  if (reads.some((use) => isTested(use.node))) return undefined;
  const read = reads.find(({ kind, by, node }) => {
    const isWritten = by.type === 'CallExpression' && lastNameOf(by.callee) === 'write';
    const throws =
      isWritten || (kind === 'member' && by.type === 'MemberExpression' && !by.optional);
    return throws && contains(loop, node) && !skipsExitChunk(node, loop);
  });
  const isPlain = target?.type === 'Identifier' && loop.body.type === 'BlockStatement';
  const edits = isPlain
    ? [insertAt(loop.body.range[0] + 1, ` if (${target.name}.type === 'exit') continue;`)]
    : undefined;
  return (
    read && {
      range: read.node.range,
      messageId: 'chunkWithoutData',
      data: { subject: trait.subject },
      suggestions: [{ messageId: 'skipExit', edits }],
    }
  );
};
