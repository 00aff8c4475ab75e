// Values on their way into a function, and out of it.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { returnsOf } from '../javascript/functions.js';
import { asMethodCall, isClass, type CallNode, type FunctionNode } from '../javascript/nodes.js';
import { fileOf } from '../javascript/source-file.js';
import { LIMITS } from '../limits.js';
import { cachedFor } from '../memo.js';
import { ARRAY_METHODS, globalRoleOf, invocationOf, type Invocation } from './built-ins.js';
import { constructorOf } from './classes.js';
import { reachesEnd } from './exits.js';
import {
  after,
  expressionAt,
  frameAround,
  frameOf,
  functionOf,
  isUndefined,
  nodeOf,
  partOf,
  startingAt,
  undefinedAt,
} from './source.js';
import type { Callees, Flow, Frame, Source } from './types.js';

/** A call of which nothing is known, in which the parameters can be anything. */
export const anyCallOf = cachedFor((owner: FunctionNode): Frame => ({
  owner,
  call: undefined,
  caller: undefined,
  outer: undefined,
  depth: 0,
}));

export const UNKNOWN_CALLEES: Callees = { frames: [], isComplete: false };

/** `made` has the frames of this call so far. A frame is a key of other answers, so it is made once. */
export function findCallees(
  flow: Flow,
  call: Invocation,
  caller: Frame | undefined,
  made: Frame[],
): Callees {
  const frames = new Set<Frame>();
  let isComplete = true;
  for (const callee of flow.sourcesOf(call.callee, caller)) {
    const node = nodeOf(callee);
    const owner = node && isClass(node) ? constructorOf(node) : functionOf(callee);
    if (!owner) {
      // That unknown code might replace a method is too far-fetched to count.
      isComplete &&= isUndefined(callee) || callee.start.kind === 'changed';
      continue;
    }
    const outer = frameAround(owner, callee.start.frame);
    let frame = made.find((each) => each.owner === owner && each.outer === outer);
    if (!frame) {
      frame = { owner, call, caller, outer, depth: (caller?.depth ?? 0) + 1 };
      made.push(frame);
    }
    frames.add(frame);
  }
  return frames.size > 0 ? { frames: [...frames], isComplete } : UNKNOWN_CALLEES;
}

export const isTooDeep = ({ depth }: Frame): boolean => depth > LIMITS.callDepth;

/** What a function gives, in one call or with no `frame` in any. */
export function returnedBy(flow: Flow, owner: FunctionNode, frame: Frame | undefined): Source[] {
  const returned = returnsOf(owner).flatMap((node) =>
    node ? flow.sourcesOf(node, frame) : undefinedAt(owner, false),
  );
  const mayFallOff = owner.body.type === 'BlockStatement' && reachesEnd(owner.body);
  return mayFallOff ? [...returned, ...undefinedAt(owner.body, true)] : returned;
}

/** What the functions in view give for a call. `ofUnknown` stands for what any others give. */
export function resultsOfCall(
  flow: Flow,
  call: Invocation,
  frame: Frame | undefined,
  ofUnknown: () => readonly Source[],
): readonly Source[] {
  const { frames, isComplete } = flow.calleesOf(call, frame);
  const known = frames.flatMap((inner) => {
    const { owner, outer } = inner;
    // Without a frame, a function is worked out once for all the calls in its own file.
    const isSameForAll = owner.params.length === 0 && fileOf(owner) === fileOf(call.node);
    const returned = returnedBy(flow, owner, isSameForAll || isTooDeep(inner) ? outer : inner);
    return after(returned, { kind: 'returned', call, owner, frame });
  });
  return isComplete ? known : [...known, ...ofUnknown()];
}

function ofBuiltIn(flow: Flow, node: CallNode, frame: Frame | undefined): readonly Source[] {
  const itself = (): readonly Source[] => expressionAt(node, frame);
  const itemsOf = (list: ES.Node): Source[] =>
    flow.sourcesOf(list, frame).flatMap((each) => flow.itemsOf(each, node));
  const byCallback = (callback: ES.Node | undefined): readonly Source[] => {
    const call = invocationOf(callback);
    return call ? resultsOfCall(flow, call, frame, itself) : [];
  };
  const [first, second] = node.arguments;
  const role = globalRoleOf(node);
  const keepsOrder = role === 'awaits-items' && first?.type === 'ArrayExpression';
  if (first && (role === 'same' || role === 'assigns' || role === 'awaits' || keepsOrder))
    return flow.sourcesOf(first, frame);
  if (first && role === 'awaits-any-item') return itemsOf(first);

  const { name = '', receiver } = asMethodCall(node) ?? {};
  if (!receiver) return itself();
  if (name === 'bind' || name === 'finally') return flow.sourcesOf(receiver, frame);
  if (name === 'catch') return [...flow.sourcesOf(receiver, frame), ...byCallback(first)];
  if (name === 'then' && first) return [...byCallback(first), ...byCallback(second)];
  return ARRAY_METHODS.get(name)?.gives === 'item'
    ? [...itemsOf(receiver), ...undefinedAt(node, true)]
    : itself();
}

