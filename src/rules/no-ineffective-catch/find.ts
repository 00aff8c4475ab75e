import type { TSESTree as ES } from '@typescript-eslint/utils';
import { helperOf, runAt, type CommandRun } from '../../commands/command-runs.js';
import { failureOf, handlerOf } from '../../commands/failures.js';
import { aborts, catchClauseAround, decisionAround } from '../../javascript/conditions.js';
import { callsAndTemplatesIn } from '../../javascript/find-nodes.js';
import {
  ancestorsInFunction,
  dottedNameOf,
  isFunction,
  lastNameOf,
  unwrap,
  type FunctionNode,
} from '../../javascript/nodes.js';
import { readsOf, type Variable } from '../../javascript/scopes.js';
import { contains } from '../../javascript/source-file.js';
import { storedIn } from '../../javascript/stored-values.js';
import { usesOf } from '../../javascript/value-uses.js';
import { cachedFor, remember } from '../../memo.js';
import { hasFallback } from '../../shell/statements.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { isMinor } from './minor-failures.js';

const THROWING_CALL = /^(?:JSON\.parse|expect|assert[\w.]*)$/;
/** Past this many variables, a value is taken to be looked at. */
const MAX_VARIABLES = 16;
const MAX_HELPERS = 3;

/** The code throws or stops for some output, as it then may for the empty output of a failure. */
function abortsOn(output: ES.Node, seen = new Set<Variable>()): boolean {
  const isThrowing = (node: ES.Node): boolean =>
    node.type === 'CallExpression' && THROWING_CALL.test(dottedNameOf(node.callee) ?? '');
  const decision = decisionAround(output);
  if (
    decision?.type === 'IfStatement' &&
    (aborts(decision.consequent) || aborts(decision.alternate))
  )
    return true;
  if (ancestorsInFunction(output).some(isThrowing)) return true;
  const variable = storedIn(output);
  if (!variable || seen.has(variable)) return false;
  return (
    seen.add(variable).size > MAX_VARIABLES ||
    readsOf(variable).some((read) => abortsOn(read, seen))
  );
}

/** The code can tell that the command failed, or hands the result to code that may. */
function isFailureSeen({ contacts, inner }: CommandRun, isInHelper = false): boolean {
  const isSeenHere = contacts.some((contact) => {
    const { stage, kind, name, isEnd, node } = contact;
    if (stage === 'output' || stage === 'text' || (stage === 'result' && name === 'text'))
      return isEnd && abortsOn(node);
    const isReturned =
      isInHelper && /^(?:ReturnStatement|ArrowFunctionExpression)$/.test(node.parent?.type ?? '');
    return isEnd && kind !== 'dropped' && !isReturned;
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
export function isIdle(handler: ES.Node, { node }: Pick<CommandRun, 'node'>): boolean {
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
  const isResultUsed =
    !!handler.parent &&
    usesOf(handler.parent).some(
      ({ kind, next }) => kind !== 'dropped' && next.parent?.type !== 'ExpressionStatement',
    );
  return type === 'ObjectExpression' || (!isResultUsed && /^(?:Literal|Identifier)$/.test(type));
}

/** The first command in a helper whose failure would reach the caller, if it threw. */
export function unseenInside(
  file: FileAnalysis,
  call: ES.CallExpression,
  depth = 0,
): CommandRun | undefined {
  const owner = depth < MAX_HELPERS && helperOf(file, call);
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
    if (run) return failsUnseen(run) && !handlerOf(run.contacts) ? run : [];
    return (
      (node.type === 'CallExpression' &&
        node.parent.type === 'AwaitExpression' &&
        unseenInside(file, node, depth + 1)) ||
      []
    );
  });
  return found.find((run) => !isMinor(run)) ?? found[0];
}
