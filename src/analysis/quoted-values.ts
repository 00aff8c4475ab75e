import { remember } from '../memo.js';
import type { QuotedRun } from '../shell/types.js';
import type { Range } from './ast.js';
import { readsAsSeveral } from './joined-arguments.js';
import { isInCommandLine } from './later-shells.js';
import type { Hole, Template } from './template.js';
import { outline } from './values/facts.js';
import { onlyTreatment } from './values/methods.js';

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

/** Single quotes cancel the library's, so that the shell expands, splits or unquotes the value. */
function looksMeantForShell(hole: Hole): boolean {
  const isFreeText = hole.argument?.isFreeText;
  const piece = onlyTreatment(hole.value.spellings);
  if (piece?.treatment === 'json' && (piece.isOfString || isFreeText)) return true;
  if (hole.script || isFreeText) return false;
  const texts = hole.value.spellings.map(outline);
  return (
    readsAsSeveral(hole) || texts.some((text) => GLOB_OR_EXPANSION.test(text) || PATHS.test(text))
  );
}

/** As in `rm -r "${folder}/build"`, where the code suggests that the folder can be missing. */
function mayRemoveFromRoot({ script }: Template, { argument, word, offset, value }: Hole): boolean {
  const opensPath =
    word?.start === offset - 1 && /^"?\//.test(script.text.slice(offset + 1, offset + 3));
  if (argument?.program !== 'rm' || !opensPath) return false;
  return value.spellings.some((text) => outline(text) === '');
}

/** With no shell, quotes are how a program gets a string in `-DNAME="..."` or `key="..."`. */
function mayNeedPlainQuotes({ file, origin, script }: Template, { word, run }: Hole): boolean {
  // Options from elsewhere may turn a shell on.
  if (file.tags.switches.hasHiddenOptions(origin)) return true;
  return (
    !!word &&
    !!run &&
    script.text[run.start - 1] === '=' &&
    !script.text.startsWith('--', word.start)
  );
}

/** The command may work only because of what the author's quotes do to the library's. */
export function mayRelyOnQuotes(template: Template, hole: Hole): boolean {
  if (!isHarmedByQuotes(template, hole)) return false;
  if (template.library.lacks.has('quotes')) return mayNeedPlainQuotes(template, hole);
  if (hole.quoting === 'single') return looksMeantForShell(hole);
  // Double quotes deliver the library's, which a later shell or a missing folder may need.
  return isInCommandLine(template, hole) || mayRemoveFromRoot(template, hole);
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
