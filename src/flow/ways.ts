// The calls on the way to a piece of code.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { functionAround } from '../javascript/functions.js';
import { LIMITS } from '../limits.js';
import type { Invocation } from './built-ins.js';
import type { Callers, Flow } from './types.js';

/** A place that the code passes: the one that was asked about, or a call that leads there. */
export interface Waypoint {
  node: ES.Node;
  /** Absent for the place that was asked about. */
  call: Invocation | undefined;
  /** The calls of the function around it. There are none at the top of a file, or past the limit. */
  callers(): Callers;
}

export const UNKNOWN_CALLERS: Callers = { calls: [], isComplete: false };

/**
 * A node, the calls of the function around it, the calls of the functions around those, and so on.
 * A place that `isOpen` rejects is left out, along with all that only leads through it.
 */
export function waysTo(
  flow: Flow,
  node: ES.Node,
  isOpen: (place: Waypoint) => boolean = () => true,
): Generator<Waypoint> {
  // However many ways lead through a call, it is looked at once for each distance.
  const seen = Array.from({ length: LIMITS.callDepth + 1 }, () => new Set<ES.Node>());

  function* from(at: ES.Node, call: Invocation | undefined, depth: number): Generator<Waypoint> {
    const owner = depth < LIMITS.callDepth && functionAround(at);
    const place = {
      node: at,
      call,
      callers: () => (owner ? flow.callersOf(owner) : UNKNOWN_CALLERS),
    };
    if (seen[depth]?.has(at) || !isOpen(place)) return;
    seen[depth]?.add(at);
    yield place;
    for (const caller of place.callers().calls) yield* from(caller.node, caller, depth + 1);
  }
  return from(node, undefined, 0);
}
