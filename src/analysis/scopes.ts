import type { Scope, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { remember } from '../memo.js';

export function* scopesFrom(innermost: Scope.Scope): Generator<Scope.Scope> {
  for (let scope: Scope.Scope | null = innermost; scope; scope = scope.upper) yield scope;
}

const takenByScope = new WeakMap<Scope.Scope, ReadonlySet<string>>();

/** The names that a new variable in the scope would clash with, hide, or be hidden by. */
export function namesTakenIn(scope: Scope.Scope): ReadonlySet<string> {
  return remember(takenByScope, scope, () => {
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
}

export function isInScope(sourceCode: SourceCode, node: ES.Node, scope: Scope.Scope): boolean {
  return [...scopesFrom(sourceCode.getScope(node))].includes(scope);
}

const HOLDS_NO_SCOPE: ReadonlySet<string> = new Set([
  'Identifier',
  'MemberExpression',
  'CallExpression',
  'AwaitExpression',
  'TemplateLiteral',
  'TaggedTemplateExpression',
  'ExpressionStatement',
  'VariableDeclarator',
  'VariableDeclaration',
]);

/** ESLint searches once for each node that it is asked about, so it is asked about a shared one. */
function scopeAt(sourceCode: SourceCode, node: ES.Node): Scope.Scope {
  while (HOLDS_NO_SCOPE.has(node.type) && node.parent?.parent) node = node.parent;
  return sourceCode.getScope(node);
}

/** The variable that a name refers to at `place`; undefined for a global. */
export function variableAt(
  sourceCode: SourceCode,
  place: ES.Node,
  name: string,
): Scope.Variable | undefined {
  for (let scope: Scope.Scope | null = scopeAt(sourceCode, place); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable.defs.length > 0 ? variable : undefined;
  }
  return undefined;
}

export const variableOf = (
  sourceCode: SourceCode,
  node: ES.Identifier,
): Scope.Variable | undefined => variableAt(sourceCode, node, node.name);

/** The identifiers that read a variable. */
export function readsOf(variable: Scope.Variable): ES.Identifier[] {
  const reads: ES.Identifier[] = [];
  for (const reference of variable.references) {
    if (reference.isRead() && reference.identifier.type === 'Identifier')
      reads.push(reference.identifier);
  }
  return reads;
}
