// Rewrites a `try` or `.catch()` that only asks whether a command succeeds.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import { isResultDropped } from '../../commands/failures.js';
import { onlyLogs } from '../../commands/reactions.js';
import { replaceNode, type Edit } from '../../edits/edit.js';
import { callsAndTemplatesIn } from '../../javascript/find-nodes.js';
import { returnsOf } from '../../javascript/functions.js';
import { asMethodCall, isBlock, isFunction, primitiveOf } from '../../javascript/nodes.js';
import { variablesDeclaredBy } from '../../javascript/scopes.js';
import {
  contains,
  countCommentsIn,
  offsetAfter,
  sourceTextOf,
} from '../../javascript/source-file.js';

/** The boolean that a callback, or the only statement of a block, returns. */
function answerOf(node: ES.Node | undefined): boolean | undefined {
  const isPlain = node && isFunction(node) && callsAndTemplatesIn(node).length === 0;
  const isOnlyReturn =
    isPlain && (node.body.type !== 'BlockStatement' || node.body.body.length === 1);
  const returned = isOnlyReturn ? returnsOf(node)[0] : undefined;
  const value = primitiveOf(node?.type === 'ReturnStatement' ? (node.argument ?? node) : returned);
  return typeof value === 'boolean' ? value : undefined;
}

/** The operator that compares the status with 0, if the two give opposite booleans. */
function operatorFor(
  success: ES.Node | undefined,
  failure: ES.Node | undefined,
): string | undefined {
  const [onSuccess, onFailure] = [answerOf(success), answerOf(failure)];
  if (onSuccess === undefined || onFailure !== !onSuccess) return undefined;
  return onSuccess ? '===' : '!==';
}

/** `.then(() => true).catch(() => false)`, or the same in one call. */
function inChain({ uses }: CommandRun, handler: ES.Node): Edit[] | undefined {
  const then = uses.find(({ name }) => name === 'then');
  const last = handler.parent;
  if (!then?.call || !last || countCommentsIn(last) > 0) return undefined;
  const isNext = last === then.call || asMethodCall(last)?.receiver === then.call;
  const operator = isNext && operatorFor(then.call.arguments[0], handler);
  if (!operator) return undefined;
  return [
    {
      range: [offsetAfter(then.node), last.range[1]],
      text: `.then(({ code }) => code ${operator} 0)`,
    },
  ];
}

function inTry(run: CommandRun, clause: ES.CatchClause): Edit[] | undefined {
  const { file, node } = run;
  const statement = clause.parent;
  const { block } = statement;
  const [first, ...rest] = block.body;
  const readsError = variablesDeclaredBy(clause).some(({ references }) => references.length > 0);
  // Once the `try` is gone, nothing would catch what the other statements throw.
  const cannotThrow = (each: ES.Node): boolean =>
    callsAndTemplatesIn(each).length === 0
      ? each.type !== 'ThrowStatement'
      : each.type === 'ExpressionStatement' && onlyLogs(file, each);
  const awaited = first?.type === 'ExpressionStatement' ? first.expression : undefined;
  const isQuestion =
    awaited?.type === 'AwaitExpression' &&
    contains(awaited, node) &&
    isResultDropped(run) &&
    run.uses.some(({ by, inside }) => by === awaited && inside.length === 0) &&
    rest.every(cannotThrow);
  if (!first || !isQuestion || readsError || statement.finalizer || !isBlock(statement.parent))
    return undefined;

  const { text } = file.source;
  // A comment before the command would be lost.
  if (text.slice(block.range[0] + 1, first.range[0]).trim() !== '') return undefined;
  const status = `(${sourceTextOf(awaited)}).code`;
  const semicolon = sourceTextOf(first).endsWith(';') ? ';' : '';
  const operator = clause.body.body.length === 1 && operatorFor(rest[0], clause.body.body[0]);
  if (operator && countCommentsIn(statement) === 0)
    return [replaceNode(statement, `return ${status} ${operator} 0${semicolon}`)];

  const onSuccess = text.slice(first.range[1], block.range[1]);
  const onFailure = sourceTextOf(clause.body);
  if (onSuccess.trim() === '}')
    return [replaceNode(statement, `if (${status} !== 0) ${onFailure}`)];
  const isEmpty = clause.body.body.length === 0 && countCommentsIn(clause.body) === 0;
  const otherwise = isEmpty ? '' : ` else ${onFailure}`;
  return [replaceNode(statement, `if (${status} === 0) {${onSuccess}${otherwise}`)];
}

export const testStatus = (run: CommandRun, handler: ES.Node): Edit[] | undefined =>
  handler.type === 'CatchClause' ? inTry(run, handler) : inChain(run, handler);
