// What comes of a failure that does not get to its handler.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { shortNameOf } from '../../commands/command-lines.js';
import type { CommandRun } from '../../commands/command-runs.js';
import { emptinessTestsOf } from '../../commands/failure-tests.js';
import { isResultDropped } from '../../commands/failures.js';
import { firstCommandIn, type HelperCommand } from '../../commands/helper-commands.js';
import { stepAfter } from '../../commands/next-steps.js';
import { onlyLogs, reactionOf } from '../../commands/reactions.js';
import { functionAround } from '../../javascript/functions.js';
import { dottedNameOf, statementsIn, type FunctionNode } from '../../javascript/nodes.js';
import { cachedPer } from '../../memo.js';
import { FILTERS, HARDLY_FAILS } from '../../programs/outcomes.js';
import { commandLineOf } from '../../shell/statements.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { Evidence, Strikes } from '../framework/evidence-types.js';
import { stepEvidence } from '../framework/place-report.js';
import { bodyOfHandler } from './find.js';

const limitOf = (handler: ES.Node): ES.Node =>
  handler.type === 'CatchClause' ? handler.parent.block : (handler.parent ?? handler);

/** The step that a throw would have skipped: the next in the helper, or else in the `try`. */
function skippedStep(
  { path }: HelperCommand,
  handler: ES.Node,
  test?: (step: ES.Node) => boolean,
): ES.Node | undefined {
  const steps = path.map((node, index) => {
    const isOutside = index === 0 && handler.type !== 'CatchClause';
    return isOutside ? undefined : stepAfter(node, limitOf(handler), test);
  });
  return steps.findLast((step) => step !== undefined);
}

/** A handler around such a function can only be meant for its commands. */
const onlyRunsCommands = cachedPer(
  (file: FileAnalysis, owner: FunctionNode | undefined): boolean => {
    const isAboutCommand = (statement: ES.Node): boolean => {
      const inner = statementsIn(statement);
      if (inner.length > 0) return inner.every(isAboutCommand);
      return (
        statement.type === 'ReturnStatement' ||
        !!firstCommandIn(file, statement) ||
        onlyLogs(file, statement)
      );
    };
    return !!owner && isAboutCommand(owner.body);
  },
);

function handlerOnlyLogs(file: FileAnalysis, handler: ES.Node): boolean {
  const body = bodyOfHandler(file, handler);
  return body
    ? reactionOf(file, [body]) === 'logs'
    : !!dottedNameOf(handler)?.startsWith('console.');
}

/** The status of a pipeline is that of its last program. */
function hardlyFails({ template }: CommandRun): boolean {
  const pipelines = template?.script.statements.at(-1)?.pipelines ?? [];
  return (
    !!template &&
    pipelines.every(({ stages }) => {
      const line = commandLineOf(template.script, stages.at(-1));
      return HARDLY_FAILS.test(line) || (stages.length > 1 && FILTERS.test(line));
    })
  );
}

/** With `2>/dev/null`, the author expects failures and takes what output there is. */
const discardsErrors = ({ template }: CommandRun): boolean =>
  !!template && /2>\s*\/dev\/null/.test(template.script.text);

export function strikesOf(missed: HelperCommand, handler: ES.Node): Strikes {
  const { run, path } = missed;
  const { file } = run;
  const isMeantForIt = path.slice(1).every((node) => onlyRunsCommands(file, functionAround(node)));
  if (hardlyFails(run) || !isMeantForIt) return 'some-value';
  const onlySaysSo = handlerOnlyLogs(file, handler);
  const doesMore = (step: ES.Node): boolean => !onlyLogs(file, step);
  if (isResultDropped(run))
    return !onlySaysSo || skippedStep(missed, handler, doesMore) ? 'on-failure' : 'never';

  // A failure shows as empty output. That is enough, unless the code acts on it unawares.
  const acts = (step: ES.Node): boolean => {
    const next = firstCommandIn(file, step);
    return !!next && isResultDropped(next);
  };
  if (emptinessTestsOf(run).length > 0 || discardsErrors(run)) return 'some-value';
  return !onlySaysSo || skippedStep(missed, handler, acts) ? 'on-failure' : 'never';
}

export function evidenceOf(missed: HelperCommand, handler: ES.Node): Evidence | undefined {
  const { run } = missed;
  // Such as the `head` at the end of a pipeline, whose failure is not the one to fear.
  if (hardlyFails(run)) return undefined;
  const when = `When ${shortNameOf(run)} fails`;
  const step = skippedStep(missed, handler, (each) => each.type !== 'VariableDeclaration');
  if (step) return stepEvidence(run.file, when, step, 'still runs');
  const body = bodyOfHandler(run.file, handler);
  const first = body?.type === 'BlockStatement' ? body.body[0] : (body ?? handler);
  return first && stepEvidence(run.file, when, first, 'is skipped');
}
