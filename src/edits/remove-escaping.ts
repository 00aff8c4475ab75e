import type { TSESTree as ES } from '@typescript-eslint/utils';
import { reachesOnly } from '../flow/onward.js';
import { onlyExpressionOf, writesOf } from '../javascript/bindings.js';
import { unwrap } from '../javascript/nodes.js';
import { variableAt, variableOf } from '../javascript/scopes.js';
import { countCommentsIn, fileOf } from '../javascript/source-file.js';
import type { Hole, Template } from '../templates/template.js';
import type { TreatedPiece } from '../values/shapes.js';
import { keepOnly, replaceNode, type Edit } from './edit.js';

/** Removes the statement that declares only the result of `call`, if it has its lines to itself. */
function removeDeclaration(call: ES.Node): Edit[] {
  const statement = call.parent?.parent;
  if (statement?.type !== 'VariableDeclaration' || statement.declarations.length > 1) return [];
  const [start, end] = statement.range;
  const { text } = fileOf(call);
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const lineEnd = text.indexOf('\n', end) + 1;
  const around = text.slice(lineStart, start) + text.slice(end, lineEnd);
  const isAlone = lineEnd > 0 && around.trim() === '' && countCommentsIn(statement) === 0;
  return isAlone ? [{ range: [lineStart, lineEnd], text: '' }] : [];
}

/** The name of the text before it was escaped, if the hole can read it instead of the result. */
function originalName(hole: Hole, { call, subject }: TreatedPiece): string | undefined {
  const read = unwrap(hole.node);
  if (read.type !== 'Identifier' || subject.type !== 'Identifier') return undefined;
  const original = variableOf(subject);
  const isInReach =
    original !== undefined &&
    writesOf(original).length === 1 &&
    variableAt(read, subject.name) === original;
  return isInReach && onlyExpressionOf(variableOf(read)) === call ? subject.name : undefined;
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
