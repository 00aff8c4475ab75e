import type { TSESTree as ES } from '@typescript-eslint/utils';

export type Range = [number, number];
export type FunctionNode =
  ES.ArrowFunctionExpression | ES.FunctionExpression | ES.FunctionDeclaration;
export type ClassNode = ES.ClassDeclaration | ES.ClassExpression;
export type CallNode = ES.CallExpression | ES.NewExpression;
export type LoopNode =
  ES.ForStatement | ES.ForInStatement | ES.ForOfStatement | ES.WhileStatement | ES.DoWhileStatement;
type Transparent =
  | ES.TSAsExpression
  | ES.TSSatisfiesExpression
  | ES.TSTypeAssertion
  | ES.TSNonNullExpression
  | ES.TSInstantiationExpression
  | ES.ChainExpression;

function isTransparent(node: ES.Node): node is Transparent {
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

/** The expression inside any TypeScript casts and optional chain. */
export function unwrap(node: ES.Node): ES.Node {
  while (isTransparent(node)) node = node.expression;
  return node;
}

/** The expression with any TypeScript casts and optional chain around it. */
export function withCasts(node: ES.Node): ES.Node {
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

export const isClass = (node: ES.Node): node is ClassNode =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

export const isCall = (node: ES.Node | undefined): node is CallNode =>
  node?.type === 'CallExpression' || node?.type === 'NewExpression';

/** The assignment stores its right side as it is, where `+=` and its kin compute a new value. */
export const storesRightSide = ({ operator }: ES.AssignmentExpression): boolean =>
  operator === '=' || operator === '||=' || operator === '&&=' || operator === '??=';

export const isLoop = (node: ES.Node): node is LoopNode =>
  node.type === 'ForStatement' ||
  node.type === 'ForInStatement' ||
  node.type === 'ForOfStatement' ||
  node.type === 'WhileStatement' ||
  node.type === 'DoWhileStatement';

export const isChoice = (
  node: ES.Node | undefined,
): node is ES.ConditionalExpression | ES.LogicalExpression =>
  node?.type === 'ConditionalExpression' || node?.type === 'LogicalExpression';

/** The expression with any casts and choices around it. */
export function withChoices(node: ES.Node): ES.Node {
  const outer = withCasts(node);
  return isChoice(outer.parent) ? withChoices(outer.parent) : outer;
}

/** It holds a list of statements, so one more can be put beside them. */
export const isBlock = (node: ES.Node | undefined): node is ES.BlockStatement | ES.Program =>
  node?.type === 'BlockStatement' || node?.type === 'Program';

/** The tagged template of which an expression fills one `${...}`. */
export function templateFilledBy({ parent }: ES.Node): ES.TaggedTemplateExpression | undefined {
  const tagged = parent?.type === 'TemplateLiteral' ? parent.parent : undefined;
  return tagged?.type === 'TaggedTemplateExpression' ? tagged : undefined;
}

/** The statements, cases and clauses that stand directly in one. */
export function statementsIn(node: ES.Node): readonly ES.Node[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'SwitchStatement':
      return node.cases;
    case 'SwitchCase':
      return node.consequent;
    case 'IfStatement':
      return node.alternate ? [node.consequent, node.alternate] : [node.consequent];
    case 'TryStatement':
      return [node.block, node.handler, node.finalizer].filter((each) => each !== null);
    case 'CatchClause':
    case 'LabeledStatement':
    case 'WithStatement':
      return [node.body];
    default:
      return isLoop(node) ? [node.body] : [];
  }
}

/** The expression is given a value, by an assignment, a pattern or a loop. */
export function isWritten(target: ES.Node): boolean {
  const node = withCasts(target);
  const { parent } = node;
  switch (parent?.type) {
    case 'Property':
      return parent.parent.type === 'ObjectPattern' && parent.value === node;
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    default:
      return false;
  }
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

/** The value of a string, number or boolean that is written out. */
export function primitiveOf(node: ES.Node | undefined): unknown {
  const inner = node && unwrap(node);
  return inner?.type === 'Literal' ? inner.value : literalText(inner);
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
  let rest = '';
  let at = unwrap(node);
  for (; at.type === 'MemberExpression'; at = unwrap(at.object)) {
    const key = keyOf(at);
    if (key === undefined) return undefined;
    rest = `.${key}${rest}`;
  }
  if (at.type === 'Identifier') return at.name + rest;
  return at.type === 'ThisExpression' ? `this${rest}` : undefined;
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
  const outer = withCasts(node);
  const { parent } = outer;
  return parent?.type === 'MemberExpression' && parent.object === outer ? parent : undefined;
}

/** An identifier with the object that it is a property of, if any. */
export function withObject(node: ES.Node): ES.Node {
  return node.parent?.type === 'MemberExpression' && node.parent.property === node
    ? node.parent
    : node;
}

/** The call whose callee is `node`. */
export function callOf(node: ES.Node): ES.CallExpression | undefined {
  const outer = withCasts(node);
  const { parent } = outer;
  return parent?.type === 'CallExpression' && parent.callee === outer ? parent : undefined;
}

/** The export that `exports.name` stands for, or the empty name for `module.exports` itself. */
export function commonJsNameOf(node: ES.Node): string | undefined {
  const match = /^(?:module\.exports|(?:module\.)?exports\.([^.]+))$/.exec(
    dottedNameOf(node) ?? '',
  );
  return match ? (match[1] ?? '') : undefined;
}
