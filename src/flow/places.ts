// The places from which a value is followed forwards.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { namesIn } from '../javascript/find-nodes.js';
import { accessOn, isClass, keyOf, unwrap, type ClassNode } from '../javascript/nodes.js';
import { readsOf, variableOf } from '../javascript/scopes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { LIMITS } from '../limits.js';
import { groupedBy } from '../lists.js';
import { cachedFor, cachedPer } from '../memo.js';
import { ARRAY_METHODS, type Invocation } from './built-ins.js';
import { sameThisAs, thisNodesOf } from './classes.js';
import { stepsOf } from './source.js';
import {
  ANY_KEY,
  ITEM,
  PROMISE,
  type Flow,
  type Frame,
  type Path,
  type Place,
  type Source,
  type Start,
} from './types.js';

export const isItemKey = (key: string | undefined): boolean =>
  key === ITEM || key === ANY_KEY || /^\d+$/.test(key ?? '');

/** Reading `key`, which is undefined if computed, can give what lies under `stored`. */
export function keysMatch(stored: string, key: string | undefined): boolean {
  if (stored === PROMISE) return false;
  return (
    key === undefined || stored === key || stored === ANY_KEY || (stored === ITEM && isItemKey(key))
  );
}

export const isSamePath = (a: Path, b: Path): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

/** A promise of a promise is one promise. */
export const inPromise = (inside: Path): Path =>
  inside.at(-1) === PROMISE ? inside : [...inside, PROMISE];

/** The names, by the one member that is taken from each. Those under undefined may give any. */
const byMemberTaken = cachedFor((names: readonly ES.Node[]) =>
  groupedBy(names, (name) => {
    const access = accessOn(name);
    const key = access && keyOf(access);
    const givesAnyItem = ARRAY_METHODS.has(key ?? '');
    return givesAnyItem ? undefined : key;
  }),
);

/** Leaves out the names of an object that are only asked for another member. There can be thousands. */
function mayGiveMember(names: readonly ES.Node[], key = ANY_KEY): readonly ES.Node[] {
  if (key === ANY_KEY) return names;
  const byMember = byMemberTaken(names);
  return [...(byMember.get(key) ?? []), ...(byMember.get(undefined) ?? [])];
}

/** Where an object, array, function or class first shows: where it is written, and as `this`. */
export function placesOfLiteral(node: ES.Node, frame: Frame | undefined): Place[] {
  const places: Place[] = [];
  const isDeclaration = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration';
  if (!isDeclaration || node.parent.type === 'ExportDefaultDeclaration')
    places.push({ node, frame });
  const name =
    isDeclaration || node.type === 'FunctionExpression' || isClass(node) ? node.id : null;
  if (name) places.push({ node: name, frame, isTarget: true });
  const hasThis = node.type === 'ObjectExpression' || isClass(node);
  return hasThis
    ? [...places, ...thisNodesOf(node).map((each) => ({ node: each, frame }))]
    : places;
}

/**
 * Where the instances of a class show in its file, and whether other code can have some too.
 * With a `key`, only the places that can lead to that member are sure to be among them.
 */
export function placesOfInstances(
  flow: Flow,
  node: ClassNode,
  frame: Frame | undefined,
  key = ANY_KEY,
): [Place[], boolean] {
  const uses = placesOfLiteral(node, frame).flatMap((place) => flow.usesOf(place));
  const made = uses
    .filter(({ kind }) => kind === 'called')
    .map((use) => ({ node: use.by, frame: use.frame }));
  const isShared = uses.some(
    ({ kind }) => kind !== 'called' && kind !== 'member' && kind !== 'dropped',
  );
  return [
    [...mayGiveMember(thisNodesOf(node.body), key).map((each) => ({ node: each, frame })), ...made],
    isShared,
  ];
}

export function placesOfStart(flow: Flow, start: Start, key = ANY_KEY): Place[] {
  const { node, frame } = start;
  if (start.kind === 'instance') return placesOfInstances(flow, start.node, frame, key)[0];
  if (start.kind === 'expression') return placesOfLiteral(node, frame);
  if (node.type === 'RestElement') return [{ node: node.argument, frame, isTarget: true }];
  return start.kind === 'parameter' ? [{ node, isTarget: true }] : [];
}

/** The places where a value came in from another file, by itself or inside an object. */
export function importsOnTheWay(source: Source, inside: Path = []): Place[] {
  if (inside.length > LIMITS.containerDepth) return [];
  return stepsOf(source).flatMap((step) => {
    if (step.kind !== 'found') return [];
    const { holder, key = ANY_KEY, node } = step;
    if (holder.start.kind === 'module')
      return { node, inside, isTarget: node.type === 'Identifier' };
    const isFromAfar = holder.last && fileOf(holder.start.node) !== fileOf(node);
    return isFromAfar ? importsOnTheWay(holder, [...inside, key]) : [];
  });
}

/** Where the result of a function shows. Undefined if the caller drops it or only tests it. */
export function placeOfResult(
  call: Invocation,
  frame: Frame | undefined,
  inside: Path,
): Place | undefined {
  const { node } = call;
  if (call.kind === 'direct') return { node, frame, inside };
  if (call.kind === 'then' || call.kind === 'catch')
    return { node, frame, inside: inPromise(inside) };
  const gives = call.kind === 'each' ? call.method.gives : undefined;
  if (gives !== 'mapped' && gives !== 'flat-mapped') return undefined;
  const isOpened = gives === 'flat-mapped' && isItemKey(inside.at(-1));
  return { node, frame, inside: [...inside.slice(0, isOpened ? -1 : undefined), ITEM] };
}

const globalReadsOf = cachedPer((file: SourceFile, name: string): ES.Node[] =>
  namesIn(file, [name]).filter((each) => !variableOf(each)),
);

/** Every read of the same variable, global or `this`. */
function namesLike(node: ES.Node): readonly ES.Node[] {
  if (node.type === 'ThisExpression') return sameThisAs(node);
  if (node.type !== 'Identifier') return [];
  const variable = variableOf(node);
  return variable ? readsOf(variable) : globalReadsOf(fileOf(node), node.name);
}

/** Every place in the file that reads the same name or member as an expression does. */
export function placesLike(expression: ES.Node, inside: Path = []): Place[] {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') {
    const key = keyOf(node);
    return key === undefined ? [] : placesLike(node.object, [...inside, key]);
  }
  return mayGiveMember(namesLike(node), inside.at(-1)).map((name) => ({ node: name, inside }));
}
