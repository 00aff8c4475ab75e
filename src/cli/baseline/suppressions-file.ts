import { mkdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../expectations.js';
import { textOf } from '../../project/encoding.js';
import { causeOf } from '../failure.js';
import { shownPath } from '../paths.js';

/** ESLint's format: for each file and rule, how many errors may stand. */
export type Suppressions = Map<string, Map<string, { count: number }>>;

export const SUPPRESSIONS_NAME = 'eslint-suppressions.json';

/** In a folder, ESLint names the file after a hash of the working folder. */
export async function suppressionsFileAt(location: string): Promise<string> {
  const file = path.resolve(location);
  if (!/[\\/]$/.test(location) && !statSync(file, { throwIfNoEntry: false })?.isDirectory())
    return file;
  const { default: murmur } = await import('imurmurhash');
  return path.join(file, `suppressions_${murmur(process.cwd()).result().toString(36)}`);
}

const isCount = (entry: unknown): entry is { count: number } =>
  isRecord(entry) && Number.isInteger(entry.count);

function entriesOfObject(value: unknown, what: string): [string, unknown][] {
  if (isRecord(value)) return Object.entries(value);
  throw new TypeError(`${what} is not an object`);
}

function countsOf(name: string, rules: unknown): Map<string, { count: number }> {
  return new Map(
    entriesOfObject(rules, `the entry for ${name}`).map(([rule, entry]) => {
      if (isCount(entry)) return [rule, entry];
      throw new TypeError(`the entry for ${rule} in ${name} has no count`);
    }),
  );
}

function parse(bytes: Buffer): Suppressions {
  const files = entriesOfObject(JSON.parse(textOf(bytes)), 'its content');
  return new Map(files.map(([name, rules]) => [name, countsOf(name, rules)]));
}

/** Throws for a file that is damaged, so that it is never written over. */
export function readSuppressions(file: string): Suppressions {
  try {
    return parse(readFileSync(file));
  } catch (error) {
    throw new Error(`${shownPath(file)} could not be read: ${causeOf(error)}`, { cause: error });
  }
}

const inOrder = (_: string, value: unknown): unknown =>
  value instanceof Map
    ? Object.fromEntries([...value].sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Changes what the file holds now, which another run may have added to. Writes as ESLint would. */
export async function updateSuppressions(
  file: string,
  change: (current: Suppressions) => Suppressions,
): Promise<void> {
  const { updateFile } = await import('../files/update-file.js');
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    await updateFile(file, (bytes) =>
      Buffer.from(JSON.stringify(change(bytes ? parse(bytes) : new Map()), inOrder, 2)),
    );
  } catch (error) {
    throw new Error(`${shownPath(file)} could not be written: ${causeOf(error)}`, { cause: error });
  }
}
