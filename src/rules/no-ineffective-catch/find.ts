import type { TSESTree as ES } from '@typescript-eslint/utils';
import { helperOf, runAt, type CommandRun } from '../../commands/command-runs.js';
import { failureOf, handlerOf } from '../../commands/failures.js';
import { alwaysStops } from '../../flow/exits.js';
import { placesBuiltBy, usesFrom } from '../../flow/onward.js';
import type { Flow, Place, Use } from '../../flow/types.js';
import { catchClauseAround, decisionAround } from '../../javascript/conditions.js';
import { callsAndTemplatesIn, nodesMatching } from '../../javascript/find-nodes.js';
import {
  ancestorsInFunction,
  dottedNameOf,
  isFunction,
  lastNameOf,
  unwrap,
  type FunctionNode,
} from '../../javascript/nodes.js';
import { contains, encloses, fileOf } from '../../javascript/source-file.js';
import { LIMITS } from '../../limits.js';
import { cachedFor, remember } from '../../memo.js';
import { hasFallback } from '../../shell/statements.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { isMinor } from './minor-failures.js';

const THROWING_CALL = /^(?:JSON\.parse|expect|assert[\w.]*)$/;

/** The code throws or stops for some output, as it then may for the empty output of a failure. */
function stopsFor(flow: Flow, output: Use): boolean {
  const stopsAt = ({ kind, node, by }: Use): boolean => {
    if (kind === 'argument' && by.type === 'CallExpression')
      return THROWING_CALL.test(dottedNameOf(by.callee) ?? '');
    const decision = decisionAround(node);
    return (
      decision?.type === 'IfStatement' &&
      (alwaysStops(decision.consequent) || alwaysStops(decision.alternate))
    );
  };
  const inFunction = (use: Use): Place[] =>
    use.kind === 'returned' ? [] : placesBuiltBy(flow, use);
  return stopsAt(output) || usesFrom(flow, inFunction(output), inFunction).some(stopsAt);
}

/** The code can tell that the command failed, or hands the result to code that may. */
function isFailureSeen({ uses, inner, file }: CommandRun, isInHelper = false): boolean {
  const isSeenHere = uses.some((use) => {
    const { stage, kind, name, isEnd } = use;
    if (stage === 'output' || stage === 'text' || (stage === 'result' && name === 'text'))
      return isEnd && stopsFor(file.flow, use);
    return isEnd && kind !== 'dropped' && !(isInHelper && kind === 'returned');
  });
  return isSeenHere || (!!inner && isFailureSeen(inner, true));
}

/** The command can fail with nobody the wiser. */
export function failsUnseen(run: CommandRun): boolean {
  return (
    !hasFallback(run.template?.script.statements.at(-1)) &&
    failureOf(run) === 'resolves' &&
    !isFailureSeen(run)
  );
}

/** A handler that does nothing, or only gives a stand-in for the result, asks for what happens anyway. */
export function isIdle(
  handler: ES.Node,
  { node, file }: Pick<CommandRun, 'node' | 'file'>,
): boolean {
  if (handler.type === 'CatchClause') {
    // An empty clause still skips the rest of the block.
    return (
      handler.body.body.length === 0 &&
      contains(handler.parent.block.body.at(-1) ?? node, node) &&
      !decisionAround(node)
    );
  }
  const callback = unwrap(handler);
  if (!isFunction(callback)) return /noop|ignore/i.test(lastNameOf(callback) ?? '');
  if (callback.body.type === 'BlockStatement') return callback.body.body.length === 0;
  const { type } = unwrap(callback.body);
  const uses = handler.parent ? file.flow.usesOf({ node: handler.parent }) : [];
  const isResultUsed = uses.some(
    ({ kind, by }) => kind !== 'dropped' && by.parent?.type !== 'ExpressionStatement',
  );
  return (
    type === 'ObjectExpression' || (!isResultUsed && (type === 'Literal' || type === 'Identifier'))
  );
}

/** The first command in a helper whose failure would reach the caller, if it threw. */
export function unseenInside(
  file: FileAnalysis,
  call: ES.CallExpression,
  depth = 0,
): CommandRun | undefined {
  const owner = depth < LIMITS.callDepth && helperOf(file, call)?.owner;
  return owner
    ? (remember(unseenByHelper(file), owner, () => firstUnseenIn(file, owner, depth) ?? null) ??
        undefined)
    : undefined;
}

const unseenByHelper = cachedFor<FileAnalysis, Map<FunctionNode, CommandRun | null>>(
  () => new Map(),
);

function firstUnseenIn(
  file: FileAnalysis,
  owner: FunctionNode,
  depth: number,
): CommandRun | undefined {
  const found = callsAndTemplatesIn(owner).flatMap((node) => {
    const isAwaited = ancestorsInFunction(node).some(({ type }) => type === 'AwaitExpression');
    if (!isAwaited || catchClauseAround(node)) return [];
    const run = runAt(file, node);
    if (run) return failsUnseen(run) && !handlerOf(run.uses) ? run : [];
    return (
      (node.type === 'CallExpression' &&
        node.parent.type === 'AwaitExpression' &&
        unseenInside(file, node, depth + 1)) ||
      []
    );
  });
  return found.find((run) => !isMinor(run)) ?? found[0];
}

/** A function that throws by itself gives a handler a job, whatever its commands do. */
export const throwsItself = (owner: FunctionNode): boolean =>
  nodesMatching(fileOf(owner), /\bthrow\b/g).some(
    (node) => node.type === 'ThrowStatement' && encloses(owner, node),
  );
