import type { TSESTree as ES } from '@typescript-eslint/utils';
import { isNamedLike } from '../javascript/name-hints.js';
import { dottedNameOf, lastNameOf, unwrap, type CallNode } from '../javascript/nodes.js';

function isLoader(callee: ES.Node): boolean {
  const inner = unwrap(callee);
  if (inner.type === 'CallExpression') return lastNameOf(inner.callee) === 'createRequire';
  return isNamedLike(inner, 'loader');
}

/** use-m's `use.all('a', 'b')`. */
export const loadsSeveral = (call: CallNode): boolean => dottedNameOf(call.callee) === 'use.all';

/** The expression that names the module, when `node` loads one. */
export function loadedBy(node: ES.Node): ES.Node | undefined {
  if (node.type === 'ImportExpression' || node.type === 'ImportDeclaration') return node.source;
  return node.type === 'CallExpression' && isLoader(node.callee) ? node.arguments[0] : undefined;
}

/** A load that gives the module itself, and no promise of it. */
export const loadsAtOnce = (node: ES.Node): boolean =>
  node.type === 'CallExpression' &&
  isLoader(node.callee) &&
  (unwrap(node.callee).type === 'CallExpression' || isNamedLike(node.callee, 'syncLoader'));

/** use-m's `use`, which fetches the newest release whatever the project has installed. */
export const fetchesNewest = (node: ES.Node): node is ES.CallExpression =>
  node.type === 'CallExpression' && (loadsSeveral(node) || isNamedLike(node.callee, 'useM'));
