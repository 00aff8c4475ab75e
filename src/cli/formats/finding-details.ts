// What the text format and `explain` both show under a finding.
import type { Finding, FindingRewrite } from '../../analyzer/api-types.js';
import { groupsOf } from '../../lists.js';
import { placeIn } from '../paths.js';
import { defused } from '../safe-text.js';
import type { Paint } from '../terminal.js';
import type { ChangedLine, Excerpts } from './excerpts.js';
import { count } from './totals.js';

const DIFF_LINES = 8;

/** The related places under their labels, each with its line of source. */
export function relatedLines(
  { related = [] }: Finding,
  excerptsOf: (file: string) => Excerpts,
  paint: Paint,
): string[] {
  return groupsOf(related, ({ label }) => label).flatMap((places) => [
    `${defused(places[0].label)}:`,
    ...places.map((place) => {
      const where = paint('dim', `${defused(placeIn(place.file, place))} |`);
      return `  ${where} ${excerptsOf(place.file).lineAt(place)}`;
    }),
  ]);
}

function titleOf({ safety, description }: FindingRewrite, others: number): string {
  if (safety === 'safe') return 'Fix:';
  if (safety === 'unsafe') return `Unsafe fix: ${description}`;
  return `${others > 0 ? `One of ${others + 1} choices` : 'Suggestion'}: ${description}`;
}

/** The first rewrite as a short diff, with its risk. `margin` is the least width of a line number. */
export function rewriteLines(
  { rewrites: [first, ...others] = [] }: Finding,
  excerpts: Excerpts,
  paint: Paint,
  margin = 0,
): string[] {
  if (!first) return [];
  const changed = excerpts.changedBy(first.fix);
  const shown = changed.slice(0, changed.length > DIFF_LINES + 1 ? DIFF_LINES : undefined);
  const width = Math.max(margin, ...shown.map(({ line }) => String(line).length));
  const inColor = ({ sign, line, text }: ChangedLine): string =>
    `${paint('dim', String(line).padStart(width))} ${paint(sign === '-' ? 'red' : 'green', `${sign} ${text}`.trimEnd())}`;
  const hidden = changed.length - shown.length;
  return [
    defused(titleOf(first, others.length)),
    ...shown.map(inColor),
    ...(hidden > 0 ? [paint('dim', `... and ${count(hidden, 'more line')}`)] : []),
    ...(first.risk ? [`${paint('yellow', 'Risk:')} ${defused(first.risk)}`] : []),
  ];
}
