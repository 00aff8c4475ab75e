import { shortNameOf } from '../../commands/command-lines.js';
import { hasOption, isSure, type CommandRun } from '../../commands/command-runs.js';
import {
  emptinessTestsOf,
  searchIn,
  statusTestsOf,
  type FailureTest,
} from '../../commands/failure-tests.js';
import { failureOf } from '../../commands/failures.js';
import { addOption } from '../../edits/add-option.js';
import { allOf, insertAt, type Edit } from '../../edits/edit.js';
import { lineOf } from '../../javascript/source-file.js';
import { groupsOf } from '../../lists.js';
import { defineRule } from '../framework/define-rule.js';
import { ownCommandOf, placed, stepEvidence } from '../framework/place-report.js';
import type { Report } from '../framework/report.js';
import { intentOf, type Intent } from './branches.js';

const messages = {
  throwsFirst:
    'This test never sees a failure, as {{library}} throws first on line {{line}}. {{advice}}.',
  assertsFailure:
    'This assertion cannot pass, as {{library}} throws on line {{line}} when the command fails. {{advice}}.',
  nothingFound:
    'This test is never reached when {{search}} finds nothing, as {{library}} then throws. {{advice}}.',
  keepFromThrowing: '{{advice}}.',
};

const MESSAGE_IDS = {
  status: 'throwsFirst',
  assertion: 'assertsFailure',
  output: 'nothingFound',
} as const;

function wayNotToThrow(run: CommandRun): { advice: string; edits?: Edit[] } {
  const { template, inner, library } = run;
  const { methods: [method] = [], option, wrapper } = library.running.noThrow ?? {};
  if (wrapper) return { advice: `Wrap the command in ${wrapper}()` };
  // The option would not reach the source of a pipe.
  const own = inner || run.origin.name === 'pipe' ? undefined : template;
  if (method)
    return {
      advice: `Add .${method}() to the command`,
      edits: own && [insertAt(own.node.range[1], `.${method}()`)],
    };
  if (!option) return { advice: 'Catch the error and read its `code`, or turn errexit off' };
  const entry = option.join(': ');
  return {
    advice: `Write $({ ${entry} })\`...\``,
    edits: own && !hasOption(run, option[0]) ? addOption(own, entry) : undefined,
  };
}

const throws = (run: CommandRun): boolean => failureOf(run) === 'throws';

interface Unreached {
  run: CommandRun;
  test: FailureTest;
  intent: Intent;
}

/** Of the tests that a command's failure never gets to, the first that matters. */
function unreachedBy(run: CommandRun): Unreached | undefined {
  const tests = [...statusTestsOf(run), ...(searchIn(run) ? emptinessTestsOf(run) : [])];
  if (tests.length === 0 || !throws(run)) return undefined;
  const all = tests
    .filter(({ use }) => isSure(run, use.node, use.frame, throws))
    .map((test) => ({ run, test, intent: intentOf(run, test) }));
  return all.find(({ intent }) => intent.strikes !== 'never') ?? all[0];
}

/** A retry loop tests the results of several commands in one place. */
function reportOn(all: [Unreached, ...Unreached[]]): Report<keyof typeof messages> | undefined {
  const [{ run, test, intent }] = all;
  const search = test.kind === 'output' ? searchIn(run) : undefined;
  const when = search ? `When ${search} finds nothing` : `When ${shortNameOf(run)} fails`;
  const hides = intent.noThrow === 'hides';
  const edits = hides ? undefined : allOf(all.map((each) => wayNotToThrow(each.run).edits));
  const risk =
    'The script then goes on after any failure of the command, also one that it does not expect.';
  const report: Report<keyof typeof messages> = {
    range: test.node.range,
    messageId: MESSAGE_IDS[test.kind],
    data: {
      library: run.library.label,
      line: String(lineOf(run.node)),
      search: search ?? '',
      advice: hides ? 'Remove the test, or use try and catch' : wayNotToThrow(run).advice,
    },
    strikes: intent.strikes,
    evidence: () => stepEvidence(run.file, when, intent.skipped, 'is skipped'),
    related: all.map((each) => ({ at: ownCommandOf(each.run), label: 'This command throws' })),
    cause: run.inner && ownCommandOf(run),
    suggestions: [
      { messageId: 'keepFromThrowing', edits, risk: intent.noThrow === 'mends' ? risk : undefined },
    ],
  };
  return placed(run, test.use, report, throws);
}

export default defineRule({
  name: 'no-unreachable-status-check',
  description: 'Disallow testing for failure after a command that throws first',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,

  create({ report }) {
    const found: Unreached[] = [];
    return {
      run(run) {
        const unreached = unreachedBy(run);
        if (unreached) found.push(unreached);
      },
      end() {
        for (const all of groupsOf(found, ({ test }) => test.node)) {
          const each = reportOn(all);
          if (each) report(each);
        }
      },
    };
  },
});
