import type { Edit } from '../../edits/edit.js';
import { distinctBy } from '../../lists.js';
import { suggestionsOf, type RelatedPlace, type Report, type Suggestion } from './report.js';

const overlap = (a: Edit, b: Edit): boolean => a.range[0] < b.range[1] && b.range[0] < a.range[1];

const identityOf = ({ range, text }: Edit): string => `${range.join()} ${text}`;

/** All the edits as one. A set that collides with an earlier one is left for the next round. */
function joined(sets: readonly (readonly Edit[] | undefined)[]): Edit[] | undefined {
  const edits: Edit[] = [];
  const keys = new Set<string>();
  let end = 0;
  for (const set of sets) {
    const fresh = set?.filter((edit) => !keys.has(identityOf(edit))) ?? [];
    if (fresh.some((edit) => edit.range[0] < end && edits.some((other) => overlap(edit, other))))
      continue;
    for (const edit of fresh) {
      edits.push(edit);
      keys.add(identityOf(edit));
      end = Math.max(end, edit.range[1]);
    }
  }
  return edits.length > 0 ? edits : undefined;
}

const distinctPlaces = (places: readonly RelatedPlace[]): RelatedPlace[] =>
  distinctBy(places, ({ at }) => at);

function needsChoice(report: Report): boolean {
  const [best] = suggestionsOf(report);
  return !report.fix && best !== undefined && best.risk === undefined;
}

/** The label of each other place that a report stands for. */
export const SAME_FAULT = 'The same fault';

const LINES_NAMED = 3;

/** The short form of a report's other places, for a host that cannot show them. */
export function alsoOn(lines: readonly number[]): string {
  const distinct = [...new Set(lines)];
  const named = distinct.slice(0, LINES_NAMED).map(String);
  if (distinct.length > LINES_NAMED) named.push(`${distinct.length - LINES_NAMED} more`);
  const last = named.pop();
  return named.length > 0
    ? `Also on lines ${named.join(', ')} and ${last}.`
    : `Also on line ${last}.`;
}

/** One report for several, with the others as related places. Its fix and suggestions mend them all. */
export function merged(first: Report, others: readonly Report[], note: string): Report {
  if (others.length === 0) return first;
  const all = [first, ...others];
  const offered = (report: Report): Suggestion<string>[] =>
    report.suggestions?.filter(({ edits }) => edits) ?? [];
  const ways = all.map(offered).find(({ length }) => length > 0) ?? [];
  const editsFor = (report: Report, way: Suggestion<string>): readonly Edit[] | undefined => {
    const own = offered(report);
    return (
      (own.find(({ messageId }) => messageId === way.messageId) ?? own[0])?.edits ?? report.fix
    );
  };
  return {
    ...first,
    note: first.note ? `${first.note} ${note}` : note,
    related: distinctPlaces([
      ...all.flatMap(({ related = [] }) => related),
      ...others.map(({ range }) => ({ at: range, label: SAME_FAULT })),
    ]),
    fix: joined(all.map(({ fix }) => fix)),
    suggestions: ways.map((way) => ({
      ...way,
      edits: joined(all.map((report) => editsFor(report, way))),
      // A choice at one place makes the whole a choice.
      risk: all.some(needsChoice) ? undefined : way.risk,
    })),
  };
}
