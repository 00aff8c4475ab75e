import type { TSESTree as ES } from '@typescript-eslint/utils';
import { dottedNameOf, lastNameOf, unwrap } from '../javascript/nodes.js';

const LOADER_NAME = /^_*(?:use|useM|require|requireModule|dynamicImport|importModule)$/;

function isLoader(callee: ES.Node): boolean {
  const inner = unwrap(callee);
  if (inner.type === 'CallExpression') return lastNameOf(inner.callee) === 'createRequire';
  return LOADER_NAME.test(lastNameOf(inner) ?? '');
}

/** use-m's `use.all('a', 'b')`. */
export const loadsSeveral = (call: ES.CallExpression | ES.NewExpression): boolean =>
  dottedNameOf(call.callee) === 'use.all';

/** The expression that names the module, when `node` loads one. */
export function loadedBy(node: ES.Node): ES.Node | undefined {
  if (node.type === 'ImportExpression' || node.type === 'ImportDeclaration') return node.source;
  return node.type === 'CallExpression' && isLoader(node.callee) ? node.arguments[0] : undefined;
}

/** A load that gives the module itself, and no promise of it. */
export const loadsAtOnce = (node: ES.Node): boolean =>
  node.type === 'CallExpression' &&
  isLoader(node.callee) &&
  /^(?:_*require\w*)?$/.test(lastNameOf(node.callee) ?? '');

/** use-m's `use`, which fetches the newest release whatever the project has installed. */
export const fetchesNewest = (node: ES.Node): node is ES.CallExpression =>
  node.type === 'CallExpression' &&
  (loadsSeveral(node) || /^_*useM?$/.test(lastNameOf(node.callee) ?? ''));
