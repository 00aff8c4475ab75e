import { createRequire } from 'node:module';
import stripJsonComments from 'strip-json-comments';
import { isRecord } from '../expectations.js';
import { parseSpecifier } from '../libraries/specifier.js';
import { cachedFor, once } from '../memo.js';
import { readText, type FileText } from './disk-files.js';

/** A manifest or a tsconfig.json that is there, but cannot be read. */
export interface BrokenConfig {
  file: string;
  cause: string;
}

type Table = ReadonlyMap<string, string>;

/** A package.json, a deno.json, an import map, a package manager's YAML file or a tsconfig.json. */
export interface Manifest {
  name?: string;
  version?: string;
  dependencies: Table;
  /** As in `bun@1.3.5`. */
  packageManager?: string;
  engines: Table;
  /** The entries of `imports` that are plain strings. */
  imports: Table;
  /** The same for `exports`. */
  exports: Table;
  /** Only a package with `exports` can import itself by its name. */
  hasExports: boolean;
  /** The file that Deno reads more `imports` from. */
  importMap?: string;
  /** Folders of the workspace's packages, with `*` for any name. */
  workspaces: readonly string[];
  /** The ranges that `catalog:NAME` stands for, by that name. */
  catalogs: ReadonlyMap<string, Table>;
  /** What a tsconfig.json extends or refers to. */
  linked: readonly string[];
  /** Set if the file could not be read. The other fields are then empty. */
  broken?: BrokenConfig;
}

export const DEFAULT_CATALOG = 'default';

const DEPENDENCY_FIELDS = [
  'peerDependencies',
  'optionalDependencies',
  'devDependencies',
  'dependencies',
];

const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

const stringsIn = (value: unknown): string[] =>
  [value].flat().filter((each) => typeof each === 'string');

function stringEntries(value: unknown): [string, string][] {
  return Object.entries(fieldsOf(value)).flatMap(([key, entry]) =>
    typeof entry === 'string' ? [[key, entry]] : [],
  );
}

function catalogsIn({ catalog, catalogs }: Record<string, unknown>): Map<string, Table> {
  const all = { ...(isRecord(catalog) && { [DEFAULT_CATALOG]: catalog }), ...fieldsOf(catalogs) };
  return new Map(Object.entries(all).map(([name, each]) => [name, new Map(stringEntries(each))]));
}

function manifestOf(json: Record<string, unknown>): Manifest {
  const dependencies = new Map(DEPENDENCY_FIELDS.flatMap((field) => stringEntries(json[field])));
  const imports = new Map(stringEntries(json.imports));
  for (const specifier of imports.values()) {
    const { packageName, pin = '*' } = parseSpecifier(specifier) ?? {};
    if (packageName && !dependencies.has(packageName)) dependencies.set(packageName, pin);
  }
  const listed = json.workspaces ?? json.workspace ?? json.packages;
  const references = [json.references].flat().map((each) => fieldsOf(each).path);
  const fields = new Map(stringEntries(json));
  return {
    name: fields.get('name'),
    version: fields.get('version'),
    dependencies,
    packageManager: fields.get('packageManager'),
    engines: new Map(stringEntries(json.engines)),
    imports,
    exports: new Map(
      stringEntries(typeof json.exports === 'string' ? { '.': json.exports } : json.exports),
    ),
    hasExports: json.exports !== undefined,
    importMap: fields.get('importMap'),
    workspaces: stringsIn(isRecord(listed) ? (listed.packages ?? listed.members) : listed),
    catalogs: catalogsIn({ ...json, ...fieldsOf(listed) }),
    linked: [...stringsIn(json.extends), ...stringsIn(references)],
  };
}

const yaml = once((): { FAILSAFE_SCHEMA: object; load(text: string, options: object): unknown } =>
  createRequire(import.meta.url)('js-yaml'),
);

function dataOf({ path: file, text }: FileText): unknown {
  if (file.endsWith('package.json')) return JSON.parse(text);
  // This schema reads 0.10 as text, and not as a number.
  if (/\.ya?ml$/.test(file)) return yaml().load(text, { schema: yaml().FAILSAFE_SCHEMA }) ?? {};
  return JSON.parse(stripJsonComments(text, { trailingCommas: true }).trimEnd() || '{}');
}

const parseManifest = cachedFor((file: FileText): Manifest => {
  const data = dataOf(file);
  if (!isRecord(data)) throw new TypeError('it does not hold an object');
  return manifestOf(data);
});

/** Undefined if there is no such file. */
export function readManifest(file: string): Manifest | undefined {
  try {
    const text = readText(file);
    return text && parseManifest(text);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    // YAML's message goes on with an excerpt, after a blank line.
    const cause = message.replace(/\n\n[^]*/, '').replace(/\s+/g, ' ');
    return { ...manifestOf({}), broken: { file, cause } };
  }
}
