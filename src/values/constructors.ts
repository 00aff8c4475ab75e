import type { TSESTree as ES } from '@typescript-eslint/utils';
import { LIMITS } from '../limits.js';
import { onlyItem } from '../lists.js';
import type { ArrayShape, Piece, Shape, TextShape, TextSource, Value } from './shapes.js';

export const textOf = (...pieces: Piece[]): Value => [{ kind: 'text', pieces }];
export const fixed = (text: string): Value =>
  text === '' ? textOf() : textOf({ kind: 'fixed', text });
export const inert = (sample: string): Value => textOf({ kind: 'inert', sample });
export const anyText = (node: ES.Node, source?: TextSource): Value =>
  textOf({ kind: 'outside', node, source });
export const unknown = (node: ES.Node): Value => [{ kind: 'unknown', node }];

export const unreadValue = (node: ES.Node, module: string | undefined): Value => [
  { kind: 'unknown', node, unread: module },
];

export function primitive(value: number | bigint | boolean): Value {
  const pieces: Piece[] = [{ kind: 'fixed', text: String(value) }];
  return [{ kind: 'text', pieces, primitive: typeof value === 'boolean' ? 'boolean' : 'number' }];
}

export const CONSTANT = textOf({ kind: 'constant' });
export const NULLISH: Value = [{ kind: 'nullish' }];
export const REMOTELY_NULLISH: Value = [{ kind: 'nullish', isRemote: true }];
export const FALSE = primitive(false);
export const BOOLEAN: Value = [...primitive(true), ...FALSE];
export const NUMBER: Value = [
  { kind: 'text', pieces: [{ kind: 'inert', sample: '0' }], primitive: 'number' },
];

/** The text of a shape that is spelled out in full. */
export function exactText(shape: Shape): string | undefined {
  if (shape.kind !== 'text' || shape.pieces.length > 1) return undefined;
  const piece = shape.pieces[0];
  if (!piece) return '';
  return piece.kind === 'fixed' ? piece.text : undefined;
}

/** The one text that a value always is. */
export function onlyText(value: Value): string | undefined {
  const shape = onlyItem(value);
  return shape && exactText(shape);
}

/** Text that the source alone does not decide, and that may hold any character. */
export const isOpenPiece = (piece: Piece): boolean =>
  piece.kind === 'outside' || (piece.kind === 'treated' && !piece.isConstant);

export const holdsOpenPiece = (spellings: readonly TextShape[]): boolean =>
  spellings.some(({ pieces }) => pieces.some(isOpenPiece));

function summarise(pieces: readonly Piece[]): Piece {
  const outside = pieces.filter((piece) => piece.kind === 'outside');
  const open =
    outside.find(({ source }) => source && source !== 'word' && source !== 'folder') ??
    outside.find(({ source }) => source !== 'word') ??
    outside[0] ??
    pieces.find(isOpenPiece);
  if (open) return open.kind === 'treated' ? { kind: 'outside', node: open.call } : open;
  const isWord = (piece: Piece): boolean =>
    piece.kind === 'inert' || (piece.kind === 'fixed' && /^[\w./-]+$/.test(piece.text));
  return pieces.every(isWord) ? { kind: 'inert', sample: 'a-' } : { kind: 'constant' };
}

/** Shapes with the same identity tell the same, so one stands for all. */
function identityOf(shape: Shape): Shape | string {
  if (shape.kind === 'unknown' && !shape.member)
    return `unknown ${shape.isPresent} ${shape.isAsserted} ${shape.unread} ${shape.source}`;
  if (shape.kind !== 'text' || shape.joined) return shape;
  const text = exactText(shape);
  return text === undefined ? shape : `${shape.primitive} ${text}`;
}

/** Does what `flat()` does, many times faster. */
function shapesIn(values: readonly Value[]): Shape[] {
  const shapes: Shape[] = [];
  values.forEach((value) => value.forEach((shape) => shapes.push(shape)));
  return shapes;
}

/** Spellings past the limit are one summary. One that shows new escaping stays, as a summary would lose that. */
function beyondLimit(overflow: readonly TextShape[], kept: Value): Value {
  const shown = new Set(kept.flatMap((shape) => (shape.kind === 'text' ? shape.pieces : [])));
  const isNew = (piece: Piece): boolean => !isOpenPiece(piece) || !shown.has(piece);
  const showsEscaping = ({ pieces }: TextShape): boolean => {
    const shows = pieces.some((piece) => piece.kind === 'treated' && !shown.has(piece));
    if (shows) pieces.forEach((piece) => shown.add(piece));
    return shows;
  };
  const escaped = overflow.filter(showsEscaping);
  return [
    ...escaped,
    ...textOf(summarise(overflow.map(({ pieces }) => summarise(pieces.filter(isNew))))),
  ];
}

