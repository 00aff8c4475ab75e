// A command that is read before it has ended.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { usesOfMember, type CommandUse } from '../../commands/command-uses.js';
import { insertAt, rebuildAround, type Edit } from '../../edits/edit.js';
import { conditionsAt, partsOf } from '../../flow/conditions.js';
import { canAwait, comparisonOf, isTested } from '../../javascript/conditions.js';
import { lastNameOf, literalText } from '../../javascript/nodes.js';
import { contains, encloses } from '../../javascript/source-file.js';
import { rowFor } from '../../lists.js';
import { rewrite, type ResultCheck } from './messages.js';
import { STRING_MEMBERS } from './objects.js';

/** Awaits the command, and reads the member `spelled` of its result. */
function awaitFirst({ node, by }: CommandUse, spelled: string): Edit[] | undefined {
  const { parent } = node;
  if (!canAwait(node)) return undefined;
  if (parent?.type === 'VariableDeclarator' && parent.id === node && parent.init)
    return [insertAt(parent.init.range[0], 'await ')];
  if (by.type !== 'MemberExpression') return undefined;
  const whole = by.parent.type === 'AwaitExpression' ? by.parent : by;
  return rebuildAround(whole, node, `(await %).${spelled}`);
}

export const readTooEarly: ResultCheck = ({ library, file }, early) => {
  const { stage, name = '', by: next, call } = early;
  const kind = stage === 'pending' && !call && rowFor(library.running.tooEarly, name);
  if (!kind) return undefined;
  const uses = early.onward ? file.flow.usesOf(early.onward) : [];
  const isAwaited = uses.some((use) => use.kind === 'awaited');
  const isTakenAsValue = uses.some(
    (use) =>
      literalText(comparisonOf(use.node)?.other) !== undefined ||
      [...STRING_MEMBERS, 'toString'].includes(use.name ?? ''),
  );
  const isWrong = {
    absent: true,
    method: next.type === 'MemberExpression' || isTakenAsValue,
    stream: isAwaited || (isTakenAsValue && name.startsWith('std')),
    promise: isTakenAsValue,
  }[kind];
  if (!isWrong) return undefined;

  const spelled = name === 'exitCode' ? (library.running.status[0] ?? name) : name;

  return {
    range: next.range,
    messageId: 'tooEarly',
    data: { name, spelled },
    strikes: 'every-run',
    evidence: () =>
      kind === 'absent' ? { summary: `Before the end, ${name} is`, shown: 'undefined' } : undefined,
    suggestions: rewrite('awaitFirst', awaitFirst(early, spelled)),
  };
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
      strikes: 'every-run',
      suggestions: [
        { messageId: 'skipExit', edits, risk: 'Other code in the loop may need the last chunk.' },
      ],
    }
  );
};
