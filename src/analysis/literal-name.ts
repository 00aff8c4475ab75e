import type { Scope } from 'eslint';
import type * as ES from 'estree';
import { catchLimit, LimitExceeded } from '../limits.js';
import { remember } from '../memo.js';
import { ancestorsInFunction, contains, rangeOf } from './ast.js';
import { writesOf } from './bindings.js';
import type { FileAnalysis } from './file.js';
import { scopesFrom, variableAt } from './scopes.js';
import type { LibraryOrigin } from './tags/origin.js';
import type { Template } from './template.js';

const literalsByScope = new WeakMap<Scope.Scope, [Scope.Variable, LibraryOrigin][]>();

function literalsIn({ tags }: FileAnalysis, scope: Scope.Scope): [Scope.Variable, LibraryOrigin][] {
  return remember(literalsByScope, scope, () =>
    scope.variables.flatMap((variable): [Scope.Variable, LibraryOrigin][] => {
      const [name] = variable.identifiers;
      const origin = name && catchLimit(() => tags.exportOf(name));
      return !(origin instanceof LimitExceeded) && origin?.role === 'literal'
        ? [[variable, origin]]
        : [];
    }),
  );
}

function isTypeImport(node: ES.Node | null | undefined): boolean {
  if (node?.type === 'ImportDeclaration') return node.importKind === 'type';
  return (
    node?.type === 'ImportSpecifier' && (node.importKind === 'type' || isTypeImport(node.parent))
  );
}

/** A `var` is in scope outside its block too, where it may never have been assigned. */
function isDeclaredBefore(name: ES.Node, node: ES.Node): boolean {
  const block = ancestorsInFunction(name).find(({ type }) => /Statement$|^SwitchCase$/.test(type));
  const isInBlock = !block || (block.type === 'BlockStatement' && contains(block, node));
  return isInBlock && rangeOf(name)[1] <= rangeOf(node)[0];
}

/** A name that is the library's `literal` whenever the template runs. */
export function literalNameAt({ file, node, origin }: Template): string | undefined {
  const { sourceCode } = file;
  if (!sourceCode.text.includes('literal')) return undefined;
  const isReady = (
    variable: Scope.Variable,
    { site, module, hasAlternative }: LibraryOrigin,
  ): boolean => {
    if (hasAlternative || module.pin !== origin.module.pin) return false;
    const [write, second] = writesOf(variable);
    if (write && isTypeImport(write.target.parent)) return false;
    if (site !== undefined && site === origin.site) return true;
    if (!write || second) return false;
    return write.source.kind === 'import' || isDeclaredBefore(write.target, node);
  };
  for (const scope of scopesFrom(sourceCode.getScope(node))) {
    const [variable] =
      literalsIn(file, scope).find(
        ([each, from]) => variableAt(sourceCode, node, each.name) === each && isReady(each, from),
      ) ?? [];
    if (variable) return variable.name;
  }
  return undefined;
}
