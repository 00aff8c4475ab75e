import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Contact } from '../commands/contacts.js';
import { insertAt } from '../edits/edit.js';
import { canAwait } from '../javascript/conditions.js';
import { functionAround, returnsOf } from '../javascript/functions.js';
import { lastNameOf } from '../javascript/nodes.js';
import { contains } from '../javascript/source-file.js';
import { usesOf } from '../javascript/value-uses.js';
import { defineRule } from './framework/define-rule.js';

/** The call that gets a callback which returns the node, and does nothing with that. */
function droppingCall(node: ES.Node): ES.CallExpression | undefined {
  const owner = functionAround(node);
  const call = owner && !owner.async && returnsOf(owner).includes(node) ? owner.parent : undefined;
  if (call?.type !== 'CallExpression' || call.callee === owner) return undefined;
  const name = lastNameOf(call.callee) ?? '';
  if (/^(?:forEach|setTimeout|setInterval|setImmediate)$/.test(name)) return call;
  return name === 'map' && isDroppedList(call) ? call : undefined;
}

/** Awaiting a list starts none of its items. */
const isDroppedList = (list: ES.Node): boolean =>
  usesOf(list).every(
    ({ kind, next }) => kind === 'dropped' || (kind === 'awaited' && isDroppedList(next)),
  );

function startsNothing({ stage, kind, node, isEnd }: Contact): boolean {
  if (stage !== 'pending' && stage !== 'iterator') return false;
  if (!isEnd) return kind === 'member';
  const isListed = node.parent?.type === 'ArrayExpression' && isDroppedList(node.parent);
  return kind === 'dropped' || (kind === 'other' && (isListed || droppingCall(node) !== undefined));
}

export default defineRule({
  name: 'no-floating-command',
  description: 'Disallow a lazy command that nothing starts',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    neverStarted:
      'This command never runs: {{library}} starts one only when it is awaited. Await it, or call .{{start}}() to run it in the background.',
    addAwait: 'Await it.',
    start: 'Start it with .{{start}}(), without waiting for it.',
  },
  appliesTo: (library) => library.running.lazyUntil !== undefined,

  create: ({ report }) => ({
    run({ node, library, contacts, inner }) {
      const isStartedInside = inner?.contacts.some(
        (contact) => !startsNothing(contact) && contact.kind !== 'other',
      );
      if (isStartedInside || !contacts.every(startsNothing)) return;
      const start = library.running.lazyUntil ?? '';
      const last = contacts.findLast(
        (contact) => contact.stage === 'pending' && contains(contact.node, node) && contact.isEnd,
      )?.node;
      const isStatement = last?.parent?.type === 'ExpressionStatement';
      report({
        range: node.range,
        messageId: 'neverStarted',
        data: { library: library.label, start },
        suggestions: [
          {
            messageId: 'addAwait',
            edits: isStatement && canAwait(last) ? [insertAt(last.range[0], 'await ')] : undefined,
          },
          { messageId: 'start', edits: last && [insertAt(last.range[1], `.${start}()`)] },
        ],
      });
    },
  }),
});
