import { remember } from '../memo.js';
import type { QuotedRun } from '../shell/types.js';
import type { Range } from './ast.js';
import { readsAsSeveral } from './joined-arguments.js';
import type { Hole, Template } from './template.js';
import { outline } from './values/facts.js';

/** The holes inside one pair of the author's quotes. */
export interface QuotedValues {
  /** Absent where the quotes stand further out, as in `"${NAME:-...}"`. */
  run: QuotedRun | undefined;
  range: Range;
  holes: Hole[];
  /** Those that the quotes harm, on some version in use. */
  harmed: Hole[];
  /** The quotes hold one hole and nothing else. */
  isLone: boolean;
}

export function isHarmedByQuotes({ library }: Template, { quoting, value }: Hole): boolean {
  if (quoting === 'none' || !library.breaksQuotedValues) return false;
  return library.lacks.has('quotes') || !(value.isRaw || value.needsNoQuotes);
}

const GLOB_OR_EXPANSION = /[*?$]|^~/;
const PATHS = /^[^\s./]*[./]\S+(?: +[^\s./]*[./]\S+)+$/;

/** Single quotes cancel the library's, and the value looks meant for the shell to expand or split. */
export function mayRelyOnShell(template: Template, hole: Hole): boolean {
  if (hole.quoting !== 'single' || !isHarmedByQuotes(template, hole)) return false;
  if (hole.script || hole.argument?.isFreeText) return false;
  const texts = hole.value.spellings.map(outline);
  return (
    readsAsSeveral(hole) || texts.some((text) => GLOB_OR_EXPANSION.test(text) || PATHS.test(text))
  );
}

/** The quotes open the target of a redirection, where the library would take a bare value for data. */
export function opensFileName({ library }: Template, { run, holes }: QuotedValues): boolean {
  const word = holes[0]?.word;
  return !!library.redirectsToValues && word?.role === 'redirect' && word.start === run?.start;
}

/** The hole comes right after a `$NAME`, which the value's first letters would make longer. */
export function followsVariable({ script }: Template, { word, offset, run }: Hole): boolean {
  let start = offset;
  while (/\w/.test(script.text.charAt(start - 1))) start--;
  if (!/^\$[A-Za-z_]/.test(script.text.slice(start - 1, offset))) return false;
  return !!word?.segments.some(
    (each) => each.kind === 'expansion' && each.end === offset && each.run === run,
  );
}

/** The hole stands as in `"${NAME:-...}"`, with the quotes further out. */
export const isInQuotedExpansion = ({ quoting, run }: Hole): boolean =>
  quoting === 'double' && !run;

/** The hole is only a part of another interpreter's program. */
export const isPartOfScript = ({ script }: Hole): boolean =>
  script !== undefined && !script.isOneHole;

export function quotedValuesOf(template: Template): QuotedValues[] {
  if (template.holes.every(({ quoting }) => quoting === 'none')) return [];
  const groups = new Map<QuotedRun | Hole, QuotedValues>();
  for (const hole of template.holes) {
    const { run } = hole;
    if (hole.quoting === 'none') continue;
    const group = remember(groups, run ?? hole, () => ({
      run,
      range: run ? template.text.rangeOf(run) : hole.range,
      holes: [],
      harmed: [],
      isLone: run?.segments.length === 1,
    }));
    group.holes.push(hole);
    if (isHarmedByQuotes(template, hole)) group.harmed.push(hole);
  }
  return [...groups.values()];
}
