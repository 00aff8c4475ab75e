import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf } from '../javascript/bindings.js';
import { accessOn, dottedNameOf, withCasts, type FunctionNode } from '../javascript/nodes.js';
import { readsOf, variableOf } from '../javascript/scopes.js';

/** A call that gets a function's own arguments, as in `(strings, ...values) => f(strings, ...values)`. */
export interface Forwarding {
  call: ES.CallExpression;
  /** Other code reads them too. */
  hasOtherReaders: boolean;
}

export function forwardingIn({ params }: FunctionNode): Forwarding | undefined {
  const rest = params.at(-1);
  if (rest?.type !== 'RestElement' || rest.argument.type !== 'Identifier') return undefined;
  const variable = variableOf(rest.argument);
  const reads = variable ? readsOf(variable) : [];
  const isReassigned = (name: ES.Node): boolean => {
    const each = name.type === 'Identifier' && variableOf(name);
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
