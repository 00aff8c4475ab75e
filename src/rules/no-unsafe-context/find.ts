import type { Enclosure } from '../../libraries/types.js';
import type { Hole, Template } from '../../templates/template.js';
import { splitWordAt, type SplitWord } from './split-words.js';

/** The hole comes right after a `$NAME`, which the value's first letters would make longer. */
function followsVariable({ script }: Template, { word, offset, run }: Hole): boolean {
  let start = offset;
  while (/\w/.test(script.text.charAt(start - 1))) start--;
  if (!/^\$[A-Za-z_]/.test(script.text.slice(start - 1, offset))) return false;
  return !!word?.segments.some(
    (each) => each.kind === 'expansion' && each.end === offset && each.run === run,
  );
}

/** The hole stands as in `"${NAME:-...}"`, with the quotes further out. */
const isInQuotedExpansion = ({ quoting, run }: Hole): boolean => quoting === 'double' && !run;

/** Here only certain characters do harm, and the author of a constant has seen it work. */
const SPARES_CONSTANTS: ReadonlySet<Enclosure> = new Set(['comment', 'backticks', 'after-dollar']);

export type UnsafePlace = Enclosure | 'misread' | 'in-expansion' | 'after-variable' | SplitWord;

/** Why the library's quoting does not hold where the hole stands. */
export function unsafePlaceOf(template: Template, hole: Hole): UnsafePlace | undefined {
  const { library } = template;
  const { enclosure, value } = hole;
  if (hole.isUnparsed || value.isRaw || value.needsNoQuotes) return undefined;
  if (!enclosure) {
    if (hole.isMisread) return 'misread';
    const split = splitWordAt(template, hole);
    if (split) return split;
    if (value.isConstant) return undefined;
    if (library.scansQuotes && isInQuotedExpansion(hole)) return 'in-expansion';
    return followsVariable(template, hole) ? 'after-variable' : undefined;
  }
  const isSpared = value.isConstant && SPARES_CONSTANTS.has(enclosure);
  return library.unsafeEnclosures.has(enclosure) && !isSpared ? enclosure : undefined;
}
