// Compares two runs of the same rules: on the version in use, and on another.
import type { Position } from '../javascript/positions.js';
import type { DiskView } from '../project/disk-view.js';
import type { Settings } from '../project/settings.js';
import { SAME_FAULT } from '../rules/framework/merge-reports.js';
import type { Finding, SourceOptions } from './api-types.js';
import { isNotice, SourceLinter, type Outcome } from './source-linter.js';

export type Upgrade = NonNullable<Settings['upgrade']>;

/** A convention, or a fault of some other version, does not go wrong on the version judged. */
const goesWrong = ({ strikes }: Finding): boolean =>
  strikes !== 'never' && strikes !== 'other-version';

/** Messages name the version, so a fault is told by its rule and its place. */
const keysOf = ({ ruleId }: Finding, places: readonly Position[]): string[] =>
  places.map(({ line, column }) => `${ruleId} ${line}:${column}`);

/** One report can stand for the same fault at several places. */
function faultsOf(finding: Finding): string[] {
  const others = finding.related?.filter(({ label }) => label === SAME_FAULT) ?? [];
  return keysOf(finding, [finding, ...others]);
}

/** All places that the findings speak of, as another of them may head the report on the other version. */
const placesIn = (findings: readonly Finding[]): Set<string> =>
  new Set(findings.flatMap((finding) => keysOf(finding, [finding, ...(finding.related ?? [])])));

/**
 * The findings that the upgrade brings, and the count of those that it ends. The coverage is
 * today's, so that it tells which versions are in use.
 */
export function upgradeOutcome(
  text: string,
  options: SourceOptions,
  disk: DiskView,
  upgrade: Upgrade,
): Outcome & { ended: number } {
  const today = new SourceLinter(options, disk).check(text);
  const upgraded = new SourceLinter(options, disk, upgrade).check(text);
  const before = today.findings.filter(goesWrong);
  const after = upgraded.findings.filter(goesWrong);
  const placesBefore = placesIn(before);
  const placesAfter = placesIn(after);
  const isNew = (finding: Finding): boolean =>
    isNotice(finding) || faultsOf(finding).some((place) => !placesBefore.has(place));
  const hasEnded = (finding: Finding): boolean =>
    faultsOf(finding).every((place) => !placesAfter.has(place));
  return { ...today, findings: after.filter(isNew), ended: before.filter(hasEnded).length };
}
