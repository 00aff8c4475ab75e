import { Baseline, type UnusedEntry } from './baseline/baseline.js';
import { checkAll } from './check-all.js';
import { EXIT, type ExitCode } from './exit.js';
import { isError, type FileResult } from './file-result.js';
import { FORMATS } from './formats/index.js';
import type { Options } from './options/read-options.js';
import { print } from './output.js';
import { shownPath } from './paths.js';
import { painter, warn } from './terminal.js';
import { writeReport } from './write-report.js';

function warnAbout({ file, failure, notice }: FileResult): void {
  const position = failure?.line ? `:${failure.line}:${failure.column}` : '';
  if (failure) warn(`${shownPath(file)}${position}: ${failure.message}`);
  else if (notice) warn(`${shownPath(file)}: ${notice}`);
}

function warnAboutUnused([first, ...others]: readonly UnusedEntry[]): void {
  if (!first) return;
  const more = others.length > 0 ? `, and ${others.length} more` : '';
  warn(
    `Some suppressions are for errors that no longer occur: ${first.rule} in ${first.name}${more}. ` +
      'If they were mended, run with --prune-suppressions and commit the changed file. If not, use the preset that they were recorded with.',
  );
}

export async function lintCommand(options: Options): Promise<ExitCode> {
  const { format, quiet, maxWarnings, fix } = options;
  const baseline =
    options.stdinFilename === undefined ? await Baseline.open(options.baseline) : undefined;
  const checked = await checkAll(options, baseline);
  await baseline?.update(checked);
  const results = checked.map((result) => baseline?.apply(result) ?? result);
  const shown = quiet
    ? results.map((result) => ({ ...result, findings: result.findings.filter(isError) }))
    : results;

  // JSON has the fixed text in it, and SARIF has no room for a diff.
  if (fix === 'dry-run' && format !== 'json') {
    const { diffOf } = await import('./diff.js');
    const diff = results.map(diffOf).join('');
    if (format === 'sarif') process.stderr.write(diff);
    else print(diff);
  }
  const paint = painter(options.allowsColor);
  writeReport(FORMATS[format](shown, { paint, fix }), options.outputFile);
  results.forEach(warnAbout);

  const findings = results.flatMap((result) => result.findings);
  const warnings = findings.filter((finding) => !isError(finding)).length;
  if (warnings > maxWarnings) warn(`Too many warnings: ${warnings} (at most ${maxWarnings}).`);
  const unused = (!options.baseline.allowsUnused && baseline?.unusedIn(checked)) || [];
  warnAboutUnused(unused);
  if (unused.length > 0 || results.some(({ failure }) => failure)) return EXIT.couldNotRun;
  return findings.some(isError) || warnings > maxWarnings ? EXIT.findings : EXIT.clean;
}
