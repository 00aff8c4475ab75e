import type { Edit } from '../../edits/edit.js';
import type { Report, Suggestion } from './report.js';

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

/** One report for a mistake that a template repeats. Its fix and suggestions mend every place. */
export function merged(first: Report, all: readonly Report[]): Report {
  if (all.length === 1) return first;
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
    note: `The template has ${all.length} such places.`,
    fix: joined(all.map(({ fix }) => fix)),
    suggestions: ways.map((way) => ({
      ...way,
      edits: joined(all.map((report) => editsFor(report, way))),
    })),
  };
}
