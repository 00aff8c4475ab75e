import { entryOf } from '../lists.js';
import { DEFINITIONS, libraryOfPackage } from './definitions.js';
import type { LibraryName } from './types.js';

/** What a module specifier says about a shell library. */
export interface LibraryModule {
  library: LibraryName;
  /** The package whose version decides the behaviour; absent when another package imitates it. */
  packageName?: string;
  /** What follows the `@` in the specifier. */
  pin?: string;
  /** The file that loads it, from where its version is looked up. */
  from?: string;
  /** Loading it makes the exports global. */
  definesGlobals?: boolean;
}

/** Stands for a pin that is only known at run time. */
export const UNKNOWN_PIN = 'unknown';

const REGISTRY_PREFIX = /^(?:npm:|jsr:)\/?/;
const URL_PREFIX = /^https?:\/\/[^/]+\/(?:(?:npm|x|v\d+|stable)\/)?(?:npm:|\*)?/;
const INSTALLED_PREFIX = /^.*\/node_modules\//;
const PACKAGE_PATH = /^((?:@[^/@]+\/)?[^/@?#]+)(?:@([^/?#]+))?(?:\/([^?#]*))?/;

export function parseSpecifier(specifier: string): LibraryModule | undefined {
  const bare = [REGISTRY_PREFIX, URL_PREFIX, INSTALLED_PREFIX].reduce(
    (text, prefix) => text.replace(prefix, ''),
    specifier,
  );
  const [, packageName = '', pin, path = ''] = PACKAGE_PATH.exec(bare) ?? [];
  const library = libraryOfPackage(packageName);
  if (!library) return undefined;

  const subpath = path.replace(/\.[cm]?[jt]s$/, '');
  const definesGlobals = /(?:^|\/)globals$/.test(subpath);
  const { packages, passedOnBy } = DEFINITIONS[library];
  if (passedOnBy?.includes(packageName))
    return { library, packageName: packages[0], definesGlobals };
  const imitated = entryOf(DEFINITIONS[library].subpaths, subpath);
  return imitated
    ? { library: imitated, definesGlobals }
    : { library, packageName, pin, definesGlobals };
}

/** A path in the project, or one of the usual aliases for one. */
export function isLocalSpecifier(specifier: string): boolean {
  return /^(?:[./~#]|@\/|\$\w+\/|file:|(?:src|lib|scripts|utils)\/)/.test(specifier);
}

export function libraryExports(specifier: string, name: string): boolean {
  const module = parseSpecifier(specifier);
  return !!module && Object.hasOwn(DEFINITIONS[module.library].exports, name);
}

export const NEWEST_PIN = 'latest';
