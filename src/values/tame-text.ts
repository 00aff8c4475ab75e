import { lastNameOf } from '../javascript/nodes.js';
import { inertSample } from './operations.js';
import type { Piece, TextShape } from './shapes.js';

const TOKEN_NAME =
  /(?:version|sha|hash|number|count|index|port|owner|repo(?:name)?|arch|platform|tag(?:name)?)$|^id$/i;

/** Outside text that in practice is one plain word: a path of the script's own, or by its name a token. */
export function isTame(piece: Piece): boolean {
  if (piece.kind !== 'outside' || piece.source === 'input') return false;
  const name = lastNameOf(piece.node) ?? '';
  return (
    piece.source === 'own-path' ||
    (TOKEN_NAME.test(name) && !/support|report|import|export|search/i.test(name)) ||
    /[a-z](?:Id|ID)$|_(?:id|ID)$/.test(name)
  );
}

export const isTameText = ({ pieces }: TextShape): boolean =>
  pieces.every((piece) => isTame(piece) || inertSample(piece) !== undefined);
