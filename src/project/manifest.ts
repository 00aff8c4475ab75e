import { readFileSync, statSync } from 'node:fs';
import { parseSpecifier } from '../libraries/specifier.js';

export interface Manifest {
  name?: string;
  version?: string;
  dependencies: ReadonlyMap<string, string>;
}

const DEPENDENCY_FIELDS = [
  'peerDependencies',
  'optionalDependencies',
  'devDependencies',
  'dependencies',
];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function stringEntries(value: unknown): [string, string][] {
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, entry]) =>
    typeof entry === 'string' ? [[key, entry]] : [],
  );
}

function parseManifest(text: string): Manifest {
  const json: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
  if (!isRecord(json)) throw new TypeError('it does not hold an object');
  const dependencies = new Map(DEPENDENCY_FIELDS.flatMap((field) => stringEntries(json[field])));
  for (const [, specifier] of stringEntries(json.imports)) {
    const { packageName, pin = '*' } = parseSpecifier(specifier) ?? {};
    if (packageName && !dependencies.has(packageName)) dependencies.set(packageName, pin);
  }
  const fields = new Map(stringEntries(json));
  return { name: fields.get('name'), version: fields.get('version'), dependencies };
}

/** What changes when a file is rewritten or replaced; undefined when there is no such file. */
function stampOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : undefined;
  } catch {
    // A processor's virtual file has a real file among its folders.
    return undefined;
  }
}

/** A file this fresh could change again within one tick of the file system's clock. */
const SETTLING_MILLISECONDS = 2000;

/** An entry is dropped when its file changes. */
const parsed = new Map<string, { stamp: string; manifest: Manifest }>();

/** Reads a manifest, again whenever it has changed. Throws when it is unreadable. */
export function readManifest(file: string): Manifest | undefined {
  const stamp = stampOf(file);
  if (stamp === undefined) return undefined;
  const known = parsed.get(file);
  if (known?.stamp === stamp) return known.manifest;
  const manifest = parseManifest(readFileSync(file, 'utf8'));
  if (Date.now() - statSync(file).ctimeMs > SETTLING_MILLISECONDS)
    parsed.set(file, { stamp, manifest });
  return manifest;
}
