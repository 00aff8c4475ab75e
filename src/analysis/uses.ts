import type { Scope, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { ancestorsInFunction, contains } from './ast.js';
import { readsOf, variableOf } from './scopes.js';

/** The variable that an expression's value, or something built from it, is stored in. */
export function storedIn(sourceCode: SourceCode, node: ES.Node): Scope.Variable | undefined {
  const store = ancestorsInFunction(node).find(
    (each) => each.type === 'VariableDeclarator' || each.type === 'AssignmentExpression',
  );
  const target = store?.type === 'VariableDeclarator' ? store.id : store?.left;
  const isExported = store?.parent?.parent?.type === 'ExportNamedDeclaration';
  return target?.type === 'Identifier' && !isExported ? variableOf(sourceCode, target) : undefined;
}

/** Nothing but `reader` sees the value of `source`, so changing it affects nothing else. */
export function reachesOnly(sourceCode: SourceCode, source: ES.Node, reader: ES.Node): boolean {
  const seen = new Set<ES.Node>();
  for (let node: ES.Node = source; !contains(reader, node);) {
    const variable = storedIn(sourceCode, node);
    const [read, second] = variable ? readsOf(variable) : [];
    if (!read || second || seen.has(read)) return false;
    seen.add(read);
    node = read;
  }
  return true;
}
