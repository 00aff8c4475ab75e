import type { TSESTree as ES } from '@typescript-eslint/utils';
import { ancestorsInFunction } from './nodes.js';
import { readsOf, variableOf, type Variable } from './scopes.js';
import { contains } from './source-file.js';

/** The variable that an expression's value, or something built from it, is stored in. */
export function storedIn(node: ES.Node): Variable | undefined {
  const store = ancestorsInFunction(node).find(
    (each) => each.type === 'VariableDeclarator' || each.type === 'AssignmentExpression',
  );
  const target = store?.type === 'VariableDeclarator' ? store.id : store?.left;
  const isExported = store?.parent?.parent?.type === 'ExportNamedDeclaration';
  return target?.type === 'Identifier' && !isExported ? variableOf(target) : undefined;
}

/** Nothing but `reader` sees the value of `source`, so changing it affects nothing else. */
export function reachesOnly(source: ES.Node, reader: ES.Node): boolean {
  const seen = new Set<ES.Node>();
  for (let node: ES.Node = source; !contains(reader, node);) {
    const variable = storedIn(node);
    const [read, second] = variable ? readsOf(variable) : [];
    if (!read || second || seen.has(read)) return false;
    seen.add(read);
    node = read;
  }
  return true;
}
