import type { TSESTree as ES } from '@typescript-eslint/utils';
import { linesOf } from '../../commands/command-lines.js';
import { runAt } from '../../commands/command-runs.js';
import { firstUseOfPromise } from '../../commands/command-uses.js';
import { handlerOf } from '../../commands/failures.js';
import type { HelperCommand } from '../../commands/helper-commands.js';
import type { Edit } from '../../edits/edit.js';
import { excerptOf, placeNote } from '../../javascript/excerpts.js';
import { functionAround } from '../../javascript/functions.js';
import { fileOf, lineOf } from '../../javascript/source-file.js';
import { distinctBy, groupsOf, onlyItem } from '../../lists.js';
import { USES_NETWORK } from '../../programs/outcomes.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { defineRule } from '../framework/define-rule.js';
import type { Strikes } from '../framework/evidence-types.js';
import { headOf, ownCommandOf } from '../framework/place-report.js';
import type { RelatedPlace, Report } from '../framework/report.js';
import { failsUnseen, changesNothing, unseenInside } from './find.js';
import { throwOnFailure } from './fix.js';
import { evidenceOf, strikesOf } from './harm.js';
import { testStatus } from './test-status.js';

const messages = {
  neverRuns:
    '{{library}} does not throw when this fails, so the catch on line {{line}} misses it. Check `code`.',
  inHelper:
    '{{library}} does not throw when {{command}} fails, so the catch on line {{line}} misses it. Check `code` there.',
  testStatus: 'Test the status instead.',
  throwOnFailure: 'Throw when {{which}} fails.{{rest}}',
};

/** A command whose failure does not get to a handler. */
interface Missed extends HelperCommand {
  /** The command, or the call of the helper that holds it. */
  node: ES.Node;
  handler: ES.Node;
  strikes: Strikes;
  /** The handler as a test of the status, if the command is all that it is there for. */
  asTest: Edit[] | undefined;
}

const mayBeAllowed = ({ strikes }: Missed): boolean => strikes === 'some-value';

/** Of the commands that one handler misses, the report stands at the one most likely to do harm. */
function mostHarmful(all: readonly [Missed, ...Missed[]]): Missed {
  const harmful = all.filter(({ strikes }) => strikes === 'on-failure');
  const isRemote = ({ run }: Missed): boolean =>
    linesOf(run).some((line) => USES_NETWORK.test(line));
  return harmful.find(isRemote) ?? harmful[0] ?? all.find((each) => !mayBeAllowed(each)) ?? all[0];
}

/** The function that hides the failure, if the command is not written at the handler. */
const helperOf = ({ run, node }: Missed): ES.Node | undefined =>
  ownCommandOf(run) === node ? undefined : functionAround(ownCommandOf(run));

function placesOf(worst: Missed, all: readonly Missed[]): RelatedPlace[] {
  const labelFor = (missed: Missed): string =>
    mayBeAllowed(missed) && !mayBeAllowed(worst)
      ? 'It misses a failure of this too, which the code may allow for'
      : 'It misses a failure of this';
  const commands = distinctBy([worst, ...all], ({ run }) => ownCommandOf(run));
  return [
    { at: headOf(worst.handler), label: 'This handler misses the failure' },
    ...commands
      .map((missed) => ({ at: ownCommandOf(missed.run), label: labelFor(missed) }))
      .filter(({ at }) => at !== worst.node),
  ];
}

function describeWrapped(wrapped: number, all: number): { which: string; rest: string } {
  if (all === 1) return { which: 'the command', rest: '' };
  if (wrapped === all) return { which: 'one of the commands', rest: '' };
  const which = wrapped === 1 ? 'this command' : `one of ${wrapped} commands`;
  const others = all - wrapped === 1 ? 'The other one is' : `The other ${all - wrapped} are`;
  return { which, rest: ` ${others} left alone, as the code may allow for a failure there.` };
}

function reportOn(file: FileAnalysis, all: [Missed, ...Missed[]]): Report<keyof typeof messages> {
  const worst = mostHarmful(all);
  const { node, run, handler, strikes } = worst;
  const runs = [...new Set(all.map((each) => each.run))];
  const asTest = onlyItem(all)?.asTest;
  // A command that the code may allow to fail is left as it is, unless a person chooses otherwise.
  const meant = new Set(all.filter((each) => !mayBeAllowed(each)).map((each) => each.run));
  return {
    range: node.range,
    messageId: node === run.node ? 'neverRuns' : 'inHelper',
    data: {
      line: String(lineOf(handler)),
      library: run.library.label,
      command: excerptOf(run.node) + placeNote(run.node, node),
    },
    note: runs.length > 1 ? `It misses ${runs.length} commands in all.` : undefined,
    strikes,
    evidence: () => evidenceOf(worst, handler),
    related: placesOf(worst, all),
    cause: onlyItem([...new Set(all.map(helperOf))]),
    suggestions: [
      asTest
        ? {
            messageId: 'testStatus',
            edits: asTest,
            risk: 'The code for a failure has never run before.',
          }
        : {
            messageId: 'throwOnFailure',
            data: describeWrapped(meant.size || runs.length, runs.length),
            edits: throwOnFailure(file.source, meant.size > 0 ? [...meant] : runs),
            risk:
              meant.size > 0
                ? 'A command that is allowed to fail now runs the handler.'
                : undefined,
          },
    ],
  };
}

export default defineRule({
  name: 'no-ineffective-catch',
  description: 'Disallow relying on `catch` to notice a failing command',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: (library) => !!library.running.resolvesOnFailure,

  create({ file, report }) {
    const missed: Missed[] = [];
    const add = (node: ES.Node, handler: ES.Node, command: HelperCommand): void => {
      const asTest = node === command.run.node ? testStatus(command.run, handler) : undefined;
      missed.push({ ...command, node, handler, asTest, strikes: strikesOf(command, handler) });
    };
    const expectsThrow = (handler: ES.Node | undefined, node: ES.Node): handler is ES.Node =>
      !!handler && fileOf(handler) === file.source && !changesNothing(file, handler, node);

    return {
      run(run) {
        const handler = handlerOf(run.uses);
        if (expectsThrow(handler, run.node) && failsUnseen(run))
          add(run.node, handler, { run, path: [run.node] });
      },
      helperCall(node) {
        const handler = handlerOf(firstUseOfPromise(file.flow, node));
        if (!expectsThrow(handler, node) || runAt(file, node)) return;
        for (const command of unseenInside(file, node)) add(node, handler, command);
      },
      end() {
        for (const all of groupsOf(missed, ({ handler }) => handler)) report(reportOn(file, all));
      },
    };
  },
});
