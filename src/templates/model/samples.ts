import type { Library } from '../../libraries/library.js';
import { exactText, spellingsOf } from '../../values/constructors.js';
import { isConstantValue } from '../../values/operations.js';
import type { Piece, Shape, Value } from '../../values/shapes.js';
import { piecesOf } from '../../values/text-sources.js';

/** One value that a hole could hold. */
export type Sample =
  | { kind: 'text' | 'raw' | 'literal'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'nullish' };

/** What to try for the text that comes from outside the source. */
export interface OutsideText {
  /** For text that the code goes on to escape, this is the text before that. */
  textOf(piece: Piece): string;
  /** Of a value's alternatives, one with such a piece is taken. */
  isWanted?(piece: Piece): boolean;
}

/** Stands for text that the source decides but does not spell out. */
const SOME_CONSTANT = '...';

const contentOf = (shape: Shape): Value =>
  shape.kind === 'raw' || shape.kind === 'literal' ? shape.inner : [shape];

/** The alternative that shows most: one with outside text, else one that is not empty. */
const clearestOf = (value: Value, { isWanted }: OutsideText): Shape | undefined =>
  (isWanted && value.find((shape) => piecesOf(contentOf(shape)).some(isWanted))) ??
  value.find((shape) => !isConstantValue(contentOf(shape))) ??
  value.find((shape) => shape.kind !== 'nullish' && exactText(shape) !== '') ??
  value[0];

function pieceText(piece: Piece, library: Library, outside: OutsideText): string {
  if (piece.kind === 'fixed') return piece.text;
  if (piece.kind === 'inert') return piece.sample;
  if (piece.kind === 'outside') return outside.textOf(piece);
  if (piece.kind === 'constant' || piece.isConstant) return SOME_CONSTANT;
  const text = outside.textOf(piece);
  if (piece.treatment === 'json') return JSON.stringify(text);
  if (piece.treatment === 'doubled') return text.replaceAll("'", "''");
  if (piece.escapes === '') return library.splice(text, 'none');
  const escape = (character: string): string =>
    character === "'" && piece.isSound ? `'\\''` : `\\${character}`;
  return Array.from(text, (each) => (piece.escapes.includes(each) ? escape(each) : each)).join('');
}

export function sampleOf(value: Value, library: Library, outside: OutsideText): Sample {
  const textOf = (inner: Value): string => {
    const shape = clearestOf(inner, outside);
    const [{ pieces = [] } = {}] = spellingsOf(shape ? [shape] : []);
    return pieces.map((piece) => pieceText(piece, library, outside)).join('');
  };
  const shape = clearestOf(value, outside);
  if (!shape || shape.kind === 'nullish') return { kind: 'nullish' };
  if (shape.kind === 'raw' || shape.kind === 'literal') {
    return { kind: shape.kind, text: textOf(shape.inner) };
  }
  if (shape.kind !== 'array') return { kind: 'text', text: textOf([shape]) };
  return {
    kind: 'list',
    items: (shape.elements ?? shape.leaves.map((leaf) => [leaf])).map(textOf),
  };
}
