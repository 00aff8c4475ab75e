import type { TSESTree as ES } from '@typescript-eslint/utils';
import { hasOffsetIn } from '../lists.js';
import { cachedFor } from '../memo.js';
import { isCall, isFunction, type CallNode } from './nodes.js';
import { fileOf, type SourceFile } from './source-file.js';

export function isNode(value: unknown): value is ES.Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

export function addChildren({ visitorKeys }: SourceFile, node: ES.Node, list: ES.Node[]): void {
  // This runs for every node, mostly before the engine has learnt to spare the iterators of `for of`.
  visitorKeys[node.type]?.forEach((key) => {
    const value: unknown = Reflect.get(node, key);
    if (Array.isArray(value)) value.forEach((child) => child && list.push(child));
    else if (isNode(value)) list.push(value);
  });
}

export function childrenOf(node: ES.Node): ES.Node[] {
  const children: ES.Node[] = [];
  addChildren(fileOf(node), node, children);
  return children;
}

function covers(node: ES.Node, offset: number): boolean {
  const range = node.range;
  return range[0] <= offset && offset < range[1];
}

/** The last of a list of siblings that starts at or before an offset. */
function siblingAt(nodes: readonly unknown[], offset: number): unknown {
  let low = 0;
  for (let high = nodes.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    const node = nodes[middle];
    if (isNode(node) && node.range[0] <= offset) low = middle;
    else high = middle;
  }
  return nodes[low];
}

function childAt({ visitorKeys }: SourceFile, node: ES.Node, offset: number): ES.Node | undefined {
  for (const key of visitorKeys[node.type] ?? []) {
    const value: unknown = Reflect.get(node, key);
    // Only an array's elements can have gaps, as in `[a, , b]`.
    const child = Array.isArray(value)
      ? siblingAt(key === 'elements' ? value.filter(isNode) : value, offset)
      : value;
    if (isNode(child) && covers(child, offset)) return child;
  }
  return undefined;
}

/** The innermost node at an offset. The search starts `near` it. */
export function nodeAt(file: SourceFile, offset: number, near: ES.Node = file.ast): ES.Node {
  let node = near;
  while (node.parent && !covers(node, offset)) node = node.parent;
  for (let child: ES.Node | undefined = node; child; child = childAt(file, node, offset))
    node = child;
  return node;
}

/** The innermost nodes in which a global pattern matches, found without a walk of the tree. */
export function nodesMatching(file: SourceFile, pattern: RegExp): ES.Node[] {
  const found: ES.Node[] = [];
  for (const { index } of file.text.matchAll(pattern)) {
    const node = nodeAt(file, index, found.at(-1));
    if (node !== found.at(-1)) found.push(node);
  }
  return found;
}

const isOneOf =
  (names: readonly string[]) =>
  (node: ES.Node): node is ES.Identifier =>
    node.type === 'Identifier' && names.includes(node.name);

/** The identifiers with one of these names. The text only says where to look, so no comment counts. */
export const namesIn = (file: SourceFile, names: readonly string[]): ES.Identifier[] =>
  nodesMatching(file, new RegExp(names.join('|').replaceAll('$', '\\$'), 'g')).filter(
    isOneOf(names),
  );

export const taggedTemplatesIn = cachedFor((file: SourceFile): ES.TaggedTemplateExpression[] =>
  nodesMatching(file, /`/g).flatMap((text) => {
    const tagged = text.parent?.parent;
    return tagged?.type === 'TaggedTemplateExpression' && tagged.quasi.quasis[0] === text
      ? tagged
      : [];
  }),
);

/** A tagged template stands somewhere inside the node. */
export const hasTaggedTemplate = (node: ES.Node): boolean =>
  hasOffsetIn(templateStartsIn(fileOf(node)), node.range);

const templateStartsIn = cachedFor((file: SourceFile): number[] =>
  taggedTemplatesIn(file).map(({ quasi }) => quasi.range[0]),
);

/** Every call and `new` inside a node, those in its functions included. */
export function callsIn(root: ES.Node): CallNode[] {
  const file = fileOf(root);
  const found = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isCall(node)) found.push(node);
    addChildren(file, node, pending);
  }
  return found;
}

/**
 * Every call and tagged template in a file, or in one function without those inside it. Each comes
 * after those that it holds, as ESLint leaves them.
 */
export function callsAndTemplatesIn(
  root: ES.Node,
): (ES.CallExpression | ES.TaggedTemplateExpression)[] {
  const file = fileOf(root);
  const found = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'CallExpression' || node.type === 'TaggedTemplateExpression')
      found.push(node);
    if (node !== root && root !== file.ast && isFunction(node)) continue;
    addChildren(file, node, pending);
  }
  return found.reverse();
}
