import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf } from '../../javascript/bindings.js';
import { ancestorsInFunction, statementsIn } from '../../javascript/nodes.js';
import {
  scopeAt,
  scopesFrom,
  variableAt,
  type Scope,
  type Variable,
} from '../../javascript/scopes.js';
import { contains, fileOf } from '../../javascript/source-file.js';
import { unlessPastLimit } from '../../limits.js';
import { cachedPer } from '../../memo.js';
import type { LibraryOrigin } from '../../tags/origin.js';
import type { Template } from '../../templates/template.js';
import type { FileAnalysis } from '../../values/file-analysis.js';

const literalsIn = cachedPer((file: FileAnalysis, scope: Scope) =>
  scope.variables.flatMap((variable): [Variable, LibraryOrigin][] => {
    const [name] = variable.identifiers;
    const origin = name && unlessPastLimit(() => file.tags.exportOf(name));
    return origin?.role === 'literal' ? [[variable, origin]] : [];
  }),
);

function isTypeImport(node: ES.Node | null | undefined): boolean {
  if (node?.type === 'ImportDeclaration') return node.importKind === 'type';
  return (
    node?.type === 'ImportSpecifier' && (node.importKind === 'type' || isTypeImport(node.parent))
  );
}

/** A `var` is in scope outside its block too, where it may never have been assigned. */
function isDeclaredBefore(name: ES.Node, node: ES.Node): boolean {
  const block = ancestorsInFunction(name).find((each) => statementsIn(each).length > 0);
  const isInBlock = !block || (block.type === 'BlockStatement' && contains(block, node));
  return isInBlock && name.range[1] <= node.range[0];
}

/** A name that is the library's `literal` whenever the template runs. */
export function literalNameAt({ file, node, origin }: Template): string | undefined {
  if (!fileOf(node).text.includes('literal')) return undefined;
  const isReady = (
    variable: Variable,
    { site, module, hasAlternative }: LibraryOrigin,
  ): boolean => {
    if (hasAlternative || module.pin !== origin.module.pin) return false;
    const [write, second] = writesOf(variable);
    if (write && isTypeImport(write.target.parent)) return false;
    if (site !== undefined && site === origin.site) return true;
    if (!write || second) return false;
    return write.source.kind === 'import' || isDeclaredBefore(write.target, node);
  };
  for (const scope of scopesFrom(scopeAt(node))) {
    const [variable] =
      literalsIn(file, scope).find(
        ([each, from]) => variableAt(node, each.name) === each && isReady(each, from),
      ) ?? [];
    if (variable) return variable.name;
  }
  return undefined;
}
