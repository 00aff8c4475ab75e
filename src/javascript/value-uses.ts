import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf } from './bindings.js';
import { accessOn, keyOf, withCasts } from './nodes.js';
import { reachingWrites } from './reaching-writes.js';
import { readsOf, variableOf } from './scopes.js';

/** One place where a value ends up, past casts, choices and variables. */
export interface Use {
  /** `other` is any place that the kinds before it do not name; look at the node's parent. */
  kind: 'member' | 'awaited' | 'dropped' | 'other';
  /** The value as it stands there, or the pattern that takes it apart. */
  node: ES.Node;
  /** What the use gives: the member access, the entry of the pattern, or the `await`. */
  next: ES.Node;
  /** The member's name, if it is spelled out. */
  name?: string;
  /** The other expressions whose value may arrive there. Undefined stands for an unknown one. */
  rivals: readonly (ES.Node | undefined)[];
}

const MAX_VARIABLES_IN_A_ROW = 4;

const useOf = (
  kind: Use['kind'],
  node: ES.Node,
  rivals: Use['rivals'],
  next = node,
  name?: string,
): Use => ({ kind, node, next, name, rivals });

function usesThroughVariable(target: ES.Identifier, rivals: Use['rivals'], hops: number): Use[] {
  const variable = variableOf(target);
  const isExported = variable?.defs[0]?.parent?.parent?.type === 'ExportNamedDeclaration';
  if (!variable || hops > MAX_VARIABLES_IN_A_ROW) return [useOf('other', target, [undefined])];
  const uses = readsOf(variable).flatMap((read) => {
    const writes = reachingWrites(variable, read) ?? writesOf(variable);
    if (!writes.some((write) => write.target === target)) return [];
    const others = writes
      .filter((write) => write.target !== target && write.source.kind !== 'unset')
      .map(({ source, path: steps }) =>
        source.kind === 'expression' && steps.length === 0 ? source.node : undefined,
      );
    return usesOf(read, [...rivals, ...others], hops + 1);
  });
  if (isExported) return [...uses, useOf('other', target, rivals)];
  return uses.length > 0 ? uses : [useOf('dropped', target, rivals)];
}

/** The uses of what is assigned to a name or a pattern. */
export function usesOfTarget(target: ES.Node, rivals: Use['rivals'] = [], hops = 0): Use[] {
  switch (target.type) {
    case 'Identifier':
      return usesThroughVariable(target, rivals, hops);
    case 'AssignmentPattern':
      return usesOfTarget(target.left, [...rivals, target.right], hops);
    case 'ObjectPattern':
      return target.properties.map((entry) =>
        useOf(
          entry.type === 'Property' ? 'member' : 'other',
          target,
          rivals,
          entry,
          entry.type === 'Property' ? keyOf(entry) : undefined,
        ),
      );
    default:
      return [useOf('other', target, [undefined])];
  }
}

/** Follows the value of an expression, or of an entry in a pattern, to each place that uses it. */
export function usesOf(given: ES.Node, rivals: Use['rivals'] = [], hops = 0): Use[] {
  if (given.type === 'Property') return usesOfTarget(given.value, rivals, hops);
  const node = withCasts(given);
  const { parent } = node;
  const access = accessOn(node);
  if (access) return [useOf('member', node, rivals, access, keyOf(access))];
  switch (parent?.type) {
    case 'AwaitExpression':
      return [useOf('awaited', node, rivals, parent)];
    case 'ExpressionStatement':
      return [useOf('dropped', node, rivals)];
    case 'UnaryExpression':
      return [useOf(parent.operator === 'void' ? 'dropped' : 'other', node, rivals)];
    case 'VariableDeclarator':
      return usesOfTarget(parent.id, rivals, hops);
    case 'AssignmentExpression': {
      if (parent.right !== node || parent.operator !== '=') break;
      const isStatement = parent.parent.type === 'ExpressionStatement';
      return [
        ...usesOfTarget(parent.left, rivals, hops),
        ...(isStatement ? [] : usesOf(parent, rivals, hops + 1)),
      ];
    }
    case 'ConditionalExpression':
      if (parent.test === node) break;
      return usesOf(
        parent,
        [...rivals, parent.consequent === node ? parent.alternate : parent.consequent],
        hops,
      );
    case 'LogicalExpression':
      if (parent.left === node) break;
      return usesOf(parent, [...rivals, parent.left], hops);
  }
  return [useOf('other', node, rivals)];
}
