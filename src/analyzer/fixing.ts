import type { Rule } from 'eslint';
import { byRange, asOneEdit } from '../edits/edit.js';
import { LIMITS } from '../limits.js';
import { BOM } from '../project/disk-files.js';
import { ParseError, type Finding } from './api-types.js';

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

export interface TakenRisk {
  ruleId: string | null;
  risk: string;
}

/** The last good text, and why it did not get all the fixes that were asked for. */
export interface Fixed<Linted> {
  linted: Linted;
  /** One for each unsafe fix that was applied. */
  risks: TakenRisk[];
  trouble?: string;
}

export const unsafeFixOf = ({ rewrites }: Finding): Rule.Fix | undefined =>
  rewrites?.[0]?.safety === 'unsafe' ? rewrites[0].fix : undefined;

/** A finding that has a safe fix gets that one. */
function riskOf({ ruleId, rewrites = [] }: Finding): TakenRisk | [] {
  const risk = rewrites[0]?.risk;
  return risk === undefined ? [] : { ruleId, risk };
}

type Fixable = Finding & { fix: Rule.Fix };

/** Those that one round applies. As in `eslint --fix`, of fixes that touch it is the first. */
function fixesApart(findings: readonly Fixable[]): Fixable[] {
  const inOrder = findings.toSorted(({ fix: a }, { fix: b }) => byRange(a, b));
  const apart: Fixable[] = [];
  for (const finding of inOrder) {
    const end = apart.at(-1)?.fix.range[1] ?? -1;
    if (finding.fix.range[0] > end) apart.push(finding);
  }
  return apart;
}

function withFixes(text: string, findings: readonly Fixable[]): string {
  const { range, text: replacement } = asOneEdit(
    text,
    findings.map(({ fix }) => fix),
  );
  return text.slice(0, range[0]) + replacement + text.slice(range[1]);
}

/** Applies fixes round by round until none is left. If that fails, none of them is kept. */
function settle<Linted extends Checked>(
  start: Linted,
  fixOf: (finding: Finding) => Rule.Fix | undefined,
  lint: (text: string) => Linted,
): Fixed<Linted> {
  let linted = start;
  let fewest = Infinity;
  let idleRounds = 0;
  const risks: TakenRisk[] = [];
  while (idleRounds < LIMITS.fixRounds) {
    const wanted = linted.findings.flatMap((finding) => {
      const fix = fixOf(finding);
      return fix ? { ...finding, fix } : [];
    });
    if (wanted.length === 0) return { linted, risks };
    idleRounds = wanted.length < fewest ? 0 : idleRounds + 1;
    fewest = Math.min(fewest, wanted.length);
    const mark = linted.text.startsWith(BOM) ? BOM : '';
    const applied = fixesApart(wanted);
    risks.push(...applied.flatMap(riskOf));
    try {
      linted = lint(mark + withFixes(linted.text.slice(mark.length), applied));
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { linted: start, risks: [], trouble: 'would leave text that does not parse' };
    }
  }
  return { linted: start, risks: [], trouble: 'keep asking for more fixes' };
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
