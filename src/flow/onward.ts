// Following a value past each `await` and `return`, and into what is built from it.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { isCall, isFunction, templateFilledBy } from '../javascript/nodes.js';
import { contains, encloses, fileOf } from '../javascript/source-file.js';
import { LIMITS } from '../limits.js';
import { remember } from '../memo.js';
import { ARRAY_METHODS } from './built-ins.js';
import { isSamePath, placeOfResult } from './places.js';
import { frameAround, frameOf } from './source.js';
import { ITEM, type Bounds, type Flow, type Place, type Use } from './types.js';
import { findUses } from './uses.js';

/** Where the value stands after an `await`, or at the calls in view after a `return`. */
export function placesAfter(flow: Flow, { kind, by, frame, inside, onward }: Use): Place[] {
  if (kind === 'awaited' && onward) return [onward];
  if (kind !== 'returned' || !isFunction(by) || frameOf(by, frame)) return [];
  const { calls } = flow.callersOf(by);
  return calls.flatMap((call) => placeOfResult(call, frameAround(call.node, frame), inside) ?? []);
}

/** The uses from some places, and from every place that `next` leads on to. */
export function usesFrom(
  flow: Flow,
  first: readonly Place[],
  next: (use: Use) => readonly Place[],
  bounds?: Bounds,
): Use[] {
  const pending = [...first];
  const seen = new Map<ES.Node, Use[]>();
  const found: Use[] = [];
  for (const place of pending) {
    for (const use of bounds ? findUses(flow, place, bounds) : flow.usesOf(place)) {
      const alike = remember(seen, use.by, (): Use[] => []);
      const isSame = ({ node, kind, frame, inside }: Use): boolean =>
        node === use.node &&
        kind === use.kind &&
        frame === use.frame &&
        isSamePath(inside, use.inside);
      if (alike.some(isSame)) continue;
      alike.push(use);
      found.push(use);
      if (alike.length <= LIMITS.waysToOnePlace) pending.push(...next(use));
    }
  }
  return found;
}

/** The places where a value ends up. One that a function returns to unknown callers is `exported`. */
export function finalUsesOf(flow: Flow, places: readonly Place[]): Use[] {
  return usesFrom(flow, places, (use) => placesAfter(flow, use)).flatMap((use): Use | [] => {
    if (use.kind === 'awaited') return [];
    if (use.kind !== 'returned') return use;
    return isFunction(use.by) && flow.callersOf(use.by).isComplete
      ? []
      : { ...use, kind: 'exported' };
  });
}

const goesIntoText = ({ by, node }: Use): boolean =>
  by.type === 'BinaryExpression' || (by.type === 'TemplateLiteral' && !templateFilledBy(node));

/** The places of what a use makes of the value: a member, a longer text, the result of a call. */
export function placesBuiltBy(flow: Flow, use: Use): Place[] {
  const { kind, node, by, frame, name, onward } = use;
  if (kind === 'awaited' || kind === 'returned') return placesAfter(flow, use);
  const asList = kind === 'member' && ARRAY_METHODS.get(name ?? '')?.hasCallback;
  if (onward) return asList ? [onward, { node, frame, inside: [ITEM] }] : [onward];
  return goesIntoText(use) || isCall(by) ? [{ node: by, frame }] : [];
}

/**
 * The uses of a parameter and of all that is built from it, while its function runs. They end where
 * it is a plain argument of another function, as that one has a summary of its own.
 */
export function reachInCall(flow: Flow, parameter: Place): Use[] {
  const bounds: Bounds = {
    excludes: (node, frame) => !frame || !encloses(frame.owner, node),
    staysOutOf: (call, { frame, inside }) =>
      !inside?.length &&
      call.node.arguments.every(({ type }) => type !== 'SpreadElement') &&
      flow.framesOf(call, frame).length > 0,
  };
  const next = (use: Use): Place[] =>
    use.kind === 'returned' || flow.stack.isSearchSpent ? [] : placesBuiltBy(flow, use);
  return flow.stack.search(() => usesFrom(flow, [parameter], next, bounds));
}

/** Nothing but `reader` sees the value of `source`, so changing it affects nothing else. */
export function reachesOnly(flow: Flow, source: ES.Node, reader: ES.Node): boolean {
  if (contains(reader, source)) return true;
  const isReader = ({ node }: Use): boolean => contains(reader, node) || contains(node, reader);
  const isOnTheWay = (use: Use): boolean => use.kind === 'other' && goesIntoText(use);
  if (fileOf(source) !== fileOf(reader)) return false;
  const uses = usesFrom(flow, [{ node: source }], (use) => placesBuiltBy(flow, use));
  return uses.some(isReader) && uses.every((use) => isReader(use) || isOnTheWay(use));
}
