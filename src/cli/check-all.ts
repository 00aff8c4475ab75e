import { readFileSync } from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { foldersAbove } from '../folders.js';
import { LIMITS } from '../limits.js';
import { readImported, type FileText } from '../project/disk-files.js';
import { DiskView } from '../project/disk-view.js';
import type { Overlay } from '../project/native-resolver.js';
import { Project } from '../project/project.js';
import type { Baseline } from './baseline/baseline.js';
import { checkFile } from './check-file.js';
import { unreadable } from './failure.js';
import { failed, type FileResult } from './file-result.js';
import { findFiles, type Target } from './files/find-files.js';
import { isIgnored } from './files/ignores.js';
import { importsFirst } from './files/imports-first.js';
import { parsingAhead } from './files/parse-ahead.js';
import type { Options } from './options/read-options.js';
import { shownPath } from './paths.js';
import { showProgress } from './terminal.js';
import { holdYoungHeap } from './tune-engine.js';

/** The files to check, and where their texts come from. */
interface Sources {
  targets: readonly Target[];
  read(file: string): Buffer;
  readImported(file: string): FileText | undefined;
  overlay?: Overlay | undefined;
}

async function filesOnDisk({ paths, ignores, since }: Options): Promise<Target[]> {
  const changed =
    since === undefined ? undefined : (await import('./files/git.js')).changedSince(since);
  const targets = await findFiles(paths.length > 0 ? paths : ['.'], ignores);
  if (targets.length === 0) throw new Error('No files matched: the ignore patterns hide them all.');
  if (!changed) return targets;
  const named = paths.map((each) => path.resolve(each));
  // Git lists a submodule by its folder. A mistyped path is still named.
  return targets.filter(
    ({ file, realFile = file, failure }) =>
      [realFile, ...foldersAbove(realFile)].some((each) => changed.has(each)) ||
      (failure && named.includes(file)),
  );
}

async function sourcesOf(options: Options): Promise<Sources> {
  const { paths, stdinFilename, isStaged, ignores } = options;
  if (isStaged) {
    const index = new (await import('./files/git-index.js')).GitIndex();
    return {
      targets: await index.staged(paths, ignores),
      read: (file) => index.read(file),
      readImported: (file) => index.readImported(file),
      overlay: index.overlay(),
    };
  }
  if (stdinFilename === undefined)
    return { targets: await filesOnDisk(options), read: readFileSync, readImported };
  const bytes = await buffer(process.stdin);
  const file = path.resolve(stdinFilename);
  const targets = isIgnored(ignores, file, false) ? [] : [{ file }];
  return { targets, read: () => bytes, readImported };
}

/** The outcome of checking a file again, as if both checks had been one. */
function continued(first: FileResult | undefined, again: FileResult): FileResult {
  if (first?.output === undefined) return again;
  const { original, hasBom, output, risks = [] } = first;
  return {
    ...again,
    original,
    hasBom,
    output: again.output ?? output,
    risks: [...risks, ...(again.risks ?? [])],
  };
}

/**
 * A file comes after those that it imports. So it finds them parsed, and it sees them fixed, as a
 * second run would. Where imports run in a circle, that takes more than one round.
 */
async function checkSources(
  sources: Sources,
  options: Options,
  baseline: Baseline | undefined,
): Promise<FileResult[]> {
  const { targets, overlay } = sources;
  const fixed = new Map<string, FileText>();
  const currentView = (): DiskView =>
    new DiskView(process.cwd(), (file) => fixed.get(file) ?? sources.readImported(file), overlay);
  let disk = currentView();
  const results = new Map<Target, FileResult>();

  const resultFor = async (target: Target): Promise<FileResult> => {
    const { file, failure } = target;
    if (failure) return failed(file, failure);
    try {
      const unwritten = options.fix === 'dry-run' ? results.get(target)?.output : undefined;
      const bytes = unwritten === undefined ? sources.read(file) : Buffer.from(unwritten);
      return await checkFile(file, bytes, { options, disk, baseline });
    } catch (error) {
      return failed(file, unreadable(error));
    }
  };

  /** Gives whether a file was fixed after one that imports it. */
  const checkEach = async (): Promise<boolean> => {
    const imported = new Set<string>();
    const project = new Project(disk, options.source.settings ?? {});
    let isOutOfDate = false;
    let count = 0;
    for (const target of parsingAhead(importsFirst(targets, disk), project)) {
      showProgress(`Checking ${++count} of ${targets.length}`);
      holdYoungHeap();
      const result = await resultFor(target);
      results.set(target, continued(results.get(target), result));
      const file = target.realFile ?? target.file;
      if (result.output !== undefined) {
        fixed.set(file, { path: file, text: result.output });
        disk = currentView();
        isOutOfDate ||= imported.has(file);
      }
      for (const each of project.disk.pathsImportedBy(file)) imported.add(each);
    }
    return isOutOfDate;
  };

  for (let round = 0; round < LIMITS.fixRounds; round++) if (!(await checkEach())) break;
  showProgress('');
  return targets.flatMap((target) => results.get(target) ?? []);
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
export async function checkAll(options: Options, baseline?: Baseline): Promise<FileResult[]> {
  const results = await checkSources(await sourcesOf(options), options, baseline);
  return [...results, ...brokenConfigsOf(results)];
}
