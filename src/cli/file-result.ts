import type { Finding } from '../analyzer/api-types.js';
import type { Coverage } from '../analyzer/coverage.js';
import { unsafeFixOf, type TakenRisk } from '../analyzer/fixing.js';
import type { BrokenConfig } from '../project/manifest.js';

/** What came of one file. */
export interface FileResult {
  file: string;
  /** The text as it was read. Empty if nothing is shown of it. */
  original: string;
  hasBom?: boolean;
  /** The fixed text, which the findings then refer to. */
  output?: string;
  /** Those of the unsafe fixes that went into it. */
  risks?: readonly TakenRisk[] | undefined;
  findings: Finding[];
  /** The texts of the other files that the findings point into. */
  otherTexts?: ReadonlyMap<string, string>;
  /** Why it could not be checked, or not be fixed. */
  failure?: { message: string; line?: number; column?: number };
  /** What the reader should know of it, though the run does not fail for that. */
  notice?: string;
  /** Its templates. Absent if the file was not checked. */
  coverage?: Coverage;
  /** A broken config that its templates needed, so that findings may be wrong or missing. */
  broken?: BrokenConfig;
  /** How many more errors the baseline hides. */
  suppressed?: number;
  /** The rules whose findings `--fix` leaves alone here, as the baseline records some. */
  recordedRules?: readonly string[];
  /** How many of today's findings an upgrade would end. */
  ended?: number;
}

export const isError = ({ severity }: Finding): boolean => severity === 2;

/** Which kind of fix the command would apply to a finding, if any. */
export function fixKindOf(result: FileResult, finding: Finding): 'safe' | 'unsafe' | undefined {
  if (result.broken || result.recordedRules?.includes(finding.ruleId ?? '')) return undefined;
  if (finding.fix) return 'safe';
  return unsafeFixOf(finding) && 'unsafe';
}

export const emptyResult = (file: string): FileResult => ({ file, original: '', findings: [] });

export const failed = (file: string, message: string): FileResult => ({
  ...emptyResult(file),
  failure: { message },
});
