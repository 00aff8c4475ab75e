import path from 'node:path';

/** The folders that hold a file or folder, nearest first. */
export function foldersAbove(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [] : [parent, ...foldersAbove(parent)];
}

/** Does for an absolute folder what `path.join` does, in a fraction of the time. */
export const inFolder = (folder: string, file: string): string =>
  folder + (folder.endsWith(path.sep) ? '' : path.sep) + file;

/** A relative path with forward slashes, on every system. */
export const relativePath = (from: string, file: string): string =>
  path.relative(from, file).replaceAll(path.sep, '/');

export const hasSourceExtension = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/i.test(file);
