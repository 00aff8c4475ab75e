import type { Finding } from '../../analyzer/api-types.js';
import { fixKindOf, isError, type FileResult } from '../file-result.js';
import type { Options } from '../options/read-options.js';

export const count = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export function errorsAndWarnings(findings: readonly Finding[]): string {
  const errors = findings.filter(isError).length;
  return `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')}`;
}

/** What the flags that were not given would mend. */
function offerOf(results: readonly FileResult[], { fix, unsafeFixes }: Options): string | false {
  const kinds = results.flatMap((result) => result.findings.map((each) => fixKindOf(result, each)));
  const safe = fix === 'off' ? kinds.filter((kind) => kind === 'safe').length : 0;
  const unsafe = unsafeFixes ? 0 : kinds.filter((kind) => kind === 'unsafe').length;
  if (safe === 0) return unsafe > 0 && `--fix --unsafe-fixes can mend ${unsafe}.`;
  return unsafe > 0
    ? `--fix can mend ${safe}, and --fix --unsafe-fixes ${unsafe} more.`
    : `--fix can mend ${safe}.`;
}

/** One line on what was found and fixed. Empty if nothing was. */
export function totals(results: readonly FileResult[], options: Options): string {
  const { fix, unsafeFixes } = options;
  const findings = results.flatMap((result) => result.findings);
  const fixed = results.filter(({ output }) => output !== undefined).length;
  const suppressed = results.reduce((sum, result) => sum + (result.suppressed ?? 0), 0);
  const flags = unsafeFixes ? '--fix --unsafe-fixes' : '--fix';
  const offer = offerOf(results, options);
  const isFruitless = fix !== 'off' && fixed === 0 && findings.length > 0 && !offer;
  return [
    fixed > 0 && `${fix === 'write' ? 'Fixed' : `${flags} would change`} ${count(fixed, 'file')}.`,
    findings.length > 0 && `${errorsAndWarnings(findings)}${fixed > 0 ? ' remain' : ''}.`,
    offer,
    isFruitless && 'No fix was applied.',
    suppressed > 0 && `${count(suppressed, 'old error')} suppressed.`,
  ]
    .filter(Boolean)
    .join(' ');
}
