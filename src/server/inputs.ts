import { statSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../folders.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import { WORKSPACE_FILES } from '../project/packages.js';

/** What any folder above a file may hold that changes how the file is judged. */
const CONFIG_FILES = [
  ...WORKSPACE_FILES,
  'tsconfig.json',
  'jsconfig.json',
  '.bun-version',
  ...Object.values(DEFINITIONS).flatMap(({ packages }) =>
    packages.map((name) => `node_modules/${name}/package.json`),
  ),
];

function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : 'absent';
  } catch {
    return 'unreadable';
  }
}

/** The paths that one check depends on. The server looks at them itself, as not every editor watches files. */
export class Inputs {
  private readonly stamps = new Map<string, string>();

  constructor(checked: string) {
    for (const folder of foldersAbove(checked))
      for (const name of CONFIG_FILES) this.add(path.join(folder, name));
  }

  /** Call it before the path is read, so that no change falls in between. */
  add(file: string): void {
    if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  has(file: string): boolean {
    return this.stamps.has(file);
  }

  haveChanged(): boolean {
    return [...this.stamps].some(([file, stamp]) => stampOf(file) !== stamp);
  }
}
