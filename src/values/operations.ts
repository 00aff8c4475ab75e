import type { TSESTree as ES } from '@typescript-eslint/utils';
import { onlyItem } from '../lists.js';
import {
  anyText,
  arrayOf,
  CONSTANT,
  exactText,
  FALSE,
  fixed,
  holdsOpenPiece,
  inert,
  isOpenPiece,
  NULLISH,
  NUMBER,
  primitive,
  REMOTELY_NULLISH,
  spellingsOf,
  union,
  unknown,
  unreadValue,
} from './constructors.js';
import type { Shape, TreatedPiece, Value } from './shapes.js';
import { derivedFrom, inertSample, isOneWord } from './text-sources.js';

/** Stands for a value inside its own definition. It adds nothing to what the rest contributes. */
export const CYCLE: Value = NUMBER.map((shape) => ({ ...shape }));

export function isFalsy(shape: Shape): boolean {
  if (shape.kind !== 'text') return shape.kind === 'nullish';
  const text = exactText(shape);
  return shape.primitive ? text === 'false' || text === '0' : text === '';
}

/** Anything but a null or undefined that nothing in the code suggests. */
export const isLikely = (shape: Shape): boolean => shape.kind !== 'nullish' || !shape.isRemote;

const present = (shape: Shape): Shape =>
  shape.kind === 'unknown' ? { ...shape, isPresent: true } : shape;

export const whenPresent = (value: Value): Value =>
  value.filter((shape) => shape.kind !== 'nullish').map(present);

export const whenTruthy = (value: Value): Value =>
  value.filter((shape) => !isFalsy(shape)).map(present);

export function whenFalsy(value: Value): Value {
  return union(
    value.map((shape) => {
      if (isFalsy(shape)) return [shape];
      if (shape.kind === 'unknown') return [...FALSE, ...NULLISH];
      if (shape.kind !== 'text' || shape.pieces.some((piece) => piece.kind === 'fixed')) return [];
      return shape.primitive ? primitive(0) : fixed('');
    }),
  );
}

const unknownPartOf = (shape: Shape, node: ES.Node): Value =>
  derivedFrom([shape], unreadValue(node, shape.kind === 'unknown' ? shape.unread : undefined));

/** What iterating over a value yields; `node` is blamed when that is unknown. */
export function itemsOf(value: Value, node: ES.Node): Value {
  return union(
    value.map((shape) => {
      if (shape.kind === 'array') return shape.items;
      return shape.kind === 'nullish' || CYCLE.includes(shape) ? [] : unknownPartOf(shape, node);
    }),
  );
}

/** A property of a value. An undefined key may be any of them. */
export function propertyOf(value: Value, key: string | undefined, node: ES.Node): Value {
  if (key === 'length' && value.every((shape) => shape.kind !== 'object')) return NUMBER;
  const found = value.map((shape): Value => {
    if (shape.kind === 'nullish') return [];
    if (shape.kind === 'array' && (key === undefined || /^\d+$/.test(key))) {
      return shape.elements?.[Number(key)] ?? [...shape.items, ...REMOTELY_NULLISH];
    }
    if (CYCLE.includes(shape)) return CYCLE;
    if (shape.kind === 'raw' && key === 'raw') return shape.inner;
    return 'member' in shape && shape.member ? shape.member(key, node) : unknownPartOf(shape, node);
  });
  const result = union(found);
  return result.length > 0 ? result : unknown(node);
}

export function keysOf(value: Value, node: ES.Node): Value {
  const keyOfObject = (key: string | undefined): Value =>
    key === undefined ? anyText(node) : fixed(key);
  return union(
    value.flatMap((shape) => {
      if (shape.kind === 'array') return [NUMBER];
      return shape.kind === 'object' ? shape.keys().map(keyOfObject) : [anyText(node)];
    }),
  );
}

export const valuesOf = (value: Value, node: ES.Node): Value =>
  propertyOf(value, undefined, node).filter((shape) => !REMOTELY_NULLISH.includes(shape));

/** What `entries()` gives: an array of pairs. */
export const pairsOf = (keys: Value, values: Value): Value => [
  arrayOf([arrayOf(union([keys, values]), [keys, values])]),
];

/** Text made of parts of the inputs, in a way that is not followed. */
export function rearranged(inputs: readonly Value[], node: ES.Node): Value {
  const pieces = inputs.flatMap(spellingsOf).flatMap((shape) => shape.pieces);
  if (pieces.some(isOpenPiece))
    return inputs.every(isOneWord)
      ? anyText(node, 'word')
      : derivedFrom(inputs.flat(), anyText(node));
  const samples = pieces.map(inertSample);
  if (samples.length === 0 || samples.includes(undefined)) return CONSTANT;
  return inert([...new Set(samples.join(''))].join(''));
}

const isWhollyOutside = (shape: Shape): boolean =>
  shape.kind === 'text'
    ? shape.pieces.length === 1 &&
      shape.pieces.every((piece) => piece.kind === 'outside' && !piece.printedWrapper)
    : shape.kind === 'unknown' || shape.kind === 'nullish';

/** Blames a variable, rather than its source, for a value that is outside text and nothing else. */
export function blameOn(node: ES.Node, value: Value): Value {
  if (!value.every(isWhollyOutside)) return value;
  return value.map((shape) => {
    if (shape.kind === 'text')
      return { ...shape, pieces: shape.pieces.map((piece) => ({ ...piece, node })) };
    return shape.kind === 'unknown' ? { ...shape, node } : shape;
  });
}

export const isConstantValue = (value: Value): boolean => !holdsOpenPiece(spellingsOf(value));

/** The treated piece that a value wholly is. */
export function onlyTreatment(value: Value): TreatedPiece | undefined {
  const shape = onlyItem(value);
  const piece = shape?.kind === 'text' ? onlyItem(shape.pieces) : undefined;
  return piece?.kind === 'treated' ? piece : undefined;
}

export const isArray = (value: Value): boolean =>
  whenPresent(value).every(({ kind }) => kind === 'array');
