import type { TSESTree as ES } from '@typescript-eslint/utils';
import { assertionOn } from '../../commands/assertions.js';
import { helperOf, type CommandRun } from '../../commands/command-runs.js';
import { emptinessTestsOf, searchIn } from '../../commands/failure-tests.js';
import { failureOf, handlerOf } from '../../commands/failures.js';
import { commandsAt, type HelperCommand } from '../../commands/helper-commands.js';
import { alwaysStops } from '../../flow/exits.js';
import { placesBuiltBy, usesFrom } from '../../flow/onward.js';
import { definitionOf } from '../../flow/source.js';
import type { Flow, Place, Use } from '../../flow/types.js';
import { decisionAround } from '../../javascript/conditions.js';
import {
  dottedNameOf,
  isFunction,
  lastNameOf,
  statementsIn,
  unwrap,
} from '../../javascript/nodes.js';
import { contains } from '../../javascript/source-file.js';
import { cachedFor } from '../../memo.js';
import { hasFallback } from '../../shell/statements.js';
import type { FileAnalysis } from '../../values/file-analysis.js';

/** The code throws or stops for some output, as it then may for the empty output of a failure. */
function stopsFor(flow: Flow, output: Use): boolean {
  const stopsAt = ({ kind, node, by }: Use): boolean => {
    if (kind === 'argument' && by.type === 'CallExpression')
      return dottedNameOf(by.callee) === 'JSON.parse' || !!assertionOn(node);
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
    const { stage, kind, isEnd } = use;
    if (stage === 'output' || stage === 'text' || stage === 'promised-text')
      return isEnd && stopsFor(file.flow, use);
    return isEnd && kind !== 'dropped' && !(isInHelper && kind === 'returned');
  });
  return isSeenHere || (!!inner && isFailureSeen(inner, true));
}

/** The command can fail with nobody the wiser. */
export const failsUnseen = cachedFor(
  (run: CommandRun): boolean =>
    !hasFallback(run.template?.script.statements.at(-1)) &&
    failureOf(run) === 'resolves' &&
    !isFailureSeen(run) &&
    // Empty output is how the code learns that `grep` has failed.
    !(searchIn(run) && emptinessTestsOf(run).length > 0),
);

/** The code of a `catch` clause or callback, if it is in view. */
export function bodyOfHandler({ flow }: FileAnalysis, handler: ES.Node): ES.Node | undefined {
  if (handler.type === 'CatchClause') return handler.body;
  const callback = definitionOf(flow, handler);
  return callback && isFunction(callback) ? callback.body : undefined;
}

/** The handler is empty, or only gives a stand-in for the result. The script goes on the same way without it. */
export function changesNothing(file: FileAnalysis, handler: ES.Node, node: ES.Node): boolean {
  if (handler.type === 'CatchClause') {
    // An empty clause still skips the rest of the block.
    return (
      handler.body.body.length === 0 &&
      contains(handler.parent.block.body.at(-1) ?? node, node) &&
      !decisionAround(node)
    );
  }
  const body = bodyOfHandler(file, handler);
  // Lodash and its kin export this.
  if (!body) return lastNameOf(handler) === 'noop';
  if (body.type === 'BlockStatement') return body.body.length === 0;
  const { type } = unwrap(body);
  const uses = handler.parent ? file.flow.usesOf({ node: handler.parent }) : [];
  const isResultUsed = uses.some(
    ({ kind, by }) => kind !== 'dropped' && by.parent?.type !== 'ExpressionStatement',
  );
  return (
    type === 'ObjectExpression' || (!isResultUsed && (type === 'Literal' || type === 'Identifier'))
  );
}

const hasThrow = cachedFor(
  (node: ES.Node): boolean => node.type === 'ThrowStatement' || statementsIn(node).some(hasThrow),
);

/** The commands of a helper whose failure would reach this call, if they threw. */
export function unseenInside(file: FileAnalysis, call: ES.CallExpression): HelperCommand[] {
  const helper = helperOf(file, call)?.owner;
  // A function that throws by itself gives a handler a job, whatever its commands do.
  if (!helper || hasThrow(helper.body)) return [];
  const commands = commandsAt(file, call, 'uncaught');
  return commands.filter(({ run }) => !handlerOf(run.uses) && failsUnseen(run));
}
