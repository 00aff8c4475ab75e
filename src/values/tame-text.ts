import { resolved } from '../javascript/bindings.js';
import { lastNameOf } from '../javascript/nodes.js';
import { inertSample } from './operations.js';
import type { Piece, TextShape } from './shapes.js';

const TOKEN_NAME =
  /(?:version|sha|hash|number|count|index|port|owner|login|repo(?:name)?|arch|platform|tag(?:name)?)$|^id$/i;

const isTokenName = (name = ''): boolean =>
  (TOKEN_NAME.test(name) && !/support|report|import|export|search/i.test(name)) ||
  /[a-z](?:Id|ID)$|_(?:id|ID)$/.test(name);

/** Outside text that in practice is one plain word: a path of the script's own, or by its name a token. */
export function isTame(piece: Piece): boolean {
  if (piece.kind === 'outside' && piece.source) return piece.source === 'own-path';
  // Escaping leaves a plain word as it is.
  const node =
    piece.kind === 'outside'
      ? piece.node
      : piece.kind === 'treated' && piece.escapes && piece.subject;
  return !!node && [node, resolved(node) ?? node].some((each) => isTokenName(lastNameOf(each)));
}

export const isTameText = ({ pieces }: TextShape): boolean =>
  pieces.every((piece) => isTame(piece) || inertSample(piece) !== undefined);
