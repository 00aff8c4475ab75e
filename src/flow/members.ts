// What the members of objects, classes and modules are.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { functionAround } from '../javascript/functions.js';
import { isClass, isFunction, keyOf, nameOf, type ClassNode } from '../javascript/nodes.js';
import { contains } from '../javascript/source-file.js';
import { groupedBy } from '../lists.js';
import { cachedFor } from '../memo.js';
import { returnedBy } from './calls.js';
import { constructorOf, inheritedBy } from './classes.js';
import { itemAt } from './items.js';
import { exportedBy } from './modules.js';
import {
  after,
  constantOf,
  isUndefined,
  nodeOf,
  partOf,
  startingAt,
  stepsOf,
  undefinedAt,
  unknownAt,
} from './source.js';
import type { Access, Changes, Expression, Flow, Frame, Source, Step } from './types.js';

function valueOfEntry(flow: Flow, entry: ES.Node, frame: Frame | undefined): readonly Source[] {
  if (entry.type === 'TSEnumMember')
    return entry.initializer
      ? flow.sourcesOf(entry.initializer)
      : startingAt({ kind: 'index', node: entry });
  if (entry.type === 'TSParameterProperty') {
    const { parameter } = entry;
    return flow.sourcesOf(
      parameter.type === 'AssignmentPattern' ? parameter.left : parameter,
      frame,
    );
  }
  if (
    entry.type !== 'Property' &&
    entry.type !== 'PropertyDefinition' &&
    entry.type !== 'MethodDefinition'
  )
    return unknownAt(entry);
  const { value } = entry;
  if (!value) return undefinedAt(entry, true);
  const isGetter = 'kind' in entry && entry.kind === 'get' && isFunction(value);
  return isGetter ? returnedBy(flow, value, frame) : flow.sourcesOf(value, frame);
}

/** The entries of an object literal that may give each key, in order. Spreads may give any. */
const entriesByKey = cachedFor(({ properties }: ES.ObjectExpression) => {
  const readable = properties.filter((entry) => entry.type !== 'Property' || entry.kind !== 'set');
  return groupedBy(readable, (entry) => (entry.type === 'Property' ? keyOf(entry) : undefined));
});

/** It is undefined, or what `test && { ... }` gives when the test fails. */
function hasNoMembers(holder: Source): boolean {
  const isFalsy = (step: Step): boolean => step.kind === 'tested' && step.proof.kind === 'falsy';
  return isUndefined(holder) || stepsOf(holder).some(isFalsy);
}

/** The members of an object that is spread or copied, and whether it surely has the key. */
function copiedFrom(flow: Flow, { node, frame }: Expression, access: Access): [Source[], boolean] {
  // Objects that are copied into each other would be searched in every order.
  if (flow.stack.isSearchSpent) return [unknownAt(node), false];
  const all = flow
    .sourcesOf(node, frame)
    .flatMap((holder) =>
      hasNoMembers(holder) ? undefinedAt(node, true) : flow.membersOf(holder, access),
    );
  const isSure = all.every((each) => nodeOf(each) || each.start.kind === 'changed');
  return [all.filter((each) => !isUndefined(each)), isSure && all.some(nodeOf)];
}

function writtenInObject(
  flow: Flow,
  object: ES.ObjectExpression,
  frame: Frame | undefined,
  access: Access,
): Source[] {
  const { key } = access;
  const byKey = entriesByKey(object);
  const candidates =
    key === undefined
      ? object.properties
      : [...(byKey.get(key) ?? []), ...(byKey.get(undefined) ?? [])];
  const found: Source[][] = [];
  for (const entry of candidates.toSorted((a, b) => b.range[0] - a.range[0])) {
    if (entry.type === 'SpreadElement') {
      const [copied, isSure] = copiedFrom(flow, { node: entry.argument, frame }, access);
      found.unshift(copied);
      if (isSure && key !== undefined) return found.flat();
      continue;
    }
    const name = keyOf(entry) ?? constantOf(flow, entry.key, frame);
    if (name !== undefined && key !== undefined && name !== key) continue;
    found.unshift([...valueOfEntry(flow, entry, frame)]);
    if (name !== undefined && name === key) return found.flat();
  }
  return [...found.flat(), ...undefinedAt(access.node, true)];
}

function nameOfMember(member: ES.Node): string | undefined {
  if (member.type === 'TSEnumMember') return nameOf(member.id);
  if (member.type !== 'TSParameterProperty')
    return 'key' in member ? nameOf(member.key) : undefined;
  const { parameter } = member;
  return nameOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
}

function declaredIn(node: ClassNode, isStatic: boolean, key: string): ES.Node | undefined {
  const members = node.body.body.filter((each) => 'static' in each && each.static === isStatic);
  const parameters = isStatic ? [] : (constructorOf(node)?.params ?? []);
  const isSetter = (member: ES.Node): boolean => 'kind' in member && member.kind === 'set';
  return [...parameters, ...members].findLast(
    (each) => nameOfMember(each) === key && !isSetter(each),
  );
}

