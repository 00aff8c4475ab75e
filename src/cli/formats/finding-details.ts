// What the text format and `explain` both show under a finding.
import type { Finding, FindingRewrite } from '../../analyzer/api-types.js';
import { groupsOf } from '../../lists.js';
import { placeIn } from '../paths.js';
import { defused } from '../safe-text.js';
import type { Paint } from '../terminal.js';
import type { Change, ChangedLine, Excerpts } from './excerpts.js';
import { count } from './totals.js';

/** A longer diff is cut down to its change that is nearest to the finding. */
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

const linesIn = (changes: readonly Change[]): ChangedLine[] =>
  changes.flatMap(({ removed, added }) => [...removed, ...added]);

function shortened(changes: readonly Change[], line: number): ChangedLine[] {
  const distanceOf = (change: Change): number =>
    Math.max(change.line - line, line - (change.removed.at(-1)?.line ?? change.line), 0);
  const [nearest] = changes.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  const { removed = [], added = [] } = nearest ?? {};
  const old = removed.slice(0, Math.max(DIFF_LINES / 2, DIFF_LINES - added.length));
  return [...old, ...added.slice(0, DIFF_LINES - old.length)];
}

/** The first rewrite as a short diff, with its risk. `margin` is the least width of a line number. */
export function rewriteLines(
  { rewrites: [first, ...others] = [], line: findingLine }: Finding,
  excerpts: Excerpts,
  paint: Paint,
  margin = 0,
): string[] {
  if (!first) return [];
  const changes = excerpts.changesBy(first.fix);
  const changed = linesIn(changes);
  const shown = changed.length > DIFF_LINES ? shortened(changes, findingLine) : changed;
  const width = Math.max(margin, ...shown.map(({ line }) => String(line).length));
  const inColor = ({ sign, line, text }: ChangedLine): string =>
    `${paint('dim', String(line).padStart(width))} ${paint(sign === '-' ? 'red' : 'green', `${sign} ${text}`.trimEnd())}`;
  const hidden = changed.length - shown.length;
  return [
    defused(titleOf(first, others.length)),
    ...shown.map(inColor),
    ...(hidden > 0 ? [paint('dim', `... and ${count(hidden, 'more changed line')}`)] : []),
    ...(first.risk ? [`${paint('yellow', 'Risk:')} ${defused(first.risk)}`] : []),
  ];
}
