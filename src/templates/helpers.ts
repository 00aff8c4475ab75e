// The summary of a helper: which of its parameters reaches which hole.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf } from '../flow/built-ins.js';
import { anyCallOf } from '../flow/calls.js';
import { reachInCall } from '../flow/onward.js';
import { callsInto } from '../flow/source.js';
import type { Flow, Frame, Use } from '../flow/types.js';
import { isCall, templateFilledBy, type FunctionNode } from '../javascript/nodes.js';
import { fileOf } from '../javascript/source-file.js';
import { LIMITS } from '../limits.js';
import type { Summaries } from '../project/summaries.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { reachesShell } from './shell-reach.js';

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

/** The routes of each parameter, for each number of calls that it is met inside of. */
const routesByDepth = Array.from(
  { length: LIMITS.callDepth + 1 },
  (): Summaries<Route[]> => new WeakMap(),
);

/** The holes that one argument of a function reaches. The answer serves all of its calls. */
export function routesOf(
  file: FileAnalysis,
  owner: FunctionNode,
  index: number,
  depth = 0,
): readonly Route[] {
  const last = owner.params.at(-1);
  const parameter = owner.params[index] ?? (last?.type === 'RestElement' ? last : undefined);
  const known = routesByDepth[depth];
  if (!parameter || !known || !reachesShell(file, owner)) return [];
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
