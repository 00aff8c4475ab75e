import stripJsonComments from 'strip-json-comments';
import { isRecord } from '../expectations.js';
import { parseSpecifier } from '../libraries/specifier.js';
import { cachedFor } from '../memo.js';
import { readText, type FileText } from './disk-files.js';

/** A package.json, a deno.json or an import map. */
export interface Manifest {
  name?: string;
  version?: string;
  dependencies: ReadonlyMap<string, string>;
  /** The entries of `imports` that are plain strings. */
  imports: ReadonlyMap<string, string>;
  /** The same for `exports`. */
  exports: ReadonlyMap<string, string>;
  /** The file that Deno reads more `imports` from. */
  importMap?: string;
  /** Folders of the workspace's packages, with `*` for any name. */
  workspaces: readonly string[];
}

const DEPENDENCY_FIELDS = [
  'peerDependencies',
  'optionalDependencies',
  'devDependencies',
  'dependencies',
];

function stringEntries(value: unknown): [string, string][] {
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, entry]) =>
    typeof entry === 'string' ? [[key, entry]] : [],
  );
}

const parseManifest = cachedFor(({ path: file, text }: FileText): Manifest => {
  const allowsComments = !file.endsWith('package.json');
  const json: unknown = JSON.parse(
    allowsComments ? stripJsonComments(text, { trailingCommas: true }) : text,
  );
  if (!isRecord(json)) throw new TypeError('it does not hold an object');
  const dependencies = new Map(DEPENDENCY_FIELDS.flatMap((field) => stringEntries(json[field])));
  const imports = new Map(stringEntries(json.imports));
  for (const specifier of imports.values()) {
    const { packageName, pin = '*' } = parseSpecifier(specifier) ?? {};
    if (packageName && !dependencies.has(packageName)) dependencies.set(packageName, pin);
  }
  const listed = json.workspaces ?? json.workspace;
  const folders = isRecord(listed) ? (listed.packages ?? listed.members) : listed;
  const fields = new Map(stringEntries(json));
  return {
    name: fields.get('name'),
    version: fields.get('version'),
    dependencies,
    imports,
    exports: new Map(
      stringEntries(typeof json.exports === 'string' ? { '.': json.exports } : json.exports),
    ),
    importMap: fields.get('importMap'),
    workspaces: Array.isArray(folders) ? folders.filter((each) => typeof each === 'string') : [],
  };
});

/** Throws when the manifest is there but unreadable. */
export function readManifest(file: string): Manifest | undefined {
  const text = readText(file);
  return text && parseManifest(text);
}
