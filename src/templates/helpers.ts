// The project's own functions that lead to a shell, and the calls of them.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf, type CallNode } from '../flow/built-ins.js';
import { anyCallOf } from '../flow/calls.js';
import { placesAfter, reachInCall, usesFrom } from '../flow/onward.js';
import { callsInto } from '../flow/source.js';
import { PROMISE, type Flow, type Frame, type Place, type Use } from '../flow/types.js';
import { nodesMatching } from '../javascript/find-nodes.js';
import { functionAround } from '../javascript/functions.js';
import {
  lastNameOf,
  literalText,
  templateFilledBy,
  type FunctionNode,
} from '../javascript/nodes.js';
import { readsOf, variablesDeclaredBy } from '../javascript/scopes.js';
import { fileOf } from '../javascript/source-file.js';
import { EXPORT_NAMES } from '../libraries/definitions.js';
import { LIMITS, unlessPastLimit } from '../limits.js';
import { cachedFor, remember } from '../memo.js';
import type { DiskView } from '../project/disk-view.js';
import { loadedBy, loadsSeveral } from '../project/module-loads.js';
import { leadsToShell, mayLeadToShell } from '../tags/library-mentions.js';
import type { FileAnalysis } from '../values/file-analysis.js';

/** How a parameter gets into a hole of a template. */
export interface Route {
  /** The helpers that hand it on, the outermost first. */
  through: readonly Frame[];
  template: ES.TaggedTemplateExpression;
  hole: ES.Node;
}

/** The routes that go on in the functions that a use hands the value to. */
function routesThrough(file: FileAnalysis, { node, by, frame }: Use, depth: number): Route[] {
  const isCall = by.type === 'CallExpression' || by.type === 'NewExpression';
  const call = isCall && depth < LIMITS.callDepth && invocationOf(by.callee);
  if (!call) return [];
  const index = by.arguments.findIndex((argument) => argument === node);
  return file.flow.framesOf(call, frame).flatMap((inner) =>
    routesOf(file, inner.owner, index, depth + 1).map((route) => ({
      ...route,
      through: [...callsInto(inner), ...route.through],
    })),
  );
}

function findRoutes(
  file: FileAnalysis,
  owner: FunctionNode,
  parameter: ES.Node,
  depth: number,
): Route[] {
  const node = parameter.type === 'RestElement' ? parameter.argument : parameter;
  const uses = reachInCall(file.flow, { node, frame: anyCallOf(owner), isTarget: true });
  const routes = uses.flatMap((use) => {
    const template = templateFilledBy(use.node);
    if (template) return { through: callsInto(use.frame), template, hole: use.node };
    return use.kind === 'argument' ? routesThrough(file, use, depth) : [];
  });
  return routes.slice(0, LIMITS.templatesOfParameter);
}

/** The routes of each parameter, by how many calls deep it was met. */
const summariesIn = cachedFor<FileAnalysis, Map<ES.Node, Map<number, Route[]>>>(() => new Map());

/** The parameters that reach no hole, from some depth on. That holds for all lints of one run. */
const deadEndsOn = cachedFor<DiskView, WeakMap<ES.Node, number>>(() => new WeakMap());

/** The holes that one argument of a function reaches. The answer serves all of its calls. */
export function routesOf(
  file: FileAnalysis,
  owner: FunctionNode,
  index: number,
  depth = 0,
): readonly Route[] {
  const last = owner.params.at(-1);
  const parameter = owner.params[index] ?? (last?.type === 'RestElement' ? last : undefined);
  const deadEnds = deadEndsOn(file.project.disk);
  if (!parameter || depth >= (deadEnds.get(parameter) ?? Infinity)) return [];
  const home = fileOf(owner);
  if (home !== file.source && !leadsToShell(file.project, home)) return [];
  const byDepth = remember(summariesIn(file), parameter, () => new Map<number, Route[]>());
  const routes = remember(byDepth, depth, () => findRoutes(file, owner, parameter, depth));
  if (routes.length === 0) deadEnds.set(parameter, depth);
  return routes;
}

/** The frame that a route's template runs in, when its first helper runs in `first`. */
export function frameAlong(flow: Flow, { through }: Route, first: Frame): Frame | undefined {
  return through.reduce<Frame | undefined>(
    (caller, { call, owner }) =>
      caller && call && flow.framesOf(call, caller).find((each) => each.owner === owner),
    first,
  );
}

/** Where the file gets a module that is a shell library, or may lead to one. */
function loadsOfShell({ source, project }: FileAnalysis, calls: readonly ES.Node[]): Place[] {
  const mayBeShell = (name: ES.Node): boolean => {
    const specifier = literalText(name);
    return specifier === undefined || mayLeadToShell(project, specifier, source);
  };
  const imported = source.ast.body.flatMap((node) => {
    const name = node.type === 'TSImportEqualsDeclaration' ? node : loadedBy(node);
    return name && mayBeShell(name) ? variablesDeclaredBy(node).flatMap(readsOf) : [];
  });
  const loaded = [...calls, ...nodesMatching(source, /\bimport\b/g)].filter((node) => {
    const name = node.type === 'CallExpression' && loadsSeveral(node) ? node : loadedBy(node);
    return name && node.type !== 'ImportDeclaration' && mayBeShell(name);
  });
  return [...imported, ...loaded].map((node) => ({ node }));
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
  const { flow, source, settings } = file;
  const isNamedLikeExport = (node: ES.Node | undefined): boolean => {
    const name = node && lastNameOf(node);
    return !!name && (EXPORT_NAMES.has(name) || !!settings.tags?.some((tag) => tag.endsWith(name)));
  };
  const found = new Set<CallNode>(
    calls.filter(
      ({ callee, arguments: given }) =>
        isNamedLikeExport(callee) ||
        given.some((each) => isNamedLikeExport(each) && invocationOf(each)),
    ),
  );
  const add = (call: CallNode): void => void (fileOf(call) === source && found.add(call));

  const onward = (use: Use): Place[] => {
    const { kind, node, frame, onward: member } = use;
    const call = kind === 'called' && invocationOf(node);
    if (fileOf(node) !== source) return [];
    if (!call)
      return kind === 'member' && member
        ? [member, ...(use.name === 'then' ? [{ node, frame, inside: [PROMISE] }] : [])]
        : placesAfter(flow, use);
    add(call.node);
    // What it gives may be a tag, or another helper.
    const mayGiveMore =
      call.node.type === 'NewExpression' ||
      flow.framesOf(call).length > 0 ||
      !!file.tags.tagOf(call.node);
    return mayGiveMore ? [{ node: call.node, frame }] : [];
  };
  for (const place of loadsOfShell(file, calls))
    unlessPastLimit(() => usesFrom(flow, [place], onward));

  const helpers = new Set<FunctionNode>();
  const addCallers = (inner: ES.Node): void => {
    const owner = functionAround(inner);
    if (!owner || helpers.has(owner)) return;
    helpers.add(owner);
    for (const call of unlessPastLimit(() => flow.callersOf(owner))?.calls ?? []) add(call.node);
  };
  templates.forEach(addCallers);
  // The set grows while it is read.
  found.forEach(addCallers);
  return found;
}
