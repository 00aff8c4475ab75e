import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { DiskView } from '../project/disk-view.js';
import { checkFile } from './check-file.js';
import { EXIT, type ExitCode } from './exit.js';
import { unreadable } from './failure.js';
import { failed, isError, type FileResult } from './file-result.js';
import { findFiles, type Target } from './find-files.js';
import { FORMATS } from './formats/index.js';
import { ignoresOf, isIgnored } from './ignores.js';
import type { Options } from './options.js';
import { shownPath } from './paths.js';
import { decode, readSource } from './source-file.js';
import { painter, showProgress, warn } from './terminal.js';
import { writeReport } from './write-report.js';

async function checkTarget(
  { file, failure }: Target,
  options: Options,
  disk: DiskView,
): Promise<FileResult> {
  if (failure) return failed(file, failure);
  try {
    return await checkFile(file, readSource(file), options, disk);
  } catch (error) {
    return failed(file, unreadable(error));
  }
}

async function checkAll(options: Options): Promise<FileResult[]> {
  const { stdinFilename, paths, ignorePatterns } = options;
  const disk = new DiskView(process.cwd());
  if (stdinFilename !== undefined) {
    const source = decode(await buffer(process.stdin));
    const file = path.resolve(stdinFilename);
    const isHidden = isIgnored(ignoresOf(process.cwd(), ignorePatterns), file, false);
    return isHidden ? [] : [await checkFile(file, source, options, disk)];
  }
  const targets = await findFiles(paths.length > 0 ? paths : ['.'], ignorePatterns);
  if (targets.length === 0) throw new Error('No files matched: --ignore-pattern hides them all.');
  const results: FileResult[] = [];
  for (const target of targets) {
    showProgress(`Checking ${results.length + 1} of ${targets.length}`);
    results.push(await checkTarget(target, options, disk));
  }
  showProgress('');
  return results;
}

function warnAbout({ file, failure, untypedBecause }: FileResult): void {
  const position = failure?.line ? `:${failure.line}:${failure.column}` : '';
  if (failure) warn(`${shownPath(file)}${position}: ${failure.message}`);
  else if (untypedBecause) warn(`${shownPath(file)}: Checked without types: ${untypedBecause}`);
}

export async function lintCommand(options: Options): Promise<ExitCode> {
  const { format, quiet, maxWarnings, fix } = options;
  const results = await checkAll(options);
  const shown = quiet
    ? results.map((result) => ({ ...result, findings: result.findings.filter(isError) }))
    : results;

  // JSON has the fixed text in it, and SARIF has no room for a diff.
  if (fix === 'dry-run' && format !== 'json') {
    const { diffOf } = await import('./diff.js');
    (format === 'sarif' ? process.stderr : process.stdout).write(results.map(diffOf).join(''));
  }
  const paint = painter(options.allowsColor);
  writeReport(FORMATS[format](shown, { paint, fix }), options.outputFile);
  results.forEach(warnAbout);

  const findings = results.flatMap((result) => result.findings);
  const warnings = findings.filter((finding) => !isError(finding)).length;
  if (warnings > maxWarnings) warn(`Too many warnings: ${warnings} (at most ${maxWarnings}).`);
  if (results.some(({ failure }) => failure)) return EXIT.couldNotRun;
  return findings.some(isError) || warnings > maxWarnings ? EXIT.findings : EXIT.clean;
}
