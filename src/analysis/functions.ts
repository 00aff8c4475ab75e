import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import { remember } from '../memo.js';
import { accessOn, callOf, dottedNameOf, isFunction, withCasts, type FunctionNode } from './ast.js';
import { resolved, writesOf } from './bindings.js';
import { readsOf, variableOf } from './scopes.js';
import { childrenOf } from './search.js';

/** The function that an expression is, or that a variable always holds. */
export function localFunction(sourceCode: SourceCode, node: ES.Node): FunctionNode | undefined {
  const found = resolved(sourceCode, node);
  return found && isFunction(found) && !found.generator ? found : undefined;
}

const returnsByFunction = new WeakMap<FunctionNode, readonly (ES.Node | undefined)[]>();

/** What a function returns; undefined stands for a bare `return`. */
export function returnsOf(
  sourceCode: SourceCode,
  owner: FunctionNode,
): readonly (ES.Node | undefined)[] {
  return remember(returnsByFunction, owner, () => {
    if (owner.body.type !== 'BlockStatement') return [owner.body];
    const returned: (ES.Node | undefined)[] = [];
    const pending: ES.Node[] = [owner.body];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.type === 'ReturnStatement') returned.push(node.argument ?? undefined);
      else if (/(?:Statement|Case|Clause)$/.test(node.type)) {
        for (const child of childrenOf(sourceCode, node)) pending.push(child);
      }
    }
    return returned.reverse();
  });
}

/** The calls in this file that name the function, or call it where it stands. */
export function callsTo(sourceCode: SourceCode, owner: FunctionNode): ES.CallExpression[] {
  const { parent } = owner;
  const declared = parent?.type === 'VariableDeclarator' ? parent.id : undefined;
  const name = owner.type === 'FunctionDeclaration' ? owner.id : declared;
  const variable = name?.type === 'Identifier' ? variableOf(sourceCode, name) : undefined;
  return [owner, ...(variable ? readsOf(variable) : [])].flatMap((callee) => callOf(callee) ?? []);
}

/** A call that gets a function's own arguments, as in `(strings, ...values) => f(strings, ...values)`. */
export interface Forwarding {
  call: ES.CallExpression;
  /** Other code reads them too. */
  hasOtherReaders: boolean;
}

export function forwardingIn(
  sourceCode: SourceCode,
  { params }: FunctionNode,
): Forwarding | undefined {
  const rest = params.at(-1);
  if (rest?.type !== 'RestElement' || rest.argument.type !== 'Identifier') return undefined;
  const variable = variableOf(sourceCode, rest.argument);
  const reads = variable ? readsOf(variable) : [];
  const isReassigned = (name: ES.Node): boolean => {
    const each = name.type === 'Identifier' && variableOf(sourceCode, name);
    return !!each && writesOf(each).length > 1;
  };
  // An index or a method may change the values on their way.
  if ([...params, rest.argument].some(isReassigned) || reads.some(accessOn)) return undefined;

  const isForwarded = (given: ES.Node, index: number): boolean => {
    const parameter = params[index];
    if (parameter === rest) return given.type === 'SpreadElement';
    return parameter?.type === 'Identifier' && dottedNameOf(given) === parameter.name;
  };
  const calls = reads.flatMap((read) => {
    const spread = withCasts(read).parent;
    const call = spread?.type === 'SpreadElement' ? spread.parent : undefined;
    const isWhole =
      call?.type === 'CallExpression' &&
      call.arguments[params.length - 1] === spread &&
      call.arguments.every(isForwarded);
    return isWhole && dottedNameOf(call.callee) !== 'String.raw' ? [call] : [];
  });
  const call = calls.at(-1);
  return call && { call, hasOtherReaders: reads.length > 1 };
}
