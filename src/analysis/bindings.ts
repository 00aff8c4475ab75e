import type { Scope, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { remember } from '../memo.js';
import {
  isFunction,
  keyOf,
  literalText,
  nameOf,
  rangeOf,
  unwrap,
  withCasts,
  type FunctionNode,
} from './ast.js';
import { variableOf } from './scopes.js';

/** Where an assigned value comes from, before any destructuring. */
export type Source =
  | { kind: 'expression'; node: ES.Node }
  /** The right side of `+=`. */
  | { kind: 'appended'; node: ES.Node }
  | { kind: 'each-item'; node: ES.Node }
  | { kind: 'each-key'; node: ES.Node }
  | { kind: 'parameter'; owner: FunctionNode; index: number; pattern: ES.Pattern }
  /** `name` is absent for a whole module. */
  | { kind: 'import'; specifier: string; name?: string; declaration: ES.Node }
  /** A function, class or enum. */
  | { kind: 'declaration'; node: ES.Node }
  | { kind: 'number' | 'unset' | 'unknown' };

/** One level of destructuring. */
export type Step =
  | { kind: 'key'; key: string | undefined; pattern: ES.ObjectPattern | ES.ArrayPattern }
  | { kind: 'rest'; isOfArray: boolean }
  | { kind: 'default'; node: ES.Expression };

/** One place where a variable gets a value. */
export interface Write {
  target: ES.Node;
  source: Source;
  /** From the source inwards. */
  path: readonly Step[];
}

function loopSource(loop: ES.Node | null | undefined, left: ES.Node): Source | undefined {
  if (loop?.type !== 'ForOfStatement' && loop?.type !== 'ForInStatement') return undefined;
  if (loop.left !== left) return undefined;
  return { kind: loop.type === 'ForOfStatement' ? 'each-item' : 'each-key', node: loop.right };
}

function declaratorSource({ init, parent }: ES.VariableDeclarator): Source {
  if (init) return { kind: 'expression', node: init };
  if (parent?.type !== 'VariableDeclaration' || parent.declare) return { kind: 'unknown' };
  return loopSource(parent.parent, parent) ?? { kind: 'unset' };
}

function assignmentSource({ operator, right }: ES.AssignmentExpression): Source {
  if (operator === '+=') return { kind: 'appended', node: right };
  return ['=', '||=', '&&=', '??='].includes(operator)
    ? { kind: 'expression', node: right }
    : { kind: 'number' };
}

function importSource(node: ES.Node, name: string | undefined): Source {
  const declaration = node.parent;
  if (declaration?.type !== 'ImportDeclaration') return { kind: 'unknown' };
  return { kind: 'import', specifier: String(declaration.source.value), name, declaration };
}

function sourceOf(pattern: ES.Node, parent: ES.Node): Source {
  if (isFunction(parent)) {
    const index = parent.params.findIndex((parameter) => parameter === pattern);
    const parameter = parent.params[index];
    if (!parameter) return { kind: 'declaration', node: parent };
    return { kind: 'parameter', owner: parent, index, pattern: parameter };
  }
  switch (parent.type) {
    case 'VariableDeclarator':
      return declaratorSource(parent);
    case 'AssignmentExpression':
      return assignmentSource(parent);
    case 'UpdateExpression':
      return { kind: 'number' };
    case 'ImportSpecifier':
      return importSource(parent, nameOf(parent.imported));
    case 'ImportDefaultSpecifier':
      return importSource(parent, 'default');
    case 'ImportNamespaceSpecifier':
      return importSource(parent, undefined);
    case 'TSImportEqualsDeclaration': {
      const specifier = literalText(parent.moduleReference.expression);
      if (specifier === undefined) return { kind: 'unknown' };
      return { kind: 'import', specifier, declaration: parent };
    }
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return { kind: 'declaration', node: parent };
    default:
      return loopSource(parent, pattern) ?? { kind: 'unknown' };
  }
}

/** The destructuring step that leads to `node`, and the pattern that holds it. */
function stepInto(node: ES.Node): { step: Step; outer: ES.Node } | undefined {
  const { parent } = node;
  const grandparent = parent?.parent;
  if (parent?.type === 'AssignmentPattern') {
    return { step: { kind: 'default', node: parent.right }, outer: parent };
  }
  if (parent?.type === 'RestElement') {
    const isParameter = !grandparent || isFunction(grandparent);
    return {
      step: { kind: 'rest', isOfArray: grandparent?.type === 'ArrayPattern' },
      outer: isParameter ? parent : grandparent,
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

function writeTo(target: ES.Node): Write {
  const path: Step[] = [];
  let pattern = withCasts(target);
  for (let found = stepInto(pattern); found; found = stepInto(pattern)) {
    path.unshift(found.step);
    pattern = found.outer;
  }
  const source: Source = pattern.parent ? sourceOf(pattern, pattern.parent) : { kind: 'unknown' };
  return { target, source, path };
}

function findWrites({ defs, references }: Scope.Variable): Write[] {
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
  if (targets.length > 1) targets.sort((a, b) => rangeOf(a)[0] - rangeOf(b)[0]);
  return targets.map(writeTo);
}

const writesByVariable = new WeakMap<Scope.Variable, readonly Write[]>();

/** Every write to a variable, its declaration included, in source order. */
export const writesOf = (variable: Scope.Variable): readonly Write[] =>
  remember(writesByVariable, variable, () => findWrites(variable));

/** The expression that a variable is set to, when that is all it ever holds. */
export function onlyExpressionOf(variable: Scope.Variable | undefined): ES.Node | undefined {
  const [write, second] = variable ? writesOf(variable) : [];
  if (!write || second || write.path.length > 0) return undefined;
  const { source } = write;
  return source.kind === 'expression' || source.kind === 'declaration' ? source.node : undefined;
}

/** An expression or, for a variable, the one that it always holds. */
export function resolved(sourceCode: SourceCode, node: ES.Node | undefined): ES.Node | undefined {
  const inner = node && unwrap(node);
  const held =
    inner?.type === 'Identifier' ? onlyExpressionOf(variableOf(sourceCode, inner)) : inner;
  return held && unwrap(held);
}
