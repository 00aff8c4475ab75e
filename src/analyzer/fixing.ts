import type { Rule } from 'eslint';
import { BOM } from '../project/disk-files.js';
import { ParseError, type Finding } from './api-types.js';
import { applyFixes } from './findings.js';

export interface FixRequest {
  /** Picks the findings to mend. */
  wants(finding: Finding): boolean;
  /** Also apply the unsafe fixes. A mere choice is never applied. */
  isUnsafe: boolean;
}

interface Checked {
  text: string;
  findings: readonly Finding[];
}

/** The last good text, and why it did not get all the fixes that were asked for. */
export interface Fixed<Linted> {
  linted: Linted;
  trouble?: string;
}

/** Rounds in a row that leave no fewer fixes to apply. ESLint gives up after as many rounds in all. */
const PATIENCE = 10;

export const unsafeFixOf = ({ rewrites }: Finding): Rule.Fix | undefined =>
  rewrites?.[0]?.safety === 'unsafe' ? rewrites[0].fix : undefined;

/** Applies fixes round by round until none is left. If that fails, none of them is kept. */
function settle<Linted extends Checked>(
  start: Linted,
  fixOf: (finding: Finding) => Rule.Fix | undefined,
  lint: (text: string) => Linted,
): Fixed<Linted> {
  let linted = start;
  let fewest = Infinity;
  let idleRounds = 0;
  while (idleRounds < PATIENCE) {
    const wanted = linted.findings
      .map((finding) => ({ ...finding, fix: fixOf(finding) }))
      .filter(({ fix }) => fix);
    if (wanted.length === 0) return { linted };
    idleRounds = wanted.length < fewest ? 0 : idleRounds + 1;
    fewest = Math.min(fewest, wanted.length);
    const mark = linted.text.startsWith(BOM) ? BOM : '';
    try {
      linted = lint(mark + applyFixes(linted.text.slice(mark.length), wanted));
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { linted: start, trouble: 'would leave text that does not parse' };
    }
  }
  return { linted: start, trouble: 'keep asking for more fixes' };
}

/** The safe fixes come first, as they may leave nothing for an unsafe one to mend. */
export function applyAll<Linted extends Checked>(
  unfixed: Linted,
  { wants, isUnsafe }: FixRequest,
  lint: (text: string) => Linted,
): Fixed<Linted> {
  const safe = settle(unfixed, (each) => (wants(each) ? each.fix : undefined), lint);
  if (safe.trouble) return { ...safe, trouble: `its fixes ${safe.trouble}` };
  if (!isUnsafe) return safe;
  const anyFixOf = (each: Finding): Rule.Fix | undefined =>
    wants(each) ? (each.fix ?? unsafeFixOf(each)) : undefined;
  const all = settle(safe.linted, anyFixOf, lint);
  return all.trouble ? { ...all, trouble: `its unsafe fixes ${all.trouble}` } : all;
}
