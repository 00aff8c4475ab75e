import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { hasSourceExtension, relativePath } from '../../folders.js';
import { unreadable } from '../failure.js';
import { withSlashes } from '../paths.js';
import { ignoresAbove, ignoresIn, isIgnored, type Ignores } from './ignores.js';
import { decode } from './source-file.js';

/** A file to check or, with a `failure`, a path that gave none. */
export interface Target {
  file: string;
  /** The same without symbolic links, as imports and git name it. */
  realFile?: string;
  failure?: string;
}

const NEVER_WALKED = new Set(['node_modules', '.git', '.yarn']);
const SCRIPT_SHEBANG = /^#!.*\b(?:node|nodejs|bun|zx|tsx|ts-node|deno|command-stream)\b/;
const HEAD_BYTES = 512;

export const mayBeSource = (file: string): boolean =>
  hasSourceExtension(file) || path.extname(file) === '';

export const startsLikeScript = (bytes: Buffer): boolean =>
  SCRIPT_SHEBANG.test(decode(bytes.subarray(0, HEAD_BYTES)).text);

function hasScriptShebang(file: string): boolean {
  const head = Buffer.alloc(HEAD_BYTES);
  const descriptor = openSync(file, 'r');
  try {
    return startsLikeScript(head.subarray(0, readSync(descriptor, head)));
  } finally {
    closeSync(descriptor);
  }
}

/** The file as a target, if it is source code. Devices and pipes are never opened. */
function asTarget(file: string, isLink: boolean): Target[] {
  const isNamedSource = hasSourceExtension(file);
  try {
    const isSource = statSync(file).isFile() && (isNamedSource || hasScriptShebang(file));
    return isSource ? [{ file }] : [];
  } catch (error) {
    return isLink && !isNamedSource ? [] : [{ file, failure: unreadable(error) }];
  }
}

/** Links to folders are not followed, as they may form a loop. */
function walk(folder: string, inherited: Ignores, given: Ignores): Target[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [{ file: folder, failure: unreadable(error) }];
  }
  const hasOwn = entries.some(({ name }) => name === '.gitignore');
  const ignores = hasOwn ? [...inherited, ...ignoresIn(folder)] : inherited;
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    const isFolder = entry.isDirectory();
    const isWanted = isFolder ? !NEVER_WALKED.has(entry.name) : mayBeSource(entry.name);
    if (!isWanted || isIgnored([...ignores, ...given], file, isFolder)) return [];
    return isFolder ? walk(file, ignores, given) : asTarget(file, entry.isSymbolicLink());
  });
}

/** The folder that a glob starts in, and its test of a file. Undefined for a plain path. */
export async function readGlob(
  pattern: string,
): Promise<{ folder: string; matches: (file: string) => boolean } | undefined> {
  const { default: picomatch } = await import('picomatch');
  const { base, glob, isGlob } = picomatch.scan(withSlashes(pattern));
  if (!isGlob) return undefined;
  const folder = path.resolve(base);
  const matches = picomatch(glob, { dot: true });
  return { folder, matches: (file) => matches(relativePath(folder, file)) };
}

async function matchGlob(pattern: string, given: Ignores): Promise<Target[] | undefined> {
  const glob = await readGlob(pattern);
  return (
    glob &&
    walk(glob.folder, ignoresAbove(glob.folder), given).filter(({ file }) => glob.matches(file))
  );
}

async function expand(named: string, given: Ignores): Promise<Target[]> {
  const file = path.resolve(named);
  const orElse = (targets: Target[], failure: string): Target[] =>
    targets.length > 0 ? targets : [{ file, failure }];
  const noMatch = 'No files matched: there is no JavaScript or TypeScript here that is not ignored';
  try {
    if (statSync(file).isDirectory()) return orElse(walk(file, ignoresAbove(file), given), noMatch);
  } catch (error) {
    const matched = await matchGlob(named, given);
    return orElse(matched ?? [], matched ? noMatch : unreadable(error));
  }
  if (isIgnored(given, file, false)) return [];
  return orElse(asTarget(file, false), 'Not a JavaScript or TypeScript file, by name or shebang');
}

/** The files that the paths name or hold, sorted, and each once however it is linked. */
export async function findFiles(paths: readonly string[], given: Ignores): Promise<Target[]> {
  const found = await Promise.all(paths.map((named) => expand(named, given)));
  const unique = new Map<string, Target>();
  for (const target of found.flat()) {
    const real = target.failure ? target.file : realpathSync.native(target.file);
    if (!unique.has(real) || real === target.file) unique.set(real, { ...target, realFile: real });
  }
  return [...unique.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}
