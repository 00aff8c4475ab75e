import { readFileSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { foldersAbove, inFolder } from '../../folders.js';
import { repositoryRootOf } from '../paths.js';
import { decode } from './source-file.js';

/** The patterns of one ignore file, and the folder that they start from. */
interface Layer {
  folder: string;
  patterns: Ignore;
}

/** Ignore files in force, outermost first. */
export type Ignores = readonly Layer[];

export const ignoresOf = (folder: string, patterns: string | readonly string[]): Ignores => [
  { folder, patterns: ignore({ ignoreCase: false, allowRelativePaths: true }).add(patterns) },
];

/** An ignore file that cannot be read hides nothing, so no file goes unchecked for it. */
export function ignoresIn(folder: string, name = '.gitignore'): Ignores {
  try {
    return ignoresOf(folder, decode(readFileSync(path.join(folder, name))).text);
  } catch {
    return [];
  }
}

/** What the folders above say, up to the repository's root or else the working folder. */
export function ignoresAbove(folder: string): Ignores {
  const root = repositoryRootOf(folder) ?? process.cwd();
  const folders = [folder, ...foldersAbove(folder)];
  const above = folders.slice(1, folders.indexOf(root) + 1).reverse();
  const inherited = folders.includes(root)
    ? [...ignoresIn(root, '.git/info/exclude'), ...above.flatMap((each) => ignoresIn(each))]
    : [];
  // Whoever names an ignored folder wants it checked.
  return isIgnored(inherited, folder, true) ? [] : inherited;
}

export function isIgnored(ignores: Ignores, file: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of ignores.toReversed()) {
    const prefix = inFolder(folder, '');
    if (!file.startsWith(prefix)) continue;
    const relative = file.slice(prefix.length).replaceAll(path.sep, '/');
    const { ignored, unignored } = patterns.test(isFolder ? `${relative}/` : relative);
    if (ignored || unignored) return ignored;
  }
  return false;
}
