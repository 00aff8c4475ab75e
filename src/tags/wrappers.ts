import type { TSESTree as ES } from '@typescript-eslint/utils';
import { anyCallOf } from '../flow/calls.js';
import type { Flow } from '../flow/types.js';
import type { FunctionNode } from '../javascript/nodes.js';
import { onlyItem } from '../lists.js';

/** The calls that get all of a function's arguments, as in `(strings, ...values) => f(strings, ...values)`. */
export interface Forwarding {
  calls: ES.CallExpression[];
  /** Other code reads the values too. */
  readsValues: boolean;
}

export function forwardingIn(flow: Flow, owner: FunctionNode): Forwarding {
  const { params } = owner;
  const rest = params.at(-1);
  if (rest?.type !== 'RestElement') return { calls: [], readsValues: false };
  const frame = anyCallOf(owner);
  const isOwnParameter = (argument: ES.Node, index: number): boolean => {
    const given = argument.type === 'SpreadElement' ? argument.argument : argument;
    const source = onlyItem(flow.sourcesOf(given, frame));
    if (!source?.isWhole || source.start.node !== params[index]) return false;
    const { added, assigned, isReordered } = flow.changesTo(source);
    return added.length + assigned.length === 0 && !isReordered;
  };
  const uses = flow.usesOf({ node: rest.argument, frame, isTarget: true });
  const calls = uses.flatMap(({ by }) => {
    const call = by.type === 'SpreadElement' ? by.parent : undefined;
    const isWhole =
      call?.type === 'CallExpression' &&
      call.arguments.length === params.length &&
      call.arguments.every(isOwnParameter);
    return isWhole ? call : [];
  });
  return { calls, readsValues: uses.length > calls.length };
}
