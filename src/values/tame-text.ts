import { resolved } from '../javascript/bindings.js';
import { lastNameOf } from '../javascript/nodes.js';
import { INERT_TEXT } from '../libraries/quoting.js';
import { spellingsOf } from './constructors.js';
import type { Piece, Value } from './shapes.js';

const TOKEN_NAME =
  /(?:version|sha|hash|number|count|index|port|owner|login|repo(?:name)?|arch|platform|tag(?:name)?)$|^id$/i;

const isTokenName = (name = ''): boolean =>
  (TOKEN_NAME.test(name) && !/support|report|import|export|search/i.test(name)) ||
  /[a-z](?:Id|ID)$|_(?:id|ID)$/.test(name);

/** The characters that an inert piece holds, or undefined for any other piece. */
export function inertSample(piece: Piece): string | undefined {
  if (piece.kind === 'inert') return piece.sample;
  return piece.kind === 'fixed' && INERT_TEXT.test(piece.text) ? piece.text : undefined;
}

/** Outside text that in practice is one plain word: a path of the script's own, or by its name a token. */
export function isTame(piece: Piece): boolean {
  if (piece.kind !== 'outside') return piece.kind === 'treated' && !!piece.isTame;
  const { node, source } = piece;
  if (source) return source === 'tame';
  return [node, resolved(node) ?? node].some((each) => isTokenName(lastNameOf(each)));
}

/** Whichever way it turns out, the value is one plain word in practice. */
export const isTameValue = (value: Value): boolean =>
  spellingsOf(value).every(({ pieces }) =>
    pieces.every((piece) => isTame(piece) || inertSample(piece) !== undefined),
  );
