import type { TSESLint, TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor } from '../memo.js';
import { isClass, isFunction } from './nodes.js';
import { fileOf } from './source-file.js';

export type Scope = TSESLint.Scope.Scope;
export type Variable = TSESLint.Scope.Variable;

export function* scopesFrom(innermost: Scope | null): Generator<Scope> {
  for (let scope: Scope | null = innermost; scope; scope = scope.upper) yield scope;
}

/** The names that a new variable in the scope would clash with, hide, or be hidden by. */
export const namesTakenIn = cachedFor((scope: Scope): ReadonlySet<string> => {
  const related = [...scopesFrom(scope)];
  const pending = [...scope.childScopes];
  for (let inner = pending.pop(); inner; inner = pending.pop()) {
    related.push(inner);
    for (const child of inner.childScopes) pending.push(child);
  }
  return new Set([
    ...related.flatMap(({ variables }) => variables.map(({ name }) => name)),
    ...scope.through.map(({ identifier }) => identifier.name),
  ]);
});

export const isInScope = (node: ES.Node, scope: Scope): boolean =>
  [...scopesFrom(scopeAt(node))].includes(scope);

/** The commonest nodes, which are not worth a look-up. */
const NEVER_A_SCOPE = new Set(
  'Identifier CallExpression MemberExpression AwaitExpression ExpressionStatement VariableDeclarator VariableDeclaration IfStatement TryStatement TemplateLiteral'.split(
    ' ',
  ),
);

export function scopeAt(node: ES.Node): Scope | null {
  const { scopeManager } = fileOf(node);
  let scope = null;
  for (let at: ES.Node | undefined = node; at && !scope; at = at.parent)
    if (!NEVER_A_SCOPE.has(at.type)) scope = scopeManager.acquire(at, true);
  return scope;
}

export const variablesDeclaredBy = (node: ES.Node): readonly Variable[] =>
  fileOf(node).scopeManager.getDeclaredVariables(node);

/** The variable that a name refers to at `place`; undefined for a global. */
export function variableAt(place: ES.Node, name: string): Variable | undefined {
  for (let scope: Scope | null = scopeAt(place); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable.defs.length > 0 ? variable : undefined;
  }
  return undefined;
}

export const variableOf = (node: ES.Identifier): Variable | undefined =>
  variableAt(node, node.name);

/** The name of a class declares two variables: one for its body, and one for the code around it. */
export function variablesNamedBy(name: ES.Identifier): readonly Variable[] {
  const { parent } = name;
  if ((isClass(parent) || isFunction(parent)) && parent.id === name)
    return variablesDeclaredBy(parent).filter(({ defs }) =>
      defs.some((each) => each.name === name),
    );
  const variable = variableOf(name);
  return variable ? [variable] : [];
}

/** The identifiers that read a variable. */
export const readsOf = cachedFor(({ references }: Variable): readonly ES.Identifier[] =>
  references.flatMap((reference) =>
    reference.isRead() && reference.identifier.type === 'Identifier' ? reference.identifier : [],
  ),
);

/** Other files can read it: its declaration is exported, or it is a global of a plain script. */
export function isExported({ defs: [definition], scope }: Variable): boolean {
  const statement = definition?.type === 'Variable' ? definition.parent : definition?.node;
  const isTopLevel = scope.block.type === 'Program';
  return (
    scope.type === 'global' || (isTopLevel && statement?.parent?.type === 'ExportNamedDeclaration')
  );
}
