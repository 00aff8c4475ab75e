import { commandStream } from './command-stream.js';
import { bun, dax, execa, zx } from './others.js';
import { LIBRARY_NAMES, type LibraryDefinition, type LibraryName } from './types.js';

export const DEFINITIONS: Readonly<Record<LibraryName, LibraryDefinition>> = {
  'command-stream': commandStream,
  zx,
  execa,
  dax,
  bun,
};

export const DEFAULT_LIBRARY: LibraryName = 'command-stream';

/** Globals that are a library's whole module. */
export const GLOBAL_MODULES: ReadonlyMap<string, LibraryName> = new Map([['Bun', 'bun']]);

/** Programs that, named in a shebang, give the script a library's exports as globals. */
export const SCRIPT_RUNNERS: ReadonlyMap<string, LibraryName> = new Map([
  ['zx', 'zx'],
  ['command-stream', 'zx'],
]);

export function libraryOfPackage(packageName: string): LibraryName | undefined {
  return LIBRARY_NAMES.find((name) => DEFINITIONS[name].packages.includes(packageName));
}

/** Looks a name from the linted code up in a table, without finding `constructor` and its kin. */
export function entryOf<T>(
  table: Readonly<Record<string, T>> | undefined,
  key: string,
): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
