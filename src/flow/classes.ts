// What `this` is, and where else the same object shows.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodesMatching } from '../javascript/find-nodes.js';
import { isClass, type ClassNode, type FunctionNode } from '../javascript/nodes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { groupedBy } from '../lists.js';
import { cachedFor } from '../memo.js';
import { expressionAt, frameAround, nodeOf, startingAt, unknownAt } from './source.js';
import { type Flow, type Frame, type Source } from './types.js';

export function constructorOf({ body }: ClassNode): FunctionNode | undefined {
  for (const member of body.body) {
    const isConstructor = member.type === 'MethodDefinition' && member.kind === 'constructor';
    if (isConstructor && member.value.type === 'FunctionExpression') return member.value;
  }
  return undefined;
}

/** An object literal, a class for its static members, or a class's body for its instances. */
function ownerOfThis(node: ES.Node): ES.Node | undefined {
  for (let at = node; at.parent; at = at.parent) {
    const { parent } = at;
    if (parent.type === 'ClassBody') return 'static' in at && !at.static ? parent : parent.parent;
    if (at.type === 'FunctionDeclaration') return undefined;
    if (at.type === 'FunctionExpression' && parent.type !== 'MethodDefinition')
      return parent.type === 'Property' ? parent.parent : undefined;
  }
  return undefined;
}

/** The instances of the classes that a class extends. */
export function inheritedBy(
  flow: Flow,
  { superClass }: ClassNode,
  frame: Frame | undefined,
): Source[] {
  if (!superClass) return [];
  return flow.sourcesOf(superClass, frame).flatMap((source) => {
    const node = nodeOf(source);
    return node && isClass(node)
      ? startingAt({ kind: 'instance', node, frame: source.start.frame })
      : unknownAt(superClass);
  });
}

export function thisAt(flow: Flow, node: ES.Node, innermost: Frame | undefined): readonly Source[] {
  const owner = ownerOfThis(node);
  if (!owner) return unknownAt(fileOf(node).ast);
  const frame = frameAround(owner, innermost);
  if (owner.type !== 'ClassBody') return expressionAt(owner, frame);
  return node.type === 'Super'
    ? inheritedBy(flow, owner.parent, frame)
    : startingAt({ kind: 'instance', node: owner.parent, frame });
}

const NO_NODES: readonly ES.Node[] = [];

const thisByOwner = cachedFor((file: SourceFile) => {
  const all = nodesMatching(file, /\bthis\b/g).filter(({ type }) => type === 'ThisExpression');
  return groupedBy(all, ownerOfThis);
});

/** Each `this` that stands for an object literal, a class, or with a class's body an instance. */
export const thisNodesOf = (owner: ES.Node): readonly ES.Node[] =>
  thisByOwner(fileOf(owner)).get(owner) ?? NO_NODES;

/** Each `this` that is the same as the given one. */
export function sameThisAs(node: ES.Node): readonly ES.Node[] {
  const owner = ownerOfThis(node);
  return owner ? thisNodesOf(owner) : [node];
}
