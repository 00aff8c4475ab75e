import type { TSESTree as ES } from '@typescript-eslint/utils';
import { resolved } from '../javascript/bindings.js';
import { dottedNameOf, lastNameOf, literalText, unwrap } from '../javascript/nodes.js';
import { UNKNOWN_PIN } from '../libraries/specifier.js';

const LOADER_NAME = /^_*(?:use|useM|require|requireModule|dynamicImport|importModule)$/;

/** The specifier that an expression spells. In `name@${version}`, the version may be unknown. */
export function specifierText(node: ES.Node | undefined): string | undefined {
  const pinned = (head: string | undefined, pin: ES.Node | undefined): string | undefined =>
    head?.endsWith('@') ? head + (literalText(resolved(pin)) ?? UNKNOWN_PIN) : undefined;

  const inner = resolved(node);
  if (inner?.type === 'BinaryExpression') return pinned(literalText(inner.left), inner.right);
  if (inner?.type !== 'TemplateLiteral' || inner.expressions.length === 0)
    return literalText(inner);
  return pinned(inner.quasis[0]?.value.raw, inner.expressions[0]);
}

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
