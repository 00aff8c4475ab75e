// The related places of a report on a value.
import { fileOf, lineOf } from '../../javascript/source-file.js';
import type { Hole, Template } from '../../templates/template.js';
import { originOf } from '../../templates/value-origin.js';
import { nodeOfPiece } from '../../values/injected-text.js';
import type { Piece } from '../../values/shapes.js';
import { isFromOperator, isFromStranger, sourceOf } from '../../values/text-sources.js';
import type { RelatedPlace, Report } from './report.js';

/** For a fault that is in the value itself: every use of one such value is one report. */
export function madeAt(template: Template, hole: Hole): Pick<Report, 'cause' | 'related'> {
  const origin = originOf(template, hole.node);
  return origin
    ? { cause: origin, related: [{ at: origin, label: 'The value is made here' }] }
    : {};
}

const hasKnownSource = (piece: Piece): boolean =>
  isFromStranger(piece) || isFromOperator(piece) || sourceOf(piece) === 'folder';

/** Where outside text gets into the script, if the source shows that on another line than the hole's. */
export function comesFrom(template: Template, hole: Hole, given?: Piece): RelatedPlace[] {
  const piece = given ?? hole.value.spellings.flatMap(({ pieces }) => pieces).find(hasKnownSource);
  const node = piece?.kind === 'treated' ? piece.subject : nodeOfPiece(piece);
  if (!piece || !node || !hasKnownSource(piece)) return [];
  const at = originOf(template, node) ?? node;
  const isInSight = fileOf(at) === fileOf(hole.node) && lineOf(at) === lineOf(hole.node);
  return isInSight ? [] : [{ at, label: 'The value comes from here' }];
}
