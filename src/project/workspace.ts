import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Manifest } from './manifest.js';
import type { Packages } from './packages.js';

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
      .map(({ name }) => path.join(folder, name));
  } catch {
    return [];
  }
}

/** A name with `*` is taken for any folder, and `**` for one or two levels of them. */
function expand(root: string, pattern: string): string[] {
  const step = (folder: string, name: string): string[] => {
    if (!name.includes('*')) return [path.join(folder, name)];
    return foldersIn(folder).flatMap((each) => (name === '**' ? [each, ...foldersIn(each)] : each));
  };
  return pattern
    .split('/')
    .reduce((found, name) => found.flatMap((folder) => step(folder, name)), [root]);
}

/** The folder of each package in the workspace that a manifest heads, by its name. */
export function workspacePackages(
  packages: Packages,
  file: string,
  { workspaces }: Manifest,
): ReadonlyMap<string, string> {
  const root = path.dirname(file);
  const folders = workspaces.flatMap((each) => expand(root, each));
  return new Map(
    folders.flatMap((folder): [string, string][] => {
      const name =
        packages.read(path.join(folder, 'package.json'))?.name ??
        packages.read(path.join(folder, 'deno.json'))?.name;
      return name ? [[name, folder]] : [];
    }),
  );
}
