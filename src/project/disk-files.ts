import { readFileSync, statSync, type Stats } from 'node:fs';
import { LIMITS } from '../limits.js';
import { SizedCache } from '../memo.js';
import { textOf } from './encoding.js';

/** One version of a file. The same object stands for it until its text changes. */
export interface FileText {
  path: string;
  text: string;
}

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    // A processor's virtual file has a real file among its folders.
    return undefined;
  }
}

/** A file this fresh could change again within one tick of the file system's clock. */
const SETTLING_MILLISECONDS = 2000;

/** An entry is dropped when its file changes, or when the texts outgrow their room. */
const known = new SizedCache<string, { stamp: string; file: FileText }>(LIMITS.textsKept);

/** Reads a file, again whenever it has changed. Undefined for none or a huge one; else throws. */
export function readText(file: string, maxBytes = Infinity): FileText | undefined {
  const stats = statsOf(file);
  if (!stats?.isFile() || stats.size > maxBytes) return undefined;
  const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  const before = known.get(file);
  if (before?.stamp === stamp) return before.file;

  const text = textOf(readFileSync(file));
  const current = before?.file.text === text ? before.file : { path: file, text };
  const isSettled = Date.now() - stats.ctimeMs > SETTLING_MILLISECONDS;
  known.set(file, { stamp: isSettled ? stamp : '', file: current }, text.length);
  return current;
}

/** The same for a file that the linted one leads to. What cannot be read is unknown, and no error. */
export function readImported(file: string): FileText | undefined {
  try {
    return readText(file, LIMITS.fileBytes);
  } catch {
    return undefined;
  }
}

export const BOM = '\uFEFF';
