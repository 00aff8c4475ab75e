import type { Library } from '../libraries/library.js';
import { fixed, holdsOpenPiece, join, spellingsOf, union } from './constructors.js';
import { isLikely } from './operations.js';
import {
  isShellTreatment,
  type Piece,
  type Shape,
  type TextShape,
  type TreatedPiece,
  type UnknownShape,
  type Value,
} from './shapes.js';
import { inertSample } from './text-sources.js';

/** The questions that rules ask of a hole's value. */
export interface HoleValue {
  shapes: Value;
  /** The text that the value can put into a command, wrappers and arrays opened. */
  spellings: readonly TextShape[];
  /** No outside text gets into it. */
  isConstant: boolean;
  /** The library puts it, or each of its items, into the command with no quotes. */
  needsNoQuotes: boolean;
  isRaw: boolean;
  mayBeRaw: boolean;
  isLiteral: boolean;
  mayBeLiteral: boolean;
  mayBeArray: boolean;
  /** Something in the code suggests null or undefined. */
  mayBeNullish: boolean;
  isNeverNullish: boolean;
  /** Known to be a string or number, or nullish. */
  isPrimitive: boolean;
  /** Escaping or quoting for a shell that the code has already done. */
  handEscaping: TreatedPiece | undefined;
  /** The module of the project that may decide it, but could not be followed. */
  unread: string | undefined;
}

/** Turns `{ raw: text }` into what `raw(text)` gives, for a library that reads it so. */
export function withRawObjects(value: Value, library: Library): Value {
  return value.map((shape) => {
    if (shape.kind !== 'object' || !library.hasRawObjects || !shape.keys().includes('raw'))
      return shape;
    return { kind: 'raw', inner: spellingsOf(shape.member('raw', shape.node)), node: shape.node };
  });
}

function spellingsInHole(shape: Shape): Value {
  if (shape.kind === 'raw' || shape.kind === 'literal') return shape.inner;
  if (shape.kind === 'nullish') return shape.isRemote ? [] : fixed('');
  return shape.kind === 'array' ? join(shape, fixed(' ')) : spellingsOf([shape]);
}

function isPlain({ pieces }: TextShape, library: Library): boolean {
  const isUnquoted = (piece: Piece): boolean => {
    const sample = inertSample(piece);
    return sample !== undefined && library.plainValue.test(sample);
  };
  return pieces.length > 0 && pieces.every(isUnquoted);
}

/** Doubled backslashes alone are as often meant for a pattern as for a shell. */
const isForShell = (piece: TreatedPiece): boolean =>
  isShellTreatment(piece) && piece.escapes !== '\\';

/** Escaping counts when no quotes in the text around it are there to need it. */
function handEscapingIn({ pieces }: TextShape): TreatedPiece | undefined {
  const piece = pieces.filter((each) => each.kind === 'treated').find(isForShell);
  if (!piece || pieces.length === 1) return piece;
  const hasQuotes = pieces.some((each) => each.kind === 'fixed' && /["']/.test(each.text));
  return piece.treatment === 'escaped' && !hasQuotes ? piece : undefined;
}

/** The texts that become arguments of their own: an array's items, or else the whole value. */
function argumentTextsOf(shapes: Value): TextShape[] {
  return shapes.flatMap((shape) =>
    spellingsOf(shape.kind === 'array' ? shape.leaves : spellingsInHole(shape)),
  );
}

export function holeValueOf(value: Value, library: Library): HoleValue {
  const shapes = withRawObjects(value, library);
  const spellings = spellingsOf(union(shapes.map(spellingsInHole)));
  const likely = shapes.filter(isLikely).map(({ kind }) => kind);
  const mayBeRaw = likely.includes('raw');
  const mayBeLiteral = likely.includes('literal');
  const mayBeArray = likely.includes('array');
  const isRaw = mayBeRaw && likely.every((kind) => kind === 'raw');
  const words = mayBeArray ? argumentTextsOf(shapes) : spellings;
  return {
    shapes,
    spellings,
    isConstant: !holdsOpenPiece(spellings),
    needsNoQuotes: words.length > 0 && words.every((each) => isPlain(each, library)),
    isRaw,
    mayBeRaw,
    isLiteral: mayBeLiteral && likely.every((kind) => kind === 'literal'),
    mayBeLiteral,
    mayBeArray,
    mayBeNullish: likely.includes('nullish'),
    isNeverNullish: shapes.every((shape) =>
      shape.kind === 'unknown' ? shape.isPresent : shape.kind !== 'nullish',
    ),
    isPrimitive: shapes.every((shape) => shape.kind === 'text' || shape.kind === 'nullish'),
    unread: shapes.find(
      (shape): shape is UnknownShape => shape.kind === 'unknown' && !!shape.unread,
    )?.unread,
    handEscaping: isRaw
      ? undefined
      : (mayBeArray ? [...spellings, ...words] : spellings).map(handEscapingIn).find(Boolean),
  };
}
