// Compares two runs of the same rules: on the version in use, and on another.
import type { DiskView } from '../project/disk-view.js';
import type { Settings } from '../project/settings.js';
import type { Finding, SourceOptions } from './api-types.js';
import { isNotice, SourceLinter, type Outcome } from './source-linter.js';

export type Upgrade = NonNullable<Settings['upgrade']>;

/** A convention, or a fault of some other version, does not go wrong on the version judged. */
const goesWrong = ({ strikes }: Finding): boolean =>
  strikes !== 'never' && strikes !== 'other-version';

/** Messages name the version, so a fault is told by its rule and by the places that it has. */
const placesOf = (finding: Finding): string[] =>
  [finding, ...(finding.related ?? []).filter(({ label }) => label === 'The same fault')].map(
    ({ line, column }) => `${finding.ruleId} ${line}:${column}`,
  );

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
  const placesBefore = new Set(before.flatMap(placesOf));
  const placesAfter = new Set(after.flatMap(placesOf));
  // One report can stand for several places. It is new if any is, and has ended once all have.
  const isNew = (finding: Finding): boolean =>
    isNotice(finding) || placesOf(finding).some((place) => !placesBefore.has(place));
  const hasEnded = (finding: Finding): boolean =>
    placesOf(finding).every((place) => !placesAfter.has(place));
  return { ...today, findings: after.filter(isNew), ended: before.filter(hasEnded).length };
}
