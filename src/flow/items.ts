// What the items of arrays are.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { asMethodCall, dottedNameOf, isCall, type CallNode } from '../javascript/nodes.js';
import { loadsSeveral } from '../project/module-loads.js';
import { ARRAY_METHODS, globalRoleOf, invocationOf } from './built-ins.js';
import { itemsAmong, passedToRest, resultsOfCall } from './calls.js';
import { proofOf } from './conditions.js';
import { moduleNamedBy } from './modules.js';
import {
  after,
  frameOf,
  isUndefined,
  nodeOf,
  partOf,
  startingAt,
  undefinedAt,
  unknownAt,
} from './source.js';
import type { Access, Expression, Flow, Frame, Source } from './types.js';

/** Each value itself, or for an array its items. */
const flattened = (flow: Flow, sources: readonly Source[], node: ES.Node): Source[] =>
  sources.flatMap((source) =>
    nodeOf(source)?.type === 'ArrayExpression'
      ? flow.itemsOf(source, node)
      : partOf(source, { kind: 'flattened', node }),
  );

function mappedBy(
  flow: Flow,
  callback: ES.Node | undefined,
  frame: Frame | undefined,
): readonly Source[] | undefined {
  const call = invocationOf(callback);
  if (call?.kind !== 'each') return undefined;
  return resultsOfCall(flow, call, frame, () =>
    itemsIn(flow, call.list, frame).flatMap((item) =>
      partOf(item, { kind: 'mapped', call, frame }),
    ),
  );
}

const itemsIn = (flow: Flow, list: ES.Node, frame: Frame | undefined): Source[] =>
  flow.sourcesOf(list, frame).flatMap((each) => flow.itemsOf(each, list));

function madeByCall(
  flow: Flow,
  node: CallNode,
  frame: Frame | undefined,
): readonly Source[] | undefined {
  const [first, second] = node.arguments;
  const role = globalRoleOf(node);
  if (first && (role === 'items' || role === 'awaits-items'))
    return second ? mappedBy(flow, second, frame) : itemsIn(flow, first, frame);
  if (first && role === 'values') {
    const access = { key: undefined, node, site: first };
    const members = flow
      .sourcesOf(first, frame)
      .flatMap((holder) => flow.membersOf(holder, access));
    return members.filter((member) => !isUndefined(member));
  }

  const { name = '', receiver } = asMethodCall(node) ?? {};
  if (!receiver) return undefined;
  switch (ARRAY_METHODS.get(name)?.gives) {
    case 'same':
    case 'items': {
      const items = itemsIn(flow, receiver, frame);
      if (name === 'concat')
        return [...items, ...flattened(flow, itemsAmong(flow, node.arguments, frame), node)];
      const keepsTruthy = name === 'filter' && first && dottedNameOf(first) === 'Boolean';
      return keepsTruthy ? after(items, { kind: 'tested', proof: proofOf('truthy') }) : items;
    }
    case 'flattened':
      return flattened(flow, itemsIn(flow, receiver, frame), node);
    case 'mapped':
      return mappedBy(flow, first, frame);
    case 'flat-mapped':
      return flattened(flow, mappedBy(flow, first, frame) ?? unknownAt(node), node);
    default:
      return undefined;
  }
}

/** The items that an array is made with. Undefined if the source is no array that is in view. */
export function firstItemsOf(flow: Flow, list: Source): readonly Source[] | undefined {
  const { start } = list;
  if (list.isWhole && start.kind === 'rest')
    return passedToRest(flow, start.owner, start.index, start.frame);
  const node = nodeOf(list);
  if (node?.type === 'ArrayExpression') return itemsAmong(flow, node.elements, start.frame);
  return isCall(node) ? madeByCall(flow, node, start.frame) : undefined;
}

/** The items that the code puts into an array later. */
export function laterItemsOf(flow: Flow, list: Source): Source[] {
  const { added, assigned, escapes, isExported } = flow.changesTo(list);
  const values = [
    ...added,
    ...assigned.flatMap(({ key, value }) => (key === 'length' ? [] : value)),
  ];
  const { node } = list.start;
  const isForOthersToFill =
    isExported &&
    node.type === 'ArrayExpression' &&
    node.elements.length === 0 &&
    values.length === 0;
  return [
    ...values.flatMap((value) => itemsAmong(flow, [value.node], value.frame)),
    ...escapes.flatMap((escape) => startingAt({ kind: 'changed', node: escape })),
    ...(isForOthersToFill ? unknownAt(node) : []),
  ];
}

export function findItems(flow: Flow, list: Source, node: ES.Node): readonly Source[] {
  if (isUndefined(list)) return [];
  const first = firstItemsOf(flow, list);
  return first ? [...first, ...laterItemsOf(flow, list)] : partOf(list, { kind: 'item', node });
}

/** The items in order, where they are written out and nothing changes the array. */
export function elementsOf(flow: Flow, list: Source): Expression[] | undefined {
  const { start } = list;
  const literal = nodeOf(list);
  const call = start.kind === 'rest' ? frameOf(start.owner, start.frame) : undefined;
  const written =
    literal?.type === 'ArrayExpression'
      ? literal.elements
      : call?.call?.kind === 'direct' && call.call.node.arguments;
  if (!written || !list.isWhole) return undefined;
  const frame = call ? call.caller : start.frame;
  const elements = written.flatMap((node) =>
    node && node.type !== 'SpreadElement' ? { node, frame } : [],
  );
  const isSteady = !flow.changesTo(list).isReordered && laterItemsOf(flow, list).length === 0;
  if (!isSteady || elements.length < written.length) return undefined;
  return elements.slice(start.kind === 'rest' ? start.index : 0);
}

/** What `list[0]` or `list[index]` gives. Undefined if the source is no array that is in view. */
export function itemAt(
  flow: Flow,
  list: Source,
  { key, node }: Access,
): readonly Source[] | undefined {
  const made = nodeOf(list);
  if (made?.type === 'CallExpression' && loadsSeveral(made)) {
    const name = made.arguments[Number(key)];
    return name && moduleNamedBy(flow, name, made, list.start.frame);
  }
  const element = elementsOf(flow, list)?.[Number(key)];
  if (element) return flow.sourcesOf(element.node, element.frame);
  return firstItemsOf(flow, list) && [...flow.itemsOf(list, node), ...undefinedAt(node, true)];
}
