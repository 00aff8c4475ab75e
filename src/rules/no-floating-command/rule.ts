import type { TSESTree as ES } from '@typescript-eslint/utils';
import { shortNameOf } from '../../commands/command-lines.js';
import { runAt, type CommandRun } from '../../commands/command-runs.js';
import { isKeptFromThrowing } from '../../commands/failures.js';
import { commandsAt, firstCommandIn } from '../../commands/helper-commands.js';
import { laterStep, stepAfter } from '../../commands/next-steps.js';
import { reactionOf } from '../../commands/reactions.js';
import { insertAt } from '../../edits/edit.js';
import { globalRoleOf } from '../../flow/built-ins.js';
import { PROMISE } from '../../flow/types.js';
import { catchClauseAround, isConsoleCall } from '../../javascript/conditions.js';
import { functionAround } from '../../javascript/functions.js';
import { contains, lineOf } from '../../javascript/source-file.js';
import { defineRule } from '../framework/define-rule.js';
import { headOf, helperPlacesOf, stepEvidence } from '../framework/place-report.js';
import type { Report, Suggestion } from '../framework/report.js';
import {
  droppedCallback,
  droppedPromise,
  droppedUnfinished,
  isInBackground,
  isNeverStarted,
  mayRunBeside,
  type Dropped,
} from './find.js';
import { markAsMeant, waitFor } from './fix.js';

const messages = {
  neverStarted:
    'This command never runs, as {{library}} starts one only when it is awaited. Await it, or call .{{start}}().',
  notAwaited:
    'Nothing waits for {{command}}, so {{next}} can run before it ends. Await it, or write `void` before it if that is meant.',
  failureLost:
    'Nothing waits for {{command}}, so its failure is lost. Await it and check the result, or write `void` before it.',
  addAwait: 'Await it.',
  start: 'Start it with .{{start}}(), without waiting for it.',
  addVoid: 'Mark it with `void`, to let it run beside the script.',
};

type Id = keyof typeof messages;

function neverStarted(run: CommandRun): Report<Id> {
  const { node, library, uses } = run;
  const start = library.running.lazyUntil ?? '';
  const last = uses.findLast(
    (use) =>
      use.stage === 'pending' &&
      contains(use.node, node) &&
      use.inside.length === 0 &&
      use.kind !== 'member',
  );
  const isLogged = last && isConsoleCall(last.by);
  const dropped = isLogged ? last : droppedUnfinished(run);
  return {
    range: node.range,
    messageId: 'neverStarted',
    data: { library: library.label, start },
    strikes: 'every-run',
    evidence: () => ({
      summary: `The script goes on, and ${shortNameOf(run)} never starts`,
      calls: [],
    }),
    related: helperPlacesOf(run),
    suggestions: [
      {
        messageId: 'addAwait',
        edits: dropped && waitFor(dropped),
        risk: 'The command has never run before, and the script now waits for it.',
      },
      {
        messageId: 'start',
        edits: last && !isLogged ? [insertAt(last.node.range[1], `.${start}()`)] : undefined,
      },
    ],
  };
}

/** `at` is the command itself, or the call of a function that runs it. */
function notAwaited(run: CommandRun, at: ES.Node, dropped: Dropped): Report<Id> | undefined {
  const { file, library } = run;
  const { node } = dropped;
  const isOwn = at === run.node && !run.inner;
  // Functions are often left to run on purpose, so for those only a later command counts.
  const dependsOnIt = (step: ES.Node): boolean =>
    isOwn ? ['works', 'stops'].includes(reactionOf(file, [step])) : !!firstCommandIn(file, step);
  const step = laterStep(file, node, dependsOnIt);
  const mayBeMeant = mayRunBeside(run, stepAfter(node));
  const isSettled = node.type === 'CallExpression' && globalRoleOf(node) === 'settles-items';
  const isLost =
    isSettled ||
    (isOwn &&
      (isKeptFromThrowing(run) || !!library.running.losesFailure || !!catchClauseAround(node)));
  // At the end of a script, the process waits for the command, and a failure ends it.
  if (!step && !isLost && !(isOwn && functionAround(node))) return undefined;

  const command = shortNameOf(run);
  const risk = step && !mayBeMeant ? 'It may be meant to run beside the script.' : undefined;
  const suggestions: Suggestion<Id>[] = [
    { messageId: 'addAwait', edits: waitFor(dropped), risk },
    { messageId: 'addVoid', edits: markAsMeant(dropped) },
  ];
  const related = at === run.node ? helperPlacesOf(run) : [{ at: run.node, label: 'The command' }];
  const report = { range: headOf(at), related, suggestions };
  if (!step && isLost) {
    const evidence = { summary: `When ${command} fails, the script goes on as if it had not` };
    return {
      ...report,
      messageId: 'failureLost',
      data: { command },
      strikes: mayBeMeant ? 'some-value' : 'on-failure',
      evidence: () => evidence,
    };
  }
  return {
    ...report,
    messageId: 'notAwaited',
    data: { command, next: step ? `line ${lineOf(step)}` : 'later code' },
    strikes: step && !mayBeMeant ? 'every-run' : 'some-value',
    evidence: () => step && stepEvidence(file, `Before ${command} has ended`, step, 'starts'),
  };
}

function faultOf(run: CommandRun): Report<Id> | undefined {
  if (isNeverStarted(run)) return neverStarted(run);
  if (isInBackground(run)) return undefined;
  const own = droppedUnfinished(run);
  if (own) return notAwaited(run, run.node, own);
  const callback = droppedCallback(run.file.flow, run.node);
  return callback && notAwaited(run, callback.node, callback);
}

export default defineRule({
  name: 'no-floating-command',
  description: 'Disallow a command that nothing starts, or that nothing waits for',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,

  create: ({ file, report }) => ({
    run(run) {
      const fault = faultOf(run);
      if (fault) report(fault);
    },
    helperCall(node) {
      const own = droppedPromise(file.flow, { node, inside: [PROMISE] });
      const dropped = own ?? droppedCallback(file.flow, node);
      const [command] = dropped && !runAt(file, node) ? commandsAt(file, node) : [];
      const isAsync = command?.path[1] && functionAround(command.path[1])?.async;
      const fault =
        dropped && isAsync && notAwaited(command.run, own ? node : dropped.node, dropped);
      if (fault) report(fault);
    },
  }),
});
