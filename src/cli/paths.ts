import { existsSync } from 'node:fs';
import path from 'node:path';

/** A relative path with forward slashes, on every system. */
export const relativePath = (from: string, file: string): string =>
  path.relative(from, file).replaceAll(path.sep, '/');

/** A path as people should see it: relative when it is in the working folder. */
export function shownPath(file: string): string {
  const relative = relativePath(process.cwd(), file);
  return relative.startsWith('../') ? file : relative || '.';
}

/** A folder and all that hold it, nearest first. */
export function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

export const repositoryRootOf = (folder: string): string | undefined =>
  foldersFrom(folder).find((each) => existsSync(path.join(each, '.git')));

/** Where the paths that a CI service is given start. */
export const reportRoot = (): string => repositoryRootOf(process.cwd()) ?? process.cwd();