export function resultsOf(flow: Flow, node: CallNode, frame: Frame | undefined): readonly Source[] {
  const call = invocationOf(node.callee);
  const byBuiltIn = (): readonly Source[] => ofBuiltIn(flow, node, frame);
  if (node.type === 'CallExpression')
    return call ? resultsOfCall(flow, call, frame, byBuiltIn) : byBuiltIn();
  return flow.sourcesOf(node.callee, frame).flatMap((callee) => {
    const made = nodeOf(callee);
    if (!made || !isClass(made)) return byBuiltIn();
    return startingAt({ kind: 'instance', node: made, frame: callee.start.frame });
  });
}

/** One argument of a call, or undefined if it is not in view. */
function argumentOf(
  flow: Flow,
  call: Invocation,
  index: number,
  frame: Frame | undefined,
  parameter: ES.Node,
): readonly Source[] | undefined {
  if (call.kind === 'then') return index === 0 ? flow.sourcesOf(call.promise, frame) : undefined;
  if (call.kind === 'each') {
    const lists = flow.sourcesOf(call.list, frame);
    if (index === 0) return lists.flatMap((list) => flow.itemsOf(list, parameter));
    if (index > 1) return lists;
    // A Map's forEach passes a key where an array's passes the position.
    return call.name === 'forEach'
      ? lists.flatMap((list) => partOf(list, { kind: 'key', node: parameter }))
      : startingAt({ kind: 'index', node: parameter });
  }
  if (call.kind !== 'direct') return undefined;
  const given = call.node.arguments;
  const spread = given.findIndex(({ type }) => type === 'SpreadElement');
  if (spread >= 0 && spread <= index) return itemsAmong(flow, given.slice(spread), frame);
  const argument = given[index];
  return argument ? flow.sourcesOf(argument, frame) : undefinedAt(call.node, false);
}

/** The values in a list of arguments or elements, with spreads opened. */
export function itemsAmong(
  flow: Flow,
  nodes: readonly (ES.Node | null)[],
  frame: Frame | undefined,
): Source[] {
  return nodes.flatMap((node) => {
    if (node?.type !== 'SpreadElement') return node ? flow.sourcesOf(node, frame) : [];
    const { argument } = node;
    return flow.sourcesOf(argument, frame).flatMap((list) => flow.itemsOf(list, argument));
  });
}

/** What `given` finds for the call under way, or with none for each call of the function. */
function fromEachCall(
  flow: Flow,
  owner: FunctionNode,
  parameter: ES.Node,
  frame: Frame | undefined,
  given: (call: Invocation, caller: Frame | undefined) => readonly Source[] | undefined,
): readonly Source[] {
  const unknown = startingAt({ kind: 'parameter', node: parameter, owner });
  const own = frameOf(owner, frame);
  if (own) return (own.call && given(own.call, own.caller)) ?? unknown;
  if (flow.stack.isSearchSpent) return unknown;
  const { calls, isComplete } = flow.callersOf(owner);
  const inView = calls.flatMap((call) => given(call, frameAround(call.node, frame)) ?? unknown);
  return isComplete ? inView : [...unknown, ...inView];
}

/** What a parameter is given, before any default or pattern. */
export function passedTo(
  flow: Flow,
  owner: FunctionNode,
  index: number,
  frame: Frame | undefined,
): readonly Source[] {
  const written = owner.params[index] ?? owner;
  if (written.type === 'RestElement')
    return startingAt({ kind: 'rest', node: written, owner, index, frame });
  const plain = written.type === 'TSParameterProperty' ? written.parameter : written;
  const node = plain.type === 'AssignmentPattern' ? plain.left : plain;
  const sources = fromEachCall(flow, owner, node, frame, (call, caller) =>
    argumentOf(flow, call, index, caller, node),
  );
  const isAnnotated = 'typeAnnotation' in node && node.typeAnnotation;
  return isAnnotated ? after(sources, { kind: 'declared', node }) : sources;
}

/** The items of a rest parameter. */
export function passedToRest(
  flow: Flow,
  owner: FunctionNode,
  index: number,
  frame: Frame | undefined,
): readonly Source[] {
  return fromEachCall(flow, owner, owner.params[index] ?? owner, frame, (call, caller) => {
    if (call.kind !== 'direct') return undefined;
    const given = call.node.arguments;
    const spread = given.findIndex(({ type }) => type === 'SpreadElement');
    return itemsAmong(flow, given.slice(spread < 0 ? index : Math.min(spread, index)), caller);
  });
}
