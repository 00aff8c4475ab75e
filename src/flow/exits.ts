// Statements that do not go on to the next one.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { onlyExpressionOf, writesOf } from '../javascript/bindings.js';
import { returnsOf } from '../javascript/functions.js';
import { dottedNameOf, isFunction, statementsIn, unwrap } from '../javascript/nodes.js';
import { variableOf } from '../javascript/scopes.js';
import { cachedFor } from '../memo.js';

/** The ways out of a statement, besides reaching its end. `stop` is a throw or the process's end. */
export type Exit = 'return' | 'break' | 'continue' | 'stop';

interface Endings {
  exits: ReadonlySet<Exit>;
  reachesEnd: boolean;
}

const GOES_ON: Endings = { exits: new Set(), reachesEnd: true };
const leavesBy = (exit: Exit): Endings => ({ exits: new Set([exit]), reachesEnd: false });

/** The functions that are being looked into, as one may call itself. */
const entered = new Set<ES.Node>();

/** The call ends the process, or runs a function of the file that always does so or throws. */
export function neverReturns(expression: ES.Node): boolean {
  const call = unwrap(expression.type === 'AwaitExpression' ? expression.argument : expression);
  if (call.type !== 'CallExpression') return false;
  const { callee } = call;
  if (callee.type !== 'Identifier') {
    const name = dottedNameOf(callee);
    return name === 'process.exit' || name === 'Deno.exit';
  }
  const variable = variableOf(callee);
  const { source } = (variable && writesOf(variable)[0]) ?? {};
  if (source?.kind === 'import')
    return source.name === 'exit' && /^(?:node:)?process$/.test(source.specifier);
  const owner = onlyExpressionOf(variable);
  if (!owner || !isFunction(owner) || owner.generator || entered.has(owner)) return false;
  if (owner.async && expression.type !== 'AwaitExpression') return false;
  entered.add(owner);
  try {
    const { body } = owner;
    if (body.type !== 'BlockStatement') return neverReturns(body);
    // Only the last statement is asked, which keeps this from reading every function that is called.
    const last = body.body.at(-1);
    const stops = last?.type === 'ThrowStatement' || last?.type === 'ExpressionStatement';
    return stops && !reachesEnd(last) && returnsOf(owner).length === 0;
  } finally {
    entered.delete(owner);
  }
}

function inTurn(statements: readonly ES.Node[]): Endings {
  const all = statements.map(endingsOf);
  return { exits: exitsOfAll(all), reachesEnd: all.every((each) => each.reachesEnd) };
}

function exitsOfAll(all: readonly Endings[]): ReadonlySet<Exit> {
  const leaving = all.filter(({ exits }) => exits.size > 0);
  if (leaving.length <= 1) return (leaving[0] ?? GOES_ON).exits;
  return new Set(leaving.flatMap(({ exits }) => [...exits]));
}

function findEndings(node: ES.Node): Endings {
  const inner = statementsIn(node).map(endingsOf);
  const exits = exitsOfAll(inner);
  switch (node.type) {
    case 'ReturnStatement':
      return leavesBy(node.argument && neverReturns(node.argument) ? 'stop' : 'return');
    case 'BreakStatement':
      return leavesBy('break');
    case 'ContinueStatement':
      return leavesBy('continue');
    case 'ThrowStatement':
      return leavesBy('stop');
    case 'ExpressionStatement':
      return neverReturns(node.expression) ? leavesBy('stop') : GOES_ON;
    case 'BlockStatement':
    case 'CatchClause':
    case 'SwitchCase':
      return inTurn(statementsIn(node));
    case 'IfStatement':
      return { exits, reachesEnd: !node.alternate || inner.some((each) => each.reachesEnd) };
    case 'TryStatement': {
      const { block, handler, finalizer } = node;
      const getsPast = reachesEnd(block) || (!!handler && reachesEnd(handler));
      return { exits, reachesEnd: getsPast && (!finalizer || reachesEnd(finalizer)) };
    }
    case 'SwitchStatement': {
      const hasDefault = node.cases.some(({ test }) => !test);
      return { exits, reachesEnd: !hasDefault || exits.has('break') || !!inner.at(-1)?.reachesEnd };
    }
    default:
      return exits.size > 0 ? { exits, reachesEnd: true } : GOES_ON;
  }
}

const endingsOf = cachedFor(findEndings);

export const reachesEnd = (statement: ES.Node): boolean => endingsOf(statement).reachesEnd;

/** The exits that are written in a statement, though a loop or `catch` in it may take them. */
export const exitsIn = (statement: ES.Node): ReadonlySet<Exit> => endingsOf(statement).exits;

/** The statement always throws, or ends the process. */
export function alwaysStops(statement: ES.Node | null | undefined): boolean {
  if (!statement || reachesEnd(statement)) return false;
  return [...exitsIn(statement)].every((exit) => exit === 'stop');
}
