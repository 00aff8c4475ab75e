import { mustFit } from '../../edits/versions-to-fit.js';
import type { Range } from '../../javascript/nodes.js';
import { remember } from '../../memo.js';
import type { QuotedRun } from '../../shell/types.js';
import { isHarmedByQuotes, type Hole, type Template } from '../../templates/template.js';
import { mayBeList } from '../../templates/value-doubts.js';
import type { Strikes } from '../framework/evidence-types.js';
import { onVersionsWith, strikesForValue, type Trigger } from '../framework/strikes.js';
import { canLeaveQuotes } from './split-quotes.js';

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

/** The quotes open the target of a redirection, where the library would take a bare value for data. */
export function opensFileName({ library }: Template, { run, holes }: QuotedValues): boolean {
  const word = holes[0]?.word;
  return !!library.redirectsToValues && word?.role === 'redirect' && word.start === run?.start;
}

/** The hole is only a part of another interpreter's program. */
export const isPartOfScript = ({ script }: Hole): boolean =>
  script !== undefined && !script.isOneHole;

/** Without quotes, a value such as `a=b` or `time` would not be the name of the program. */
const namesProgram = ({ word, value }: Hole): boolean =>
  !!word && word.command?.words[0] === word && !value.isConstant;

/** An apostrophe in an earlier value can leave the library's own parser in a quote, which these would close. */
function followsOpenValue(template: Template, { offset }: Hole): boolean {
  if (!mustFit(template, template.library.misparsesEscapes)) return false;
  return template.holes.some((each) => each.offset < offset && !each.value.isConstant);
}

/** Quotes that do no harm hold one value, which would arrive the same without them. */
export function areRedundant(template: Template, quoted: QuotedValues, hole: Hole): boolean {
  const { prefersBareValues, scansQuotes } = template.library;
  if (!quoted.isLone || !prefersBareValues || isPartOfScript(hole)) return false;
  if (mayBeList(template, hole) || opensFileName(template, quoted)) return false;
  if (namesProgram(hole) || followsOpenValue(template, hole)) return false;
  // The library's own documentation writes a whole shell script in quotes.
  return !(hole.script?.source.language === 'shell' && scansQuotes);
}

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

/** What the value of a harmed hole must hold, for the quotes to alter it. */
function triggerOf(template: Template, { run }: QuotedValues, hole: Hole): Trigger {
  const { library } = template;
  if (library.lacks.has('quotes')) return { needs: 'anything' };
  const isInScript = isPartOfScript(hole);
  // An inner shell reads the library's quotes as quotes.
  const isReadAgain = isInScript && hole.script?.source.language === 'shell';
  if (isReadAgain && hole.quoting === 'double') return { needs: 'sign' };
  const sparesWords =
    library.plainValue.test('/v1.2-a') ||
    (hole.quoting === 'single' && !!library.singleQuotedValueHarm);
  if (!sparesWords) return { needs: 'punctuation' };
  // Quotes that no other text needs show that the author expects spaces in the value.
  const areForValue = run?.segments.every((segment) => canLeaveQuotes(template, segment));
  return { needs: 'space', isExpected: !isInScript && (areForValue || hole.argument?.isFreeText) };
}

export function strikesInQuotes(template: Template, quoted: QuotedValues, hole: Hole): Strikes {
  const strikes = strikesForValue(hole.value.spellings, triggerOf(template, quoted, hole));
  return onVersionsWith(template.library.breaksQuotedValues, strikes);
}
