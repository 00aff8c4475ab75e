import type { Rewrite } from '../../edits/edit.js';
import { toArray } from '../../edits/to-array.js';
import type { Hole, Template } from '../../templates/template.js';
import { outline } from '../../values/outline.js';
import type { OptionalFlag } from './find.js';

/** Makes an optional flag give no argument when it is off. */
export function flagToArray(
  template: Template,
  hole: Hole,
  flag: OptionalFlag,
): Rewrite | undefined {
  if (flag.isItem) return undefined;
  const inPlace = toArray(template, hole.node, { splits: false });
  // A string with a space has a second fault, which an array around it would only hide.
  const hasSpace = hole.value.shapes.some(
    (shape) => shape.kind === 'text' && /\s/.test(outline(shape)),
  );
  if (inPlace?.length && !hasSpace) return { edits: inPlace, isSafe: flag.isCertain };
  const edits = toArray(template, hole.node, { splits: true });
  return edits?.length ? { edits, isSafe: false } : undefined;
}
