// Which calls of a file are worth a look.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf } from '../flow/built-ins.js';
import { anyCallOf, returnedBy } from '../flow/calls.js';
import { placesAfter, usesFrom } from '../flow/onward.js';
import { PROMISE, type Bounds, type Place, type Source, type Use } from '../flow/types.js';
import { writesOf } from '../javascript/bindings.js';
import { nodesMatching } from '../javascript/find-nodes.js';
import { functionAround } from '../javascript/functions.js';
import {
  isClass,
  isFunction,
  lastNameOf,
  literalText,
  unwrap,
  type CallNode,
  type FunctionNode,
} from '../javascript/nodes.js';
import { readsOf, variableOf, variablesDeclaredBy } from '../javascript/scopes.js';
import { fileOf } from '../javascript/source-file.js';
import { EXPORT_NAMES } from '../libraries/definitions.js';
import { unlessPastLimit } from '../limits.js';
import { loadedBy, loadsSeveral } from '../project/module-loads.js';
import type { Summaries } from '../project/summaries.js';
import { mayLeadToShell } from '../tags/library-mentions.js';
import type { FileAnalysis } from '../values/file-analysis.js';

/** Where the file gets a module that is a shell library, or may lead to one. */
function loadsOfShell({ source, project }: FileAnalysis, calls: readonly ES.Node[]): Place[] {
  const mayBeShell = (name: ES.Node | undefined): boolean => {
    const specifier = literalText(name);
    return !!name && (specifier === undefined || mayLeadToShell(project, specifier, source));
  };
  const imported = source.ast.body
    .filter((node) => node.type === 'TSImportEqualsDeclaration' || mayBeShell(loadedBy(node)))
    .flatMap(variablesDeclaredBy)
    .flatMap(readsOf);
  const loaded = [...calls, ...nodesMatching(source, /\bimport\b/g)].filter((node) => {
    if (node.type === 'ImportDeclaration') return false;
    return (node.type === 'CallExpression' && loadsSeveral(node)) || mayBeShell(loadedBy(node));
  });
  return [...imported, ...loaded].map((node) => ({ node }));
}

/** The callee is an imported name or a member of one, so its code is in another file. */
function isImported(callee: ES.Node): boolean {
  let root = unwrap(callee);
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  const variable = root.type === 'Identifier' && variableOf(root);
  return !!variable && writesOf(variable).some(({ source }) => source.kind === 'import');
}

/** The value may be something to call, or an object with such a member. */
function mayBeCode(file: FileAnalysis, source: Source, depth = 0): boolean {
  const { kind, node, frame } = source.start;
  if (kind === 'undefined' || kind === 'changed') return false;
  if (kind !== 'expression') return kind === 'package' || (source.isWhole && kind !== 'unknown');
  if (node.type !== 'ObjectExpression')
    return isFunction(node) || isClass(node) || !!file.tags.exportOf(node, frame);
  const members =
    depth < 2 ? file.flow.membersOf(source, { key: undefined, node, site: node }) : [];
  return members.some((member) => mayBeCode(file, member, depth + 1));
}

const returningCode: Summaries<boolean> = new WeakMap();

/** Most functions return plain data, whose methods are not worth a look. */
function returnsCode(file: FileAnalysis, owner: FunctionNode): boolean {
  const { flow, project } = file;
  return project.basis.summary(returningCode, owner, () =>
    flow.stack.search(() =>
      returnedBy(flow, owner, anyCallOf(owner)).some((source) => mayBeCode(file, source)),
    ),
  );
}

const isOfLibrary = (file: FileAnalysis, node: CallNode): boolean =>
  node.type === 'CallExpression' && file.libraryCallOf(node) !== undefined;

/** The calls of what such a module gives: its exports, their members, and what calling them gives. */
function callsOfLoaded(file: FileAnalysis, calls: readonly ES.Node[]): CallNode[] {
  const { flow, source } = file;
  const found: CallNode[] = [];
  const bounds: Bounds = {
    excludes: (node) => fileOf(node) !== source,
    staysOutOf: ({ callee }) => isImported(callee),
  };
  const next = (use: Use): Place[] => {
    const { kind, node, frame, name, onward } = use;
    if (kind === 'member' && onward)
      return name === 'then' ? [onward, { node, frame, inside: [PROMISE] }] : [onward];
    const call = kind === 'called' && invocationOf(node);
    if (!call) return placesAfter(flow, use);
    const frames = flow.framesOf(call);
    if (frames.length > 0 || isOfLibrary(file, call.node)) found.push(call.node);
    const mayGiveHelper =
      call.node.type === 'NewExpression' ||
      (frames.length > 0
        ? frames.some(({ owner }) => returnsCode(file, owner))
        : !!file.tags.tagOf(call.node));
    return mayGiveHelper ? [{ node: call.node, frame }] : [];
  };
  for (const place of loadsOfShell(file, calls))
    unlessPastLimit(() => usesFrom(flow, [place], next, bounds));
  return found;
}

/** A `$` of unknown origin may come with the library's other exports, which only their names show. */
function callsNamedLikeExports(
  file: FileAnalysis,
  calls: readonly ES.CallExpression[],
): CallNode[] {
  const { tags = [] } = file.settings;
  const isNamedSo = (node: ES.Node): boolean => {
    const name = lastNameOf(node);
    return !!name && (EXPORT_NAMES.has(name) || tags.some((tag) => tag.endsWith(name)));
  };
  const isCallback = (node: ES.Node): boolean => isNamedSo(node) && !!invocationOf(node);
  return calls
    .filter((call) => isNamedSo(call.callee) || call.arguments.some(isCallback))
    .filter((call) => isOfLibrary(file, call));
}

/**
 * The calls in the file that may lead to a shell: of what a library or a module that uses one gives,
 * and of the functions around those and around templates. No other call is looked into.
 */
export function callsReachingShell(
  file: FileAnalysis,
  calls: readonly ES.CallExpression[],
  templates: readonly ES.Node[],
): Set<CallNode> {
  const hasTag = templates.length > 0 || !!file.settings.tags?.length;
  const named = hasTag ? callsNamedLikeExports(file, calls) : [];
  const found = new Set([...named, ...callsOfLoaded(file, calls)]);
  const helpers = new Set<FunctionNode>();
  const addCallers = (inner: ES.Node): void => {
    const owner = functionAround(inner);
    if (!owner || helpers.has(owner)) return;
    helpers.add(owner);
    for (const { node } of unlessPastLimit(() => file.flow.callersOf(owner))?.calls ?? [])
      if (fileOf(node) === file.source) found.add(node);
  };
  templates.forEach(addCallers);
  // The set grows while it is read.
  found.forEach(addCallers);
  return found;
}
