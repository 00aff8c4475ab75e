// The related places of a report on a value.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { fileOf, lineOf } from '../../javascript/source-file.js';
import type { Hole, Template } from '../../templates/template.js';
import { originOf, type Viewpoint } from '../../templates/value-origin.js';
import { subjectOf } from '../../values/injected-text.js';
import type { Piece } from '../../values/shapes.js';
import { isFromOperator, isFromStranger, piecesOf, sourceOf } from '../../values/text-sources.js';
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

/** Where outside text gets into the script, if the source shows that on another line than `used`. */
function entryOf(viewpoint: Viewpoint, used: ES.Node, piece: Piece | undefined): RelatedPlace[] {
  const node = piece && hasKnownSource(piece) ? subjectOf(piece) : undefined;
  const at = node && (originOf(viewpoint, node) ?? node);
  const isInSight = !at || (fileOf(at) === fileOf(used) && lineOf(at) === lineOf(used));
  return isInSight ? [] : [{ at, label: 'The value comes from here' }];
}

export const comesFrom = (template: Template, hole: Hole): RelatedPlace[] =>
  entryOf(template, hole.node, piecesOf(hole.value.spellings).find(hasKnownSource));

/** For outside text that becomes code at `used`: every such place of one value is one report. */
export function injectedFrom(
  viewpoint: Viewpoint,
  used: ES.Node,
  piece: Piece,
): Pick<Report, 'cause' | 'related'> {
  const node = subjectOf(piece);
  return { cause: node && originOf(viewpoint, node), related: entryOf(viewpoint, used, piece) };
}
