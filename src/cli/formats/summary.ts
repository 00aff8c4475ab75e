import { isError, type FileResult } from '../file-result.js';
import { defused } from '../safe-text.js';
import type { Run } from './format.js';

const count = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`;

function totals(results: readonly FileResult[], { fix }: Run): string {
  const findings = results.flatMap((result) => result.findings);
  const errors = findings.filter(isError).length;
  const fixable = findings.filter((finding) => finding.fix).length;
  const fixed = results.filter(({ output }) => output !== undefined).length;
  const suppressed = results.reduce((sum, result) => sum + (result.suppressed ?? 0), 0);
  const sentences = [
    fixed > 0 && `${fix === 'write' ? 'Fixed' : '--fix would change'} ${count(fixed, 'file')}.`,
    findings.length > 0 &&
      `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')}${fixed > 0 ? ' remain' : ''}.`,
    fixable > 0 && fix === 'off' && `--fix can mend ${fixable}.`,
    fixed === 0 && findings.length > 0 && fix !== 'off' && 'No autofix applies to them.',
    suppressed > 0 && `${count(suppressed, 'old error')} suppressed.`,
  ].filter(Boolean);
  return sentences.length > 0 ? `${sentences.join(' ')}\n` : '';
}

/** The libraries named at most, which a large workspace may exceed. */
const MAX_LIBRARIES = 4;

/** Shows that the run saw the project's tag, and how it judged it. */
function whatWasChecked(results: readonly FileResult[]): string {
  const all = results.flatMap(({ judgedAs = [] }) => judgedAs);
  const checked = results.filter(({ judgedAs }) => judgedAs).length;
  if (checked === 0) return 'No file was checked.';
  if (all.length === 0) {
    // A call, or a helper in another file, can have findings without a template.
    if (results.some(({ findings }) => findings.length > 0))
      return `Checked ${count(checked, 'file')}.`;
    return `Found no shell templates in ${count(checked, 'file')}. If your tag is not a library's $, name it with --tag NAME, or its module with --module SPECIFIER.`;
  }
  const tally = new Map<string, number>();
  for (const label of all) tally.set(label, (tally.get(label) ?? 0) + 1);
  const libraries = [...tally]
    .sort((a, b) => b[1] - a[1])
    .map(([label, amount]) => (tally.size > 1 ? `${amount} as ${label}` : `as ${label}`));
  const shown =
    libraries.slice(0, MAX_LIBRARIES).join(', ') + (tally.size > MAX_LIBRARIES ? ' and more' : '');
  const files = results.filter(({ judgedAs }) => judgedAs?.length).length;
  return `Checked ${count(all.length, 'template')} in ${count(files, 'file')}, ${defused(shown)}.`;
}

/** The last lines of the text format. */
export const summary = (results: readonly FileResult[], run: Run): string =>
  `${totals(results, run)}${whatWasChecked(results)}\n`;