export function union(values: readonly Value[]): Value {
  const shapes = shapesIn(values);
  if (shapes.length <= 1) return shapes;
  const seen = new Set<Shape | string>();
  const kept: Shape[] = [];
  const overflow: TextShape[] = [];
  const moreItems: Value[] = [];
  let spellings = 0;
  let arrays = 0;
  for (const shape of shapes) {
    const key = identityOf(shape);
    if (seen.has(key)) continue;
    seen.add(key);
    if (shape.kind === 'text' && ++spellings > LIMITS.spellings) overflow.push(shape);
    else if (shape.kind === 'array' && ++arrays > LIMITS.spellings) moreItems.push(shape.items);
    else kept.push(shape);
  }
  if (moreItems.length > 0) kept.push(arrayOf(union(moreItems)));
  return overflow.length > 0 ? [...kept, ...beyondLimit(overflow, kept)] : kept;
}

function append(left: TextShape, right: TextShape): TextShape {
  const pieces = [...left.pieces];
  for (const piece of right.pieces) {
    const last = pieces.at(-1);
    const merges =
      last?.kind === 'fixed' &&
      piece.kind === 'fixed' &&
      last.text.length + piece.text.length <= LIMITS.textLength;
    if (merges) pieces[pieces.length - 1] = { kind: 'fixed', text: last.text + piece.text };
    else pieces.push(piece);
  }
  if (pieces.length > LIMITS.pieces) pieces.push(summarise(pieces.splice(LIMITS.pieces - 1)));
  return { kind: 'text', pieces };
}

/** Every pairing while there are few; past that, each alternative at least once. */
function pairUp(left: readonly TextShape[], right: readonly TextShape[]): TextShape[] {
  const head = onlyItem(left);
  if (head && right.length <= LIMITS.combinations)
    return right.map((second) => append(head, second));
  if (left.length * right.length <= LIMITS.combinations) {
    return left.flatMap((first) => right.map((second) => append(first, second)));
  }
  return Array.from({ length: Math.max(left.length, right.length) }).flatMap((_, index) => {
    const first = left[index % left.length];
    const second = right[index % right.length];
    return first && second ? [append(first, second)] : [];
  });
}

/** What a value is once JavaScript has turned it into a string. */
export function spellingsOf(value: Value): TextShape[] {
  const only = onlyItem(value);
  if (only?.kind === 'text' && !only.primitive) return [only];
  const texts = value.map((shape): Value => {
    switch (shape.kind) {
      case 'text':
        return [shape.primitive ? { kind: 'text', pieces: shape.pieces } : shape];
      case 'nullish':
        return shape.isRemote && value.length > 1 ? [] : fixed('undefined');
      case 'array':
        return join({ ...shape, items: shape.leaves, elements: undefined }, fixed(','));
      case 'raw':
      case 'literal':
        return textOf({ kind: 'outside', node: shape.node, printedWrapper: shape.kind });
      case 'unknown':
        return anyText(shape.node, shape.source);
      default:
        return anyText(shape.node);
    }
  });
  return union(texts).filter((shape) => shape.kind === 'text');
}

export function concat(values: readonly Value[]): TextShape[] {
  const empty: TextShape[] = [{ kind: 'text', pieces: [] }];
  return values.reduce<TextShape[]>((left, right) => pairUp(left, spellingsOf(right)), empty);
}

/** JavaScript's `+`. */
export function add(left: Value, right: Value): Value {
  const isNumeric = [...left, ...right].every(
    (shape) => shape.kind === 'nullish' || (shape.kind === 'text' && shape.primitive),
  );
  return isNumeric ? NUMBER : concat([left, right]);
}

export function join({ items, elements }: ArrayShape, separator: Value): TextShape[] {
  if (elements)
    return concat(elements.flatMap((item, index) => (index ? [separator, item] : [item])));
  return items.length === 0 ? concat([]) : concat([items, separator, items]);
}

/** The value with each array replaced by its items, however deep they lie. */
export const withArraysOpened = (value: Value): Value =>
  shapesIn(value.map((shape) => (shape.kind === 'array' ? shape.leaves : [shape])));

export const textsIn = (value: Value): TextShape[] =>
  value.filter((shape) => shape.kind === 'text');

export const arraysIn = (value: Value): ArrayShape[] =>
  value.filter((shape) => shape.kind === 'array');

export function arrayOf(items: Value, elements?: readonly Value[]): ArrayShape {
  return {
    kind: 'array',
    items,
    elements: elements && elements.length <= LIMITS.elements ? elements : undefined,
    leaves: union([withArraysOpened(items)]),
  };
}
