import { bun } from './bun.js';
import { commandStream } from './command-stream.js';
import { dax } from './dax.js';
import { execa } from './execa.js';
import { LIBRARY_NAMES, type LibraryDefinition, type LibraryName } from './types.js';
import { zx } from './zx.js';

export const DEFINITIONS: Readonly<Record<LibraryName, LibraryDefinition>> = {
  'command-stream': commandStream,
  zx,
  execa,
  dax,
  bun,
};

export const DEFAULT_LIBRARY: LibraryName = 'command-stream';

/** The releases that a script may get when it asks for the newest. */
export const newestRangeOf = (name: LibraryName): string => `>=${DEFINITIONS[name].newest}`;

/** Globals that are a library's whole module. */
export const GLOBAL_MODULES: ReadonlyMap<string, LibraryName> = new Map([['Bun', 'bun']]);

/** Programs that, named in a shebang, give the script a library's exports as globals. */
export const SCRIPT_RUNNERS: ReadonlyMap<string, LibraryName> = new Map([
  ['zx', 'zx'],
  ['zx-extra', 'zx'],
  // Its command runs scripts with its imitation of zx.
  ['command-stream', 'zx'],
]);

/** Every name under which some library exports something. */
export const EXPORT_NAMES: ReadonlySet<string> = new Set(
  Object.values(DEFINITIONS).flatMap(({ exports, tagMembers }) =>
    Object.keys({ ...exports, ...tagMembers }),
  ),
);

const namesOf = ({ packages, passedOnBy = [] }: LibraryDefinition): string[] => [
  ...passedOnBy,
  ...packages,
];

/** Any library's package, as the source of a regular expression. */
export const PACKAGE_PATTERN = Object.values(DEFINITIONS).flatMap(namesOf).join('|');

const LIBRARY_BY_PACKAGE = new Map(
  LIBRARY_NAMES.flatMap((name) => namesOf(DEFINITIONS[name]).map((each) => [each, name])),
);

export const libraryOfPackage = (packageName: string): LibraryName | undefined =>
  LIBRARY_BY_PACKAGE.get(packageName);

/** Finds a library's name in a specifier, or `['$']`, without parsing the text. */
export const LIBRARY_MENTION = new RegExp(
  `['"\`/:](?:${PACKAGE_PATTERN})['"\`/@?]|\\[['"\`]\\$['"\`]\\]`,
);
