import type { TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor } from '../memo.js';
import {
  isFunction,
  keyOf,
  literalText,
  nameOf,
  storesRightSide,
  withCasts,
  type FunctionNode,
} from './nodes.js';
import type { Variable } from './scopes.js';

/** Where an assigned value comes from, before any destructuring. */
export type WriteSource =
  | { kind: 'expression'; node: ES.Node }
  /** The result of `+=`, `++` or their kin, which is `node`. */
  | { kind: 'computed'; node: ES.Node }
  | { kind: 'each-item'; node: ES.Node }
  | { kind: 'each-key'; node: ES.Node }
  | { kind: 'parameter'; owner: FunctionNode; index: number }
  /** `name` is absent for a whole module. */
  | { kind: 'import'; specifier: string; name?: string; declaration: ES.Node }
  /** Another variable, whatever that holds at any time, as an export passes it on. */
  | { kind: 'variable'; variable: Variable }
  /** A function, class or enum. */
  | { kind: 'declaration'; node: ES.Node }
  | { kind: 'unset' | 'unknown' };

/** One level of destructuring. */
export type PatternStep =
  | { kind: 'key'; key: string | undefined; pattern: ES.Node }
  | { kind: 'rest'; isOfArray: boolean }
  | { kind: 'default'; node: ES.Expression };

/** One place where a variable gets a value. */
export interface Write {
  target: ES.Node;
  source: WriteSource;
  /** From the source inwards. */
  path: readonly PatternStep[];
}

function loopSource(loop: ES.Node | null | undefined, left: ES.Node): WriteSource | undefined {
  if (loop?.type !== 'ForOfStatement' && loop?.type !== 'ForInStatement') return undefined;
  if (loop.left !== left) return undefined;
  return { kind: loop.type === 'ForOfStatement' ? 'each-item' : 'each-key', node: loop.right };
}

function declaratorSource({ init, parent }: ES.VariableDeclarator): WriteSource {
  if (init) return { kind: 'expression', node: init };
  if (parent?.type !== 'VariableDeclaration' || parent.declare) return { kind: 'unknown' };
  return loopSource(parent.parent, parent) ?? { kind: 'unset' };
}

function assignmentSource(node: ES.AssignmentExpression): WriteSource {
  return storesRightSide(node)
    ? { kind: 'expression', node: node.right }
    : { kind: 'computed', node };
}

function importSource(node: ES.Node, name: string | undefined): WriteSource {
  const declaration = node.parent;
  if (declaration?.type !== 'ImportDeclaration') return { kind: 'unknown' };
  return { kind: 'import', specifier: String(declaration.source.value), name, declaration };
}

function sourceOf(pattern: ES.Node, parent: ES.Node): WriteSource {
  if (isFunction(parent)) {
    const index = parent.params.findIndex((parameter) => parameter === pattern);
    const parameter = parent.params[index];
    if (!parameter) return { kind: 'declaration', node: parent };
    return { kind: 'parameter', owner: parent, index };
  }
  switch (parent.type) {
    case 'VariableDeclarator':
      return declaratorSource(parent);
    case 'AssignmentExpression':
      return assignmentSource(parent);
    case 'UpdateExpression':
      return { kind: 'computed', node: parent };
    case 'RestElement':
    case 'TSParameterProperty':
      return sourceOf(parent, parent.parent);
    case 'ImportSpecifier':
      return importSource(parent, nameOf(parent.imported));
    case 'ImportDefaultSpecifier':
      return importSource(parent, 'default');
    case 'ImportNamespaceSpecifier':
      return importSource(parent, undefined);
    case 'TSImportEqualsDeclaration': {
      const { moduleReference } = parent;
      const specifier =
        'expression' in moduleReference ? literalText(moduleReference.expression) : undefined;
      if (specifier === undefined) return { kind: 'unknown' };
      return { kind: 'import', specifier, declaration: parent };
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
    case 'TSEnumDeclaration':
      return { kind: 'declaration', node: parent };
    default:
      return loopSource(parent, pattern) ?? { kind: 'unknown' };
  }
}

/** The destructuring step that leads to `node`, and the pattern that holds it. */
function stepInto(node: ES.Node): { step: PatternStep; outer: ES.Node } | undefined {
  const { parent } = node;
  const grandparent = parent?.parent;
  if (parent?.type === 'AssignmentPattern') {
    return { step: { kind: 'default', node: parent.right }, outer: parent };
  }
  if (parent?.type === 'RestElement' && grandparent && !isFunction(grandparent)) {
    return {
      step: { kind: 'rest', isOfArray: grandparent.type === 'ArrayPattern' },
      outer: grandparent,
    };
  }
  if (parent?.type === 'ArrayPattern') {
    const key = String(parent.elements.findIndex((element) => element === node));
    return { step: { kind: 'key', key, pattern: parent }, outer: parent };
  }
  if (parent?.type === 'Property' && grandparent?.type === 'ObjectPattern') {
    return { step: { kind: 'key', key: keyOf(parent), pattern: grandparent }, outer: grandparent };
  }
  return undefined;
}

/** How a name or a pattern gets its value. */
export function writeTo(target: ES.Node): Write {
  const path: PatternStep[] = [];
  let pattern = withCasts(target);
  for (let found = stepInto(pattern); found; found = stepInto(pattern)) {
    path.unshift(found.step);
    pattern = found.outer;
  }
  const source: WriteSource = pattern.parent
    ? sourceOf(pattern, pattern.parent)
    : { kind: 'unknown' };
  return { target, source, path };
}

function findWrites({ defs, references }: Variable): readonly Write[] {
  // A type or interface may share the name, and gives it no value.
  const targets: ES.Node[] = defs
    .filter(({ type }) => String(type) !== 'Type')
    .map(({ name }) => name);
  for (const reference of references) {
    if (reference.init || !reference.isWrite()) continue;
    // A default in a pattern makes two references of one name.
    const { identifier } = reference;
    if (identifier.type === 'Identifier' && identifier !== targets.at(-1)) targets.push(identifier);
  }
  if (targets.length > 1) targets.sort((a, b) => a.range[0] - b.range[0]);
  return targets.map(writeTo);
}

/** Every write to a variable, its declaration included, in source order. */
export const writesOf = cachedFor(findWrites);

/** The expression that a variable is set to, when that is all it ever holds. */
export function onlyExpressionOf(variable: Variable | undefined): ES.Node | undefined {
  const [write, second] = variable ? writesOf(variable) : [];
  if (!write || second || write.path.length > 0) return undefined;
  const { source } = write;
  return source.kind === 'expression' || source.kind === 'declaration' ? source.node : undefined;
}
