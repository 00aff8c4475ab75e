// The summary of a helper: whether it gets to a shell, and which of its parameters reaches which hole.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf, invocationsIn, type Invocation } from '../flow/built-ins.js';
import { anyCallOf } from '../flow/calls.js';
import { reachInCall } from '../flow/onward.js';
import { callsInto } from '../flow/source.js';
import type { Flow, Frame, Source, Use } from '../flow/types.js';
import { hasTaggedTemplate } from '../javascript/find-nodes.js';
import { functionAround } from '../javascript/functions.js';
import { isCall, templateFilledBy, type FunctionNode } from '../javascript/nodes.js';
import { fileOf } from '../javascript/source-file.js';
import { parseSpecifier } from '../libraries/specifier.js';
import { LIMITS } from '../limits.js';
import type { Summaries } from '../project/summaries.js';
import { leadsToShell } from '../tags/library-mentions.js';
import type { FileAnalysis } from '../values/file-analysis.js';

/** One table for each number of calls that a function is met inside of, as that limits how far it is followed. */
const summariesByDepth = <Value>(): Summaries<Value>[] =>
  Array.from({ length: LIMITS.callDepth + 1 }, () => new WeakMap());

/** The call runs a library's function, or a helper that reaches a shell. */
export function mayRunCommand(file: FileAnalysis, call: Invocation, depth = 0): boolean {
  const { flow, tags } = file;
  const owner = functionAround(call.node);
  const frame = owner && anyCallOf(owner);
  const isOfLibrary = ({ start }: Source): boolean =>
    start.kind === 'package' && parseSpecifier(start.specifier) !== undefined;
  if (flow.sourcesOf(call.callee, frame).some(isOfLibrary) && tags.exportOf(call.callee, frame))
    return true;
  return flow.framesOf(call, frame).some((inner) => reachesShell(file, inner.owner, depth));
}

function findShell(file: FileAnalysis, owner: FunctionNode, depth: number): boolean {
  const home = fileOf(owner);
  const { project, source } = file;
  if (home !== source && !leadsToShell(project, home)) {
    // A change to any of these may bring a shell in.
    for (const { path } of project.disk.loadedWith(home)) project.basis.addFile(path);
    return false;
  }
  // Any template counts, as a caller may hand in its tag.
  if (hasTaggedTemplate(owner)) return true;
  return invocationsIn(owner).some((call) => mayRunCommand(file, call, depth + 1));
}

const reaching = summariesByDepth<boolean>();

/** The function holds a command, or calls one that does. No other is looked into for commands. */
export function reachesShell(file: FileAnalysis, owner: FunctionNode, depth = 0): boolean {
  const known = reaching[depth];
  return !!known && file.project.basis.summary(known, owner, () => findShell(file, owner, depth));
}

/** How a parameter gets into a hole of a template. */
export interface Route {
  /** The helpers that hand it on, the outermost first. */
  through: readonly Frame[];
  template: ES.TaggedTemplateExpression;
  hole: ES.Node;
}

/** The routes that go on in the functions that a use hands the value to. */
function routesThrough(file: FileAnalysis, { node, by, frame }: Use, depth: number): Route[] {
  if (!isCall(by) || depth >= LIMITS.callDepth) return [];
  const call = invocationOf(by.callee);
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

const routesByParameter = summariesByDepth<Route[]>();

/** The holes that one argument of a function reaches. The answer serves all of its calls. */
export function routesOf(
  file: FileAnalysis,
  owner: FunctionNode,
  index: number,
  depth = 0,
): readonly Route[] {
  const last = owner.params.at(-1);
  const parameter = owner.params[index] ?? (last?.type === 'RestElement' ? last : undefined);
  const known = routesByParameter[depth];
  if (!parameter || !known || !reachesShell(file, owner, depth)) return [];
  const { project } = file;
  const isInUse = ({ through }: Route): boolean =>
    through.every((frame) => project.uses(fileOf(frame.owner)));
  return project.basis.summary(
    known,
    parameter,
    () => findRoutes(file, owner, parameter, depth),
    (routes) => routes.every(isInUse),
  );
}

/** The frame that a route's template runs in, when its first helper runs in `first`. */
export function frameAlong(flow: Flow, { through }: Route, first: Frame): Frame | undefined {
  return through.reduce<Frame | undefined>(
    (caller, { call, owner }) =>
      caller && call && flow.framesOf(call, caller).find((each) => each.owner === owner),
    first,
  );
}
