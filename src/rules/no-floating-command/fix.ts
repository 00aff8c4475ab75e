import type { TSESTree as ES } from '@typescript-eslint/utils';
import { replaceNode, surround, surroundOperand, type Edit } from '../../edits/edit.js';
import { isItemKey } from '../../flow/places.js';
import { canAwait, isConsoleCall } from '../../javascript/conditions.js';
import { keyOf } from '../../javascript/nodes.js';
import type { Dropped } from './find.js';

/** An `await` there changes nothing else in the statement. */
const takesAwait = ({ parent }: ES.Node): boolean =>
  !!parent && (parent.type === 'ExpressionStatement' || isConsoleCall(parent));

/** Awaits a command, a promise, or a list of them. */
export function waitFor({ node, inside }: Dropped): Edit[] | undefined {
  if (!takesAwait(node) || !canAwait(node)) return undefined;
  if (!isItemKey(inside.at(-1))) return surroundOperand(node, 'await ', '');
  if (inside.filter(isItemKey).length > 1) return undefined;
  if (node.type === 'AwaitExpression') return surround(node.argument.range, 'Promise.all(', ')');
  const method = node.type === 'CallExpression' ? node.callee : undefined;
  const isForEach = method?.type === 'MemberExpression' && keyOf(method) === 'forEach';
  return [
    ...surround(node.range, 'await Promise.all(', ')'),
    // A Set has `forEach`, but no `map`. That fails aloud.
    ...(isForEach ? [replaceNode(method.property, 'map')] : []),
  ];
}

export const markAsMeant = ({ node }: Dropped): Edit[] | undefined =>
  node.parent?.type === 'ExpressionStatement' && node.type !== 'AwaitExpression'
    ? surroundOperand(node, 'void ', '')
    : undefined;
