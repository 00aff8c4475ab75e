import type { TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor } from '../memo.js';
import { resolved } from './bindings.js';
import { childrenOf } from './find-nodes.js';
import { callOf, isFunction, type FunctionNode } from './nodes.js';
import { readsOf, variableOf } from './scopes.js';
import { fileOf } from './source-file.js';

/** The function that an expression is, or that a variable always holds. */
export function localFunction(node: ES.Node): FunctionNode | undefined {
  const found = resolved(node);
  return found && isFunction(found) && !found.generator ? found : undefined;
}

/** What a function returns; undefined stands for a bare `return`. */
export const returnsOf = cachedFor((owner: FunctionNode): readonly (ES.Node | undefined)[] => {
  if (owner.body.type !== 'BlockStatement') return [owner.body];
  const returned: (ES.Node | undefined)[] = [];
  const file = fileOf(owner);
  const pending: ES.Node[] = [owner.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'ReturnStatement') returned.push(node.argument ?? undefined);
    else if (/(?:Statement|Case|Clause)$/.test(node.type)) {
      for (const child of childrenOf(file, node)) pending.push(child);
    }
  }
  return returned.reverse();
});

/** The calls in this file that name the function, or call it where it stands. */
export function callsTo(owner: FunctionNode): ES.CallExpression[] {
  const { parent } = owner;
  const declared = parent?.type === 'VariableDeclarator' ? parent.id : undefined;
  const name = owner.type === 'FunctionDeclaration' ? owner.id : declared;
  const variable = name?.type === 'Identifier' ? variableOf(name) : undefined;
  return [owner, ...(variable ? readsOf(variable) : [])].flatMap((callee) => callOf(callee) ?? []);
}
