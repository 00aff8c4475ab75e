import type { CommandUse } from '../commands/command-uses.js';
import { insertAt } from '../edits/edit.js';
import { canAwait } from '../javascript/conditions.js';
import { contains } from '../javascript/source-file.js';
import { defineRule } from './framework/define-rule.js';

function startsNothing({ stage, kind, isEnd, inside, by }: CommandUse): boolean {
  if (stage !== 'pending' && stage !== 'iterator') return false;
  if (!isEnd) return kind !== 'awaited';
  return (
    kind === 'dropped' ||
    (kind === 'other' && inside.length === 0 && by.type === 'LogicalExpression')
  );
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
    run({ node, library, uses, inner }) {
      const isStartedInside = inner?.uses.some(
        (use) => !startsNothing(use) && use.kind !== 'returned',
      );
      if (isStartedInside || !uses.every(startsNothing)) return;
      const start = library.running.lazyUntil ?? '';
      const last = uses.findLast(
        (use) =>
          use.stage === 'pending' &&
          contains(use.node, node) &&
          use.inside.length === 0 &&
          use.kind !== 'member',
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
