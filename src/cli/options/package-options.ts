import { existsSync, readFileSync } from 'node:fs';
import type { Linter } from 'eslint';
import path from 'node:path';
import stripJsonComments from 'strip-json-comments';
import { readRuleEntries } from '../../analyzer/rule-levels.js';
import { AN_OBJECT, assertKeys, isRecord, listOf, oneOf } from '../../expectations.js';
import { foldersAbove } from '../../folders.js';
import { isLocalSpecifier } from '../../libraries/specifier.js';
import {
  PRESET_NAMES,
  readSettings,
  SETTING_NAMES,
  type PresetName,
  type Settings,
} from '../../project/settings.js';
import { causeOf } from '../failure.js';
import { ignoresOf, type Ignores } from '../files/ignores.js';
import { decode } from '../files/source-file.js';
import { repositoryRootOf, shownPath } from '../paths.js';

const KEY = 'command-stream-lint';

/** Of two in one folder that have the key, the first is used. */
const FILE_NAMES = ['package.json', 'deno.json', 'deno.jsonc'];

/** What a package.json or a deno.json sets. */
export interface PackageOptions {
  file?: string;
  folder?: string;
  preset?: PresetName;
  rules?: Linter.RulesRecord;
  settings?: Settings;
  ignores?: Ignores;
}

const EXPECTED = {
  preset: oneOf(PRESET_NAMES),
  rules: AN_OBJECT,
  settings: AN_OBJECT,
  ignorePatterns: listOf('patterns', /\S/),
};

function optionsFrom(given: unknown, file: string): PackageOptions {
  const folder = path.dirname(file);
  const misplaced = isRecord(given) && SETTING_NAMES.find((name) => name in given);
  if (misplaced)
    throw new TypeError(`${KEY}.${misplaced} is a setting. Did you mean 'settings.${misplaced}'?`);
  assertKeys(KEY, given, 'a known key', EXPECTED);
  const { preset, rules, ignorePatterns } = given;
  const settings = readSettings(given.settings, `${KEY}.settings`);
  // The command may run in a folder below.
  const modules = settings.modules?.flatMap((each) =>
    isLocalSpecifier(each) ? [each, path.resolve(folder, each)] : each,
  );
  return {
    file,
    folder,
    preset: PRESET_NAMES.find((name) => name === preset),
    rules: isRecord(rules) ? readRuleEntries(rules) : undefined,
    settings: { ...settings, modules },
    ignores: Array.isArray(ignorePatterns) ? ignoresOf(folder, ignorePatterns) : undefined,
  };
}

function textOf(file: string): string {
  try {
    return existsSync(file) ? decode(readFileSync(file)).text : '';
  } catch {
    return '';
  }
}

/** What a file has under the key. Throws if it seems to have the key, and does not parse. */
function storedIn(file: string): unknown {
  const text = textOf(file);
  // A broken manifest that does not hold the key is left for the rules to report.
  if (!new RegExp(`"${KEY}"\\s*:`).test(text)) return undefined;
  const isStrict = path.basename(file) === 'package.json';
  const json = isStrict ? text : stripJsonComments(text, { trailingCommas: true });
  const manifest: unknown = JSON.parse(json);
  return isRecord(manifest) ? manifest[KEY] : undefined;
}

const filesIn = (folder: string): string[] => FILE_NAMES.map((name) => path.join(folder, name));

/** The folder and those above it, within its repository. */
function foldersFrom(start: string): string[] {
  const root = repositoryRootOf(start);
  const folders = [start, ...foldersAbove(start)];
  return root === undefined ? folders : folders.slice(0, folders.indexOf(root) + 1);
}

/** The options in the nearest file that has any. */
export function readPackageOptions(cwd: string): PackageOptions {
  for (const file of foldersFrom(cwd).flatMap(filesIn)) {
    try {
      const given = storedIn(file);
      if (given !== undefined) return optionsFrom(given, file);
    } catch (error) {
      throw new Error(`${shownPath(file)}: ${causeOf(error)}`, { cause: error });
    }
  }
  return {};
}

function hasOptions(file: string): boolean {
  try {
    return storedIn(file) !== undefined;
  } catch {
    return true;
  }
}

/** The files with options that lie between checked files and the one that is `used`, or beside that. */
export function unusedOptionFiles(checked: readonly string[], used: string | undefined): string[] {
  const outside = new Set(foldersAbove(used ? path.dirname(used) : process.cwd()));
  const nearest = new Set(checked.map((file) => path.dirname(file)));
  const folders = new Set([...nearest].flatMap((folder) => [folder, ...foldersAbove(folder)]));
  return [...folders]
    .filter((folder) => !outside.has(folder))
    .flatMap(filesIn)
    .filter((file) => file !== used && hasOptions(file))
    .sort();
}
