// What the code meant to do when its test sees a failure.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { linesOf } from '../../commands/command-lines.js';
import type { CommandRun } from '../../commands/command-runs.js';
import type { FailureTest } from '../../commands/failure-tests.js';
import { handlerOf } from '../../commands/failures.js';
import { firstCommandIn } from '../../commands/helper-commands.js';
import { laterStep, stepsAfter } from '../../commands/next-steps.js';
import { reactionOf, type Reaction } from '../../commands/reactions.js';
import { invocationOf } from '../../flow/built-ins.js';
import { partsOf } from '../../flow/conditions.js';
import { reachesEnd } from '../../flow/exits.js';
import { finalUsesOf } from '../../flow/onward.js';
import { decisionAround } from '../../javascript/conditions.js';
import { functionAround } from '../../javascript/functions.js';
import { ancestorsInFunction, isLoop, unwrap } from '../../javascript/nodes.js';
import { onlyItem } from '../../lists.js';
import { ASKS } from '../../programs/outcomes.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { Strikes } from '../framework/evidence-types.js';

/** An `if`, as seen from a failure. */
interface Branches {
  decision: ES.IfStatement;
  onFailure: readonly ES.Node[];
  onSuccess: ES.Node | null;
}

function branchesOf({ flow }: FileAnalysis, test: FailureTest): Branches | undefined {
  // The outcome may be kept in a variable first.
  const stored = onlyItem(finalUsesOf(flow, [{ node: test.node, frame: test.use.frame }]))?.node;
  const node = decisionAround(test.node) ? test.node : stored;
  const decision = node && decisionAround(node);
  if (!node || decision?.type !== 'IfStatement' || test.ifFailed === undefined) return undefined;
  const [taken] = [true, false].flatMap((outcome) => {
    const part = partsOf({ test: decision.test, outcome }).find(
      (each) => each.test === unwrap(node),
    );
    return part ? outcome === (part.outcome === test.ifFailed) : [];
  });
  if (taken === undefined) return undefined;
  const { consequent, alternate } = decision;
  if (taken) return { decision, onFailure: [consequent], onSuccess: alternate };
  const rest = reachesEnd(consequent) ? [] : [...stepsAfter(decision)];
  return { decision, onFailure: alternate ? [alternate] : rest, onSuccess: consequent };
}

/** More steps follow a statement, or more rounds of its loop. */
function goesOnAfter(file: FileAnalysis, statement: ES.Node): boolean {
  return (
    !!laterStep(file, statement, () => true) ||
    ancestorsInFunction(statement).some(isLoop) ||
    invocationOf(functionAround(statement))?.kind === 'each'
  );
}

export interface Intent {
  strikes: Strikes;
  /** The first step that the throw skips, or else the test. */
  skipped: ES.Node;
  /**
   * What comes of keeping the command from throwing. It `mends` code that copes with the failure,
   * and `hides` the failure from code that would only log it and go on.
   */
  noThrow: 'mends' | 'hides' | 'unclear';
}

function isLost(reaction: Reaction, hasHandler: boolean, choosesAnyway: boolean): boolean {
  // A `catch` can stop or set a value just as well.
  if (hasHandler) return reaction === 'works';
  return reaction === 'logs' ? choosesAnyway : reaction !== 'stops';
}

export function intentOf(run: CommandRun, test: FailureTest): Intent {
  const { file } = run;
  if (test.kind === 'assertion')
    return { strikes: 'every-run', skipped: test.node, noThrow: 'mends' };
  const hasHandler = !!handlerOf(run.uses);
  const branches = branchesOf(file, test);
  if (!branches) {
    const around = decisionAround(test.node);
    const strikes = hasHandler && !(around && isLoop(around)) ? 'never' : 'on-failure';
    return { strikes, skipped: test.node, noThrow: hasHandler ? 'unclear' : 'mends' };
  }

  const { decision, onFailure, onSuccess } = branches;
  const reaction = reactionOf(file, onFailure);
  // The status of such a program is an answer, which the throw does not give.
  const isAnswer = test.kind === 'output' || ASKS.test(linesOf(run).at(-1) ?? '');
  const goesOn = onFailure.every(reachesEnd) && goesOnAfter(file, decision);
  const skipsWork = !!onSuccess && reactionOf(file, [onSuccess]) !== 'logs';
  const copes =
    isAnswer ||
    skipsWork ||
    !onFailure.every(reachesEnd) ||
    onFailure.some((step) => firstCommandIn(file, step));
  const [first] = onFailure.flatMap<ES.Node>((step) =>
    step.type === 'BlockStatement' ? step.body : step,
  );
  // Without the throw, a `catch` around the command would no longer run.
  const bypassesHandler = hasHandler && reaction !== 'works' && reaction !== 'stops';
  const mends = copes && !bypassesHandler;
  const isHidden = reaction === 'logs' && (hasHandler || (goesOn && !copes));
  const choosesAnyway = isAnswer || (skipsWork && goesOn);
  const strikes = isLost(reaction, hasHandler, choosesAnyway) ? 'on-failure' : 'never';
  const skipped = first ?? test.node;
  if (isHidden) return { strikes, skipped, noThrow: 'hides' };
  return { strikes, skipped, noThrow: mends ? 'mends' : 'unclear' };
}
