import type { TSESTree as ES } from '@typescript-eslint/utils';
import { helperOf, runAt, type CommandRun } from '../../commands/command-runs.js';
import { commandUsesFrom } from '../../commands/command-uses.js';
import { handlerOf } from '../../commands/failures.js';
import { allOf } from '../../edits/edit.js';
import { excerptOf, placeNote } from '../../javascript/excerpts.js';
import { fileOf, lineOf } from '../../javascript/source-file.js';
import { remember } from '../../memo.js';
import { defineRule } from '../framework/define-rule.js';
import { failsUnseen, isIdle, throwsItself, unseenInside } from './find.js';
import { throwOnFailure } from './fix.js';
import { isMinor } from './minor-failures.js';

/** A command whose failure does not get to a handler. */
interface Unseen {
  /** The command, or the call of the helper that holds it. */
  node: ES.Node;
  run: CommandRun;
  isHarmless: boolean;
}

export default defineRule({
  name: 'no-ineffective-catch',
  description: 'Disallow relying on `catch` to notice a failing command',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    neverRuns:
      'The handler on line {{line}} does not catch a failure of this command: {{library}} resolves with the status in `code`. Check `code`, or call shell.errexit(true).',
    inHelper:
      'The handler on line {{line}} does not catch a failure of {{command}} in this function: {{library}} resolves with the status in `code`. Check `code` there, or call shell.errexit(true).',
    throwOnFailure: 'Throw when the command fails.',
  },
  appliesTo: (library) => !!library.running.resolvesOnFailure,

  create({ file, report }) {
    const byHandler = new Map<ES.Node, Unseen[]>();
    const add = (handler: ES.Node, unseen: Unseen): void =>
      void remember(byHandler, handler, (): Unseen[] => []).push(unseen);

    return {
      run(run) {
        const handler = handlerOf(run.uses);
        if (handler && fileOf(handler) === file.source && !isIdle(handler, run) && failsUnseen(run))
          add(handler, { node: run.node, run, isHarmless: isMinor(run) });
      },
      helperCall(node) {
        const handler = handlerOf(commandUsesFrom(file.tags, { node }, 'promise', {}).slice(0, 1));
        const run =
          handler &&
          !isIdle(handler, { node, file }) &&
          !runAt(file, node) &&
          unseenInside(file, node);
        const owner = run && helperOf(file, node)?.owner;
        // A handler around a whole helper is seldom meant for one of its commands.
        if (owner && !throwsItself(owner)) add(handler, { node, run, isHarmless: true });
      },
      end() {
        for (const [handler, all] of byHandler) {
          const { node, run, isHarmless } = all.find((each) => !each.isHarmless) ?? all[0] ?? {};
          if (!node || !run) continue;
          const runs = [...new Set(all.map((each) => each.run))];
          const edits = runs.map((each) =>
            fileOf(each.node) === file.source ? throwOnFailure(each) : undefined,
          );
          report({
            range: node.range,
            messageId: node === run.node ? 'neverRuns' : 'inHelper',
            data: {
              line: String(lineOf(handler)),
              library: run.library.label,
              command: excerptOf(run.node) + placeNote(run.node, node),
            },
            note: all.length > 1 ? `It misses ${all.length} commands in all.` : undefined,
            isHarmless,
            suggestions: [{ messageId: 'throwOnFailure', edits: allOf(edits) }],
          });
        }
      },
    };
  },
});