/** The assignment has run whenever the access does, so it hides what was there before. */
function comesFirst(target: ES.Node, access: ES.Node): boolean {
  const statement = target.parent?.parent;
  const isPlain = target.parent?.type === 'AssignmentExpression' && target.parent.operator === '=';
  if (!isPlain || statement?.type !== 'ExpressionStatement') return false;
  const block = statement.parent;
  if (block.type !== 'BlockStatement' && block.type !== 'Program') return false;
  if (contains(block, access)) return statement.range[1] <= access.range[0];
  const owner = functionAround(statement);
  return (
    owner?.body === block &&
    owner.parent.type === 'MethodDefinition' &&
    owner.parent.kind === 'constructor'
  );
}

/** Adds to the first value of a member what the code assigns to it later. */
function withChanges(
  flow: Flow,
  first: readonly Source[],
  changes: Changes,
  access: Access,
): Source[] {
  const { key, node } = access;
  const assigned = changes.assigned.filter(
    (each) => key === undefined || each.key === undefined || each.key === key,
  );
  const isReplaced = assigned.some((each) => each.key === key && comesFirst(each.target, node));
  const merged = changes.merged.map((each) => copiedFrom(flow, each, access)[0]);
  return [
    ...(isReplaced ? [] : first),
    ...assigned.flatMap(({ value }) => flow.sourcesOf(value.node, value.frame)),
    ...merged.flat(),
    ...changes.escapes.flatMap((escape) => startingAt({ kind: 'changed', node: escape })),
  ];
}

function ofClass(
  flow: Flow,
  holder: Source,
  node: ClassNode,
  access: Access,
  key: string,
): readonly Source[] | undefined {
  const { frame, kind } = holder.start;
  const member = declaredIn(node, kind !== 'instance', key);
  const bases = member || kind !== 'instance' ? [] : inheritedBy(flow, node, frame);
  const first = member
    ? valueOfEntry(flow, member, frame)
    : bases.flatMap((base) => flow.membersOf(base, access));
  if (member?.type === 'MethodDefinition') return first;
  // Handing `this` to other code is common, and that seldom assigns to its fields.
  const all = withChanges(flow, first, { ...flow.changesTo(holder), escapes: [] }, access);
  const known = all.every(isUndefined) ? partOf(holder, { kind: 'member', ...access }) : all;
  return member?.type === 'PropertyDefinition' && member.typeAnnotation
    ? after(known, { kind: 'declared', node: member })
    : known;
}

function ofObject(
  flow: Flow,
  holder: Source,
  node: ES.ObjectExpression,
  access: Access,
): readonly Source[] {
  const first = writtenInObject(flow, node, holder.start.frame, access);
  const changes = flow.changesTo(holder);
  const all = withChanges(flow, first, changes, access);
  // An exported object that lacks the key is there for other files to fill.
  return changes.isExported && first.every(isUndefined) ? [...all, ...unknownAt(access.node)] : all;
}

function membersInView(flow: Flow, holder: Source, access: Access): readonly Source[] | undefined {
  const { start } = holder;
  const { key } = access;
  if (!holder.isWhole) return undefined;
  if (start.kind === 'undefined') return [];
  if (start.kind === 'module')
    return key === undefined ? undefined : exportedBy(flow, start.file, key, access);
  const { node } = start;
  if (node.type === 'ObjectExpression') return ofObject(flow, holder, node, access);
  if (isClass(node))
    return key === undefined ? undefined : ofClass(flow, holder, node, access, key);
  if (node.type === 'TSEnumDeclaration') {
    const members = (node.body ?? node).members.filter(
      (each) => key === undefined || nameOfMember(each) === key,
    );
    return members.flatMap((member) => valueOfEntry(flow, member, undefined));
  }
  return key === undefined || /^\d+$/.test(key) ? itemAt(flow, holder, access) : undefined;
}

export function findMembers(flow: Flow, holder: Source, access: Access): readonly Source[] {
  const found = membersInView(flow, holder, access);
  return found
    ? after(found, { kind: 'found', holder, ...access })
    : partOf(holder, { kind: 'member', ...access });
}

/** A key of an object, and the entry or assignment that gives it. A key that is not known is undefined. */
export interface ObjectEntry {
  key: string | undefined;
  node: ES.Node;
}

/** Every key that an object may have, with spreads opened. */
export function entriesOf(flow: Flow, holder: Source, seen = new Set<ES.Node>()): ObjectEntry[] {
  const object = nodeOf(holder);
  if (hasNoMembers(holder) || object?.type === 'Literal' || (object && seen.has(object))) return [];
  if (object?.type !== 'ObjectExpression') return [{ key: undefined, node: holder.start.node }];
  seen.add(object);
  const copied = ({ node, frame }: Expression): ObjectEntry[] =>
    flow.sourcesOf(node, frame).flatMap((each) => entriesOf(flow, each, seen));
  const { assigned, merged } = flow.changesTo(holder);
  return [
    ...object.properties.flatMap((entry) =>
      entry.type === 'Property'
        ? { key: keyOf(entry), node: entry }
        : copied({ node: entry.argument, frame: holder.start.frame }),
    ),
    ...assigned.map(({ key, target }) => ({ key, node: target })),
    ...merged.flatMap(copied),
  ];
}
