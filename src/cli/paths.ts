import { existsSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove, relativePath } from '../folders.js';
import type { Position } from '../javascript/positions.js';

/** A path as people should see it: relative when it is in the working folder. */
export function shownPath(file: string): string {
  const relative = relativePath(process.cwd(), file);
  return relative.startsWith('../') ? file : relative || '.';
}

export const placeIn = (file: string, { line, column }: Position): string =>
  `${shownPath(file)}:${line}:${column}`;

export const repositoryRootOf = (folder: string): string | undefined =>
  [folder, ...foldersAbove(folder)].find((each) => existsSync(path.join(each, '.git')));

/** Where the paths that a CI service is given start. */
export const reportRoot = (): string => repositoryRootOf(process.cwd()) ?? process.cwd();

/** A glob knows only `/` between folders, and takes the separator of Windows for an escape. */
export const withSlashes = (glob: string, separator: string = path.sep): string =>
  glob.replaceAll(separator, '/');
