import type { Scope, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { firstFrom } from '../shell/segments.js';

export type Range = [number, number];
export type FunctionNode = ES.Function;

export function rangeOf(node: ES.BaseNodeWithoutComments): Range {
  if (!node.range) throw new TypeError(`The parser gave a ${node.type} node no range.`);
  return node.range;
}

export function contains(outer: ES.Node, inner: ES.Node): boolean {
  const [start, end] = rangeOf(outer);
  const [innerStart, innerEnd] = rangeOf(inner);
  return start <= innerStart && innerEnd <= end;
}

function isTransparent(node: ES.Node): node is ES.TypeWrapper | ES.ChainExpression {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
    case 'ChainExpression':
      return true;
    default:
      return false;
  }
}

/** The expression inside any TypeScript casts. */
export function unwrap(node: ES.Node): ES.Node {
  while (isTransparent(node)) node = node.expression;
  return node;
}

/** The expression with any TypeScript casts around it. */
export function withWrappers(node: ES.Node): ES.Node {
  while (node.parent && isTransparent(node.parent)) node = node.parent;
  return node;
}

export function isFunction(node: ES.Node): node is FunctionNode {
  return (
    node.type === 'ArrowFunctionExpression' ||
    node.type === 'FunctionExpression' ||
    node.type === 'FunctionDeclaration'
  );
}

/** The ancestors of a node, nearest first, up to but without the function around it. */
export function ancestorsInFunction(node: ES.Node): ES.Node[] {
  const ancestors: ES.Node[] = [];
  for (let at = node.parent; at && !isFunction(at); at = at.parent) ancestors.push(at);
  return ancestors;
}

/** The text of a string or number literal, or of a template with no holes. */
export function literalText(node: ES.Node | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === 'TemplateLiteral' && inner.expressions.length === 0) {
    return inner.quasis[0]?.value.cooked ?? undefined;
  }
  if (inner?.type !== 'Literal') return undefined;
  const { value } = inner;
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

export const nameOf = (node: ES.Node): string | undefined =>
  node.type === 'Identifier' || node.type === 'PrivateIdentifier' ? node.name : literalText(node);

/** The property that a member access or an object entry names, when the source spells it out. */
export function keyOf(node: ES.MemberExpression | ES.Property): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property;
  return node.computed ? literalText(key) : nameOf(key);
}

/** `name` for both `name` and `object.name`. */
export function lastNameOf(node: ES.Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'MemberExpression') return keyOf(inner);
  return inner.type === 'Identifier' ? inner.name : undefined;
}

/** `a.b.c` for a chain of plain names, else undefined. */
export function dottedNameOf(node: ES.Node): string | undefined {
  const names: string[] = [];
  let at = unwrap(node);
  for (; at.type === 'MemberExpression'; at = unwrap(at.object)) {
    const key = keyOf(at);
    if (key === undefined) return undefined;
    names.push(key);
  }
  if (at.type !== 'Identifier' && at.type !== 'ThisExpression') return undefined;
  return [...names, at.type === 'Identifier' ? at.name : 'this'].reverse().join('.');
}

export interface MethodCall {
  node: ES.CallExpression;
  receiver: ES.Node;
  name: string;
}

export function asMethodCall(node: ES.Node | null | undefined): MethodCall | undefined {
  if (node?.type !== 'CallExpression') return undefined;
  const callee = unwrap(node.callee);
  const name = callee.type === 'MemberExpression' ? keyOf(callee) : undefined;
  if (callee.type !== 'MemberExpression' || name === undefined) return undefined;
  return { node, receiver: callee.object, name };
}

/** The member access whose object is `node`. */
export function accessOn(node: ES.Node): ES.MemberExpression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  return parent?.type === 'MemberExpression' && parent.object === outer ? parent : undefined;
}

/** The call whose callee is `node`. */
export function callOf(node: ES.Node): ES.CallExpression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  return parent?.type === 'CallExpression' && parent.callee === outer ? parent : undefined;
}

/** The variable that a name refers to at `place`; undefined for a global. */
export function variableAt(
  sourceCode: SourceCode,
  place: ES.Node,
  name: string,
): Scope.Variable | undefined {
  let scope: Scope.Scope | null = sourceCode.getScope(place);
  while (scope && !scope.set.has(name)) scope = scope.upper;
  const variable = scope?.set.get(name);
  return variable?.defs.length ? variable : undefined;
}

export const variableOf = (
  sourceCode: SourceCode,
  node: ES.Identifier,
): Scope.Variable | undefined => variableAt(sourceCode, node, node.name);

/** The identifiers that read a variable. */
export function readsOf(variable: Scope.Variable): ES.Identifier[] {
  return variable.references
    .filter((reference) => reference.isRead())
    .map(({ identifier }) => identifier)
    .filter((name) => name.type === 'Identifier');
}

function isNode(value: unknown): value is ES.Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

export function childrenOf(sourceCode: SourceCode, node: ES.Node): ES.Node[] {
  const children: ES.Node[] = [];
  for (const key of sourceCode.visitorKeys[node.type] ?? []) {
    const value: unknown = Reflect.get(node, key);
    for (const child of Array.isArray(value) ? value : [value]) {
      if (isNode(child)) children.push(child);
    }
  }
  return children;
}

/** The innermost nodes in which a global pattern matches. Subtrees with no match are not walked. */
export function nodesMatching(sourceCode: SourceCode, pattern: RegExp): ES.Node[] {
  const offsets = Array.from(sourceCode.text.matchAll(pattern), (match) => match.index);
  const holdsMatch = (node: ES.Node): boolean => {
    const [start, end] = rangeOf(node);
    return (offsets[firstFrom(offsets, start)] ?? Infinity) < end;
  };
  const found: ES.Node[] = [];
  const pending: ES.Node[] = offsets.length > 0 ? [sourceCode.ast] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const children = childrenOf(sourceCode, node).filter(holdsMatch);
    if (children.length === 0) found.push(node);
    for (const child of children.reverse()) pending.push(child);
  }
  return found;
}

const EXCERPT_LENGTH = 40;

/** Text cut to one short line, for a message. */
export function shorten(text: string): string {
  const characters = Array.from(text.slice(0, EXCERPT_LENGTH * 8).replace(/\s+/g, ' '));
  if (characters.length <= EXCERPT_LENGTH) return characters.join('');
  return `${characters.slice(0, EXCERPT_LENGTH - 3).join('')}...`;
}

export const excerptOf = (sourceCode: SourceCode, node: ES.Node): string =>
  shorten(sourceCode.text.slice(...rangeOf(node)));
