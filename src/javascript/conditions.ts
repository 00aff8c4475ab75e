import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodesMatching } from './find-nodes.js';
import { functionAround } from './functions.js';
import { ancestorsInFunction, dottedNameOf, isFunction, unwrap } from './nodes.js';
import { contains, fileOf } from './source-file.js';

/** A comparison, as seen from one of its sides. */
export function comparisonOf(
  node: ES.Node,
): { operator: string; other: ES.Node; whole: ES.Node } | undefined {
  const { parent } = node;
  if (parent?.type !== 'BinaryExpression' || !/^(?:[!=]==?|[<>]=?)$/.test(parent.operator))
    return undefined;
  return {
    operator: parent.operator,
    other: unwrap(parent.left === node ? parent.right : parent.left),
    whole: parent,
  };
}

/** Whether the value is true decides what happens. */
export function isTested(node: ES.Node): boolean {
  const { parent } = node;
  if (parent?.type === 'UnaryExpression') return parent.operator === '!';
  if (parent?.type === 'LogicalExpression')
    return parent.operator !== '??' && (parent.left === node || isTested(parent));
  return !!parent && 'test' in parent && parent.test === node && parent.type !== 'SwitchCase';
}

/** The `if`, loop or conditional whose test holds the node. */
export function decisionAround(node: ES.Node): ES.Node | undefined {
  return ancestorsInFunction(node).find(
    (each) => 'test' in each && !!each.test && contains(each.test, node),
  );
}

export const isConsoleCall = (node: ES.Node): boolean =>
  node.type === 'CallExpression' && /^console\./.test(dottedNameOf(node.callee) ?? '');

/** The `catch` of the innermost `try` block around a node, within its function. */
export function catchClauseAround(node: ES.Node): ES.CatchClause | undefined {
  for (let at = node; at.parent && !isFunction(at.parent); at = at.parent) {
    const { parent } = at;
    if (parent.type === 'TryStatement' && parent.handler && parent.block === at)
      return parent.handler;
  }
  return undefined;
}

export function canAwait(node: ES.Node): boolean {
  const owner = functionAround(node);
  if (owner) return owner.async;
  const file = fileOf(node);
  if (/\.[cm][jt]s$/.test(file.path)) return /\.m[jt]s$/.test(file.path);
  const isOfModule = ({ type }: ES.Node): boolean =>
    type === 'ImportDeclaration' ||
    type === 'ExportNamedDeclaration' ||
    type === 'ExportDefaultDeclaration';
  const awaitsAtTop = (each: ES.Node): boolean =>
    each.type === 'AwaitExpression' && !functionAround(each);
  return file.ast.body.some(isOfModule) || nodesMatching(file, /\bawait\b/g).some(awaitsAtTop);
}
