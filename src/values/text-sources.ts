// What kind of outside text a value holds. That decides when a fault strikes, never whether it is reported.
import { INERT_TEXT } from '../libraries/quoting.js';
import { arrayOf, spellingsOf } from './constructors.js';
import type { Piece, Shape, TextSource, Value } from './shapes.js';

/** Text that is made of several kinds counts as the first of them. */
const BY_RISK: readonly TextSource[] = [
  'request',
  'event',
  'argument',
  'input',
  'free-text',
  'folder',
];

/** A name cannot make these anything else. It can the others, as in `argv.version`. */
const FIRM: readonly TextSource[] = ['request', 'argument', 'folder', 'word'];

/** The characters that an inert piece holds, or undefined for any other piece. */
export function inertSample(piece: Piece): string | undefined {
  if (piece.kind === 'inert') return piece.sample;
  return piece.kind === 'fixed' && INERT_TEXT.test(piece.text) ? piece.text : undefined;
}

export const sourceOf = (piece: Piece): TextSource | undefined =>
  piece.kind === 'outside' || piece.kind === 'treated' ? piece.source : undefined;

export const isFromStranger = (piece: Piece): boolean =>
  sourceOf(piece) === 'request' || sourceOf(piece) === 'event';

/** It is from whoever starts the script, who could run any command anyway. */
export const isFromOperator = (piece: Piece): boolean =>
  sourceOf(piece) === 'argument' || sourceOf(piece) === 'input';

/** The source shows that quotes and other signs can turn up in it. Escaping it shows that too. */
export function mayHoldSigns(piece: Piece): boolean {
  const source = sourceOf(piece);
  if (source === undefined) return piece.kind === 'treated';
  return source !== 'word' && source !== 'folder';
}

export const mayHoldSpace = (piece: Piece): boolean =>
  mayHoldSigns(piece) || sourceOf(piece) === 'folder';

export const isPlainPiece = (piece: Piece): boolean =>
  sourceOf(piece) === 'word' || inertSample(piece) !== undefined;

export const piecesOf = (value: Value): Piece[] =>
  spellingsOf(value).flatMap(({ pieces }) => pieces);

/** Whichever way it turns out, the value is one plain word in practice. */
export const isOneWord = (value: Value): boolean => piecesOf(value).every(isPlainPiece);

/** The source shows that the value can be more than one plain word. */
export const isMoreThanWord = (value: Value): boolean =>
  piecesOf(value).some((piece) =>
    piece.kind === 'fixed' ? inertSample(piece) === undefined : mayHoldSpace(piece),
  );

export const mayTakeHint = (shape: Shape): boolean =>
  shape.kind === 'text'
    ? shape.pieces.some(({ kind }) => kind === 'outside')
    : shape.kind === 'unknown' || shape.kind === 'array';

function givesWay(known: TextSource | undefined, hint: TextSource): boolean {
  if (known === undefined) return true;
  if (FIRM.includes(known)) return false;
  return hint === 'word' || BY_RISK.indexOf(hint) < BY_RISK.indexOf(known);
}

/** A check in the code `isProven`, and replaces all that was known. */
function hinted(shape: Shape, hint: TextSource, isProven: boolean): Shape {
  const isOpen = (source: TextSource | undefined): boolean => isProven || givesWay(source, hint);
  if (shape.kind === 'unknown') return isOpen(shape.source) ? { ...shape, source: hint } : shape;
  if (shape.kind !== 'text') return shape;
  // Each part of a version is a plain word, but a part of a message need not be free text.
  const isForParts = hint === 'word' || shape.pieces.length === 1;
  const takesHint = (piece: Piece): boolean =>
    isForParts && piece.kind === 'outside' && isOpen(piece.source);
  if (!shape.pieces.some(takesHint)) return shape;
  const pieces = shape.pieces.map((piece) =>
    takesHint(piece) ? { ...piece, source: hint } : piece,
  );
  return { ...shape, pieces };
}

/** Adds a hint to the outside text in a value. */
export function withHint(value: Value, hint: TextSource | null | undefined): Value {
  if (!hint) return value;
  return value.map((shape) =>
    shape.kind === 'array' && !shape.elements
      ? arrayOf(shape.items.map((item) => hinted(item, hint, false)))
      : hinted(shape, hint, false),
  );
}

/** The code has checked that the value is a plain word. */
export const asChecked = (value: Value): Value => value.map((shape) => hinted(shape, 'word', true));

function sourcesIn(shape: Shape): (TextSource | undefined)[] {
  if (shape.kind === 'array') return shape.leaves.flatMap(sourcesIn);
  if (shape.kind !== 'text') return shape.kind === 'unknown' ? [shape.source] : [];
  return shape.pieces.map((piece) => (piece.kind === 'outside' ? piece.source : undefined));
}

function riskiestSource(sources: readonly (TextSource | undefined)[]): TextSource | undefined {
  return BY_RISK.find((source) => sources.includes(source));
}

/** The one kind that a whole value counts as. */
export function sourceOfValue(value: Value): TextSource | undefined {
  const others = piecesOf(value).filter((piece) => !isPlainPiece(piece));
  if (others.length === 0) return 'word';
  const riskiest = riskiestSource(others.map(sourceOf));
  // A sentence that names a folder is none itself.
  const isMixed = riskiest === 'folder' && others.some((piece) => sourceOf(piece) !== riskiest);
  return isMixed ? undefined : riskiest;
}

/** It holds text that no name can make a plain word, and so stays input when it is parsed. */
export const holdsRawInput = (shape: Shape): boolean =>
  sourcesIn(shape).some((source) => source === 'request' || source === 'argument');

/** A value that is made from another, in a way that is not followed, is of the same kind. */
export const derivedFrom = (origin: Value, value: Value): Value =>
  withHint(value, riskiestSource(origin.flatMap(sourcesIn)));
