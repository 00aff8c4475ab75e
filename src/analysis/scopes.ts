import type { Scope, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { catchLimit, LimitExceeded } from '../limits.js';
import { remember } from '../memo.js';
import { ancestorsInFunction, contains, rangeOf, variableAt } from './ast.js';
import { writesOf } from './bindings.js';
import type { FileAnalysis } from './file.js';
import type { LibraryOrigin } from './tags/origin.js';
import type { Template } from './template.js';

function* scopesFrom(innermost: Scope.Scope): Generator<Scope.Scope> {
  for (let scope: Scope.Scope | null = innermost; scope; scope = scope.upper) yield scope;
}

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
