import { reachesOnly } from '../flow/onward.js';
import { onlyValueOf, meansTheSameAt } from '../flow/variables.js';
import { unwrap } from '../javascript/nodes.js';
import { variableOf } from '../javascript/scopes.js';
import type { Hole, Template } from '../templates/template.js';
import type { TreatedPiece } from '../values/shapes.js';
import { keepOnly, replaceNode, type Edit } from './edit.js';
import { removeDeclaration } from './remove-declaration.js';

export const SPARE_ESCAPING_RISK =
  'The program may hand the text on to a shell, which needs the escaping.';

/** The name of the text before it was escaped, if the hole can read it instead of the result. */
function originalName(hole: Hole, { call, subject }: TreatedPiece): string | undefined {
  const read = unwrap(hole.node);
  const isDeclared = subject.type === 'Identifier' && variableOf(subject) !== undefined;
  return isDeclared && onlyValueOf(read) === call && meansTheSameAt(read, subject)
    ? subject.name
    : undefined;
}

/** Gives a hole its value unescaped, and leaves other readers of the escaped text as they are. */
export function removeEscaping(
  { file }: Template,
  hole: Hole,
  piece = hole.value.handEscaping,
): Edit[] | undefined {
  if (!piece?.isRemovable) return undefined;
  const isOnlyReader = reachesOnly(file.flow, piece.call, hole.node);
  const name = originalName(hole, piece);
  if (name === undefined) return isOnlyReader ? keepOnly(piece.call, piece.subject) : undefined;
  return [
    ...(isOnlyReader ? removeDeclaration(piece.call) : []),
    replaceNode(unwrap(hole.node), name),
  ];
}
