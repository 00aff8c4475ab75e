import type { TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor } from '../memo.js';
import { isFunction, statementsIn, type FunctionNode } from './nodes.js';

/** What a function returns; undefined stands for a bare `return`. */
export const returnsOf = cachedFor((owner: FunctionNode): readonly (ES.Node | undefined)[] => {
  if (owner.body.type !== 'BlockStatement') return [owner.body];
  const returned: (ES.Node | undefined)[] = [];
  const pending: ES.Node[] = [owner.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'ReturnStatement') returned.push(node.argument ?? undefined);
    else for (const inner of statementsIn(node)) pending.push(inner);
  }
  return returned.reverse();
});

export function functionAround(node: ES.Node): FunctionNode | undefined {
  let at = node.parent;
  while (at && !isFunction(at)) at = at.parent;
  return at;
}
