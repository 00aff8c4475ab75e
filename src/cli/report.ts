// Prints what a run found, and says what that means for its exit status.
import path from 'node:path';
import { EXIT, type ExitCode } from './exit.js';
import { isError, type FileResult } from './file-result.js';
import { FORMATS, isForPeople } from './formats/index.js';
import { statistics } from './formats/statistics.js';
import { doubtfulPlaces, gapsOf, unknownVersionsOf } from './formats/what-was-checked.js';
import { unusedOptionFiles } from './options/package-options.js';
import type { Options } from './options/read-options.js';
import { shownPath } from './paths.js';
import { defused } from './safe-text.js';
import { painter, warn } from './terminal.js';
import { writeReport } from './write-report.js';

/** The lines that end a report. */
export interface Closing {
  /** For a format that people read. */
  summary: readonly string[];
  /** What the other formats have no room for, and so goes to stderr. */
  asides?: readonly string[];
}

export const findingsToShow = (results: readonly FileResult[], { quiet }: Options): FileResult[] =>
  results.map((result) =>
    quiet ? { ...result, findings: result.findings.filter(isError) } : result,
  );

function warnAbout({ file, failure, notice }: FileResult): void {
  const position = failure?.line ? `:${failure.line}:${failure.column}` : '';
  if (failure) warn(`${shownPath(file)}${position}: ${failure.message}`);
  else if (notice) warn(`${shownPath(file)}: ${notice}`);
}

export function warnAboutUnusedOptions(files: readonly string[], { optionsFile }: Options): void {
  for (const file of unusedOptionFiles(files, optionsFile)) {
    const advice =
      optionsFile && path.dirname(file) === path.dirname(optionsFile)
        ? `Move them to ${shownPath(optionsFile)}.`
        : 'A run in its folder would.';
    warn(`${shownPath(file)}: This run does not use its options. ${advice}`);
  }
}

const asText = (lines: readonly string[]): string =>
  lines.map((line) => `${defused(line)}\n`).join('');

export function report(
  results: readonly FileResult[],
  options: Options,
  closing: Closing,
): ExitCode {
  const { format, maxWarnings, listsUnchecked, outputFile } = options;
  const shown = findingsToShow(results, options);
  const paint = painter(options.allowsColor);
  const body = options.showsStatistics ? statistics(shown, format) : FORMATS[format](shown, paint);
  const notes = [...(listsUnchecked ? doubtfulPlaces(results) : []), ...unknownVersionsOf(results)];
  if (isForPeople(format)) {
    const parts = [body, asText(notes), asText(closing.summary)];
    writeReport(parts.filter(Boolean).join('\n'), outputFile);
  } else {
    writeReport(body, outputFile);
    const asides = [...notes, ...(closing.asides ?? []), gapsOf(results, options)];
    for (const line of asides) if (line) warn(line);
  }
  results.forEach(warnAbout);
  const checked = results.flatMap(({ file, coverage }) => (coverage ? file : []));
  warnAboutUnusedOptions(checked, options);

  const findings = results.flatMap((result) => result.findings);
  const warnings = findings.filter((finding) => !isError(finding)).length;
  if (warnings > maxWarnings) warn(`Too many warnings: ${warnings} (at most ${maxWarnings}).`);
  if (results.some(({ failure }) => failure)) return EXIT.couldNotRun;
  return findings.some(isError) || warnings > maxWarnings ? EXIT.findings : EXIT.clean;
}
