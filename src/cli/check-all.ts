import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import path from 'node:path';
import { DiskView } from '../project/disk-view.js';
import type { Baseline } from './baseline/baseline.js';
import { checkFile, type Checking } from './check-file.js';
import { unreadable } from './failure.js';
import { failed, type FileResult } from './file-result.js';
import { findFiles, type Target } from './files/find-files.js';
import { isIgnored } from './files/ignores.js';
import type { Options } from './options/read-options.js';
import { shownPath } from './paths.js';
import { showProgress } from './terminal.js';

async function checkTargets(
  targets: readonly Target[],
  read: (file: string) => Buffer,
  checking: Checking,
): Promise<FileResult[]> {
  const results: FileResult[] = [];
  for (const { file, failure } of targets) {
    showProgress(`Checking ${results.length + 1} of ${targets.length}`);
    try {
      results.push(failure ? failed(file, failure) : await checkFile(file, read(file), checking));
    } catch (error) {
      results.push(failed(file, unreadable(error)));
    }
  }
  showProgress('');
  return results;
}

async function checkSources(
  options: Options,
  baseline: Baseline | undefined,
): Promise<FileResult[]> {
  const { paths, stdinFilename, isStaged, ignores } = options;
  const index = isStaged ? new (await import('./files/git-index.js')).GitIndex() : undefined;
  const disk = new DiskView(process.cwd(), index?.readImported.bind(index), index?.overlay());
  const checking = { options, disk, baseline };
  if (index)
    return checkTargets(await index.staged(paths, ignores), (file) => index.read(file), checking);
  if (stdinFilename !== undefined) {
    const bytes = await buffer(process.stdin);
    const file = path.resolve(stdinFilename);
    return isIgnored(ignores, file, false) ? [] : [await checkFile(file, bytes, checking)];
  }
  const targets = await findFiles(paths.length > 0 ? paths : ['.'], ignores);
  if (targets.length === 0) throw new Error('No files matched: the ignore patterns hide them all.');
  return checkTargets(targets, (file) => readFileSync(file), checking);
}

/** One failure for each broken config, however many files needed it. */
function brokenConfigsOf(results: readonly FileResult[]): FileResult[] {
  const failures = new Map<string, FileResult>();
  for (const { file, broken } of results) {
    if (!broken || failures.has(broken.file)) continue;
    const message = `Could not be read, and ${shownPath(file)} needs it: ${broken.cause}`;
    failures.set(broken.file, failed(broken.file, message));
  }
  return [...failures.values()];
}

/** Checks the text on standard input, what is staged, or the files on disk. */
export async function checkAll(
  options: Options,
  baseline: Baseline | undefined,
): Promise<FileResult[]> {
  const results = await checkSources(options, baseline);
  return [...results, ...brokenConfigsOf(results)];
}
