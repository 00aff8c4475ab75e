import { groupsOf } from '../../lists.js';
import { fixKindOf, isError, type FileResult } from '../file-result.js';
import { toJson } from '../safe-text.js';
import { ruleOf, type FormatName } from './format.js';

interface Row {
  ruleId: string;
  count: number;
  errorCount: number;
  fileCount: number;
  /** Those that `--fix` mends, and those that `--unsafe-fixes` mends besides. */
  fixableCount: number;
  unsafeFixableCount: number;
}

function rowsOf(results: readonly FileResult[]): Row[] {
  const all = results.flatMap((result) =>
    result.findings.map((finding) => ({ result, finding, fix: fixKindOf(result, finding) })),
  );
  return groupsOf(all, ({ finding }) => finding.ruleId)
    .map((group) => ({
      ruleId: ruleOf(group[0].finding),
      count: group.length,
      errorCount: group.filter(({ finding }) => isError(finding)).length,
      fileCount: new Set(group.map(({ result }) => result)).size,
      fixableCount: group.filter(({ fix }) => fix === 'safe').length,
      unsafeFixableCount: group.filter(({ fix }) => fix === 'unsafe').length,
    }))
    .sort((a, b) => b.count - a.count || (a.ruleId < b.ruleId ? -1 : 1));
}

const COLUMNS: readonly [string, keyof Row][] = [
  ['findings', 'count'],
  ['files', 'fileCount'],
  ['safe fix', 'fixableCount'],
  ['unsafe fix', 'unsafeFixableCount'],
];

/** The findings of each rule, counted, the commonest first. */
export function statistics(results: readonly FileResult[], format: FormatName): string {
  const rows = rowsOf(results);
  if (format === 'json') return toJson(rows);
  if (rows.length === 0) return '';
  const heading = [...COLUMNS.map(([title]) => title), 'rule'];
  const cells = rows.map((row) => [
    ...COLUMNS.map(([title, key]) => String(row[key]).padStart(title.length)),
    row.errorCount > 0 ? row.ruleId : `${row.ruleId} (warning)`,
  ]);
  return [heading, ...cells].map((line) => `${line.join('  ')}\n`).join('');
}
