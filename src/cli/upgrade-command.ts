import type { Upgrade } from '../analyzer/upgrade.js';
import { defaultsChanged } from '../libraries/changed-defaults.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import { libraryFor } from '../libraries/library.js';
import { checkAll } from './check-all.js';
import type { ExitCode } from './exit.js';
import type { FileResult } from './file-result.js';
import { count, errorsAndWarnings } from './formats/totals.js';
import { unknownVersionNote, whatWasChecked } from './formats/what-was-checked.js';
import type { Options } from './options/read-options.js';
import { findingsToShow, report } from './report.js';

function verdictOn(results: readonly FileResult[], label: string): string {
  const findings = results.flatMap((result) => result.findings);
  const ended = results.reduce((sum, result) => sum + (result.ended ?? 0), 0);
  const brings = findings.length > 0 ? errorsAndWarnings(findings) : 'no new findings';
  return `The upgrade to ${label} brings ${brings}, and ends ${count(ended, 'finding')}.`;
}

function linesOn(results: readonly FileResult[], { library, version }: Upgrade): string[] {
  const { displayName, newest } = DEFINITIONS[library];
  const inUse = results
    .flatMap(({ coverage }) => coverage?.checked ?? [])
    .filter((template) => template.library === library);
  const ranges = new Set(inUse.map(({ range }) => range));
  const changes = defaultsChanged(
    library,
    [...ranges].map((range) => range ?? newest),
    version,
  );
  return [
    verdictOn(results, libraryFor(library, version).label),
    inUse.length === 0 && `No template here uses ${displayName}.`,
    ranges.has(undefined) &&
      `The version in use is unknown, and was taken for a recent one. To name it, add --library ${library} --library-version VERSION.`,
    unknownVersionNote(library, version),
    changes.length > 0 && 'These defaults change too, which no single line shows:',
    ...changes.map(({ by, change }) => `  ${by.padEnd(7)} ${change}`),
  ].filter((line) => typeof line === 'string');
}

/** The suppressions are not applied: they record today's errors, and these are others. */
export async function upgradeCommand(options: Options, upgrade: Upgrade): Promise<ExitCode> {
  const results = await checkAll(options);
  const lines = linesOn(findingsToShow(results, options), upgrade);
  return report(results, options, {
    summary: [...lines, whatWasChecked(results, options)],
    asides: lines,
  });
}
