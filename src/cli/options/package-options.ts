import { readFileSync } from 'node:fs';
import type { Linter } from 'eslint';
import path from 'node:path';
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

/** What a package.json sets. */
export interface PackageOptions {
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

function optionsFrom(given: unknown, folder: string): PackageOptions {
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
    folder,
    preset: PRESET_NAMES.find((name) => name === preset),
    rules: isRecord(rules) ? readRuleEntries(rules) : undefined,
    settings: { ...settings, modules },
    ignores: Array.isArray(ignorePatterns) ? ignoresOf(folder, ignorePatterns) : undefined,
  };
}

function textOf(file: string): string {
  try {
    return decode(readFileSync(file)).text;
  } catch {
    return '';
  }
}

/** The options in the nearest package.json that has any, within the repository. */
export function readPackageOptions(cwd: string): PackageOptions {
  const root = repositoryRootOf(cwd);
  for (const folder of [cwd, ...foldersAbove(cwd)]) {
    const file = path.join(folder, 'package.json');
    const text = textOf(file);
    try {
      // A broken manifest that does not hold the key is left for the rules to report.
      const manifest: unknown = new RegExp(`"${KEY}"\\s*:`).test(text) && JSON.parse(text);
      if (isRecord(manifest) && KEY in manifest) return optionsFrom(manifest[KEY], folder);
    } catch (error) {
      throw new Error(`${shownPath(file)}: ${causeOf(error)}`, { cause: error });
    }
    if (folder === root) break;
  }
  return {};
}
