import type { Linter } from 'eslint';
import type { SourceOptions } from '../../analyzer/api-types.js';
import {
  parseRuleEntries,
  readRuleEntries,
  ruleIdOf,
  type RuleEntries,
} from '../../analyzer/rule-levels.js';
import { DEFAULT_LIBRARY } from '../../libraries/definitions.js';
import { LIBRARY_NAMES, PLATFORMS } from '../../libraries/types.js';
import { didYouMean } from '../../nearest-name.js';
import {
  isVersionRange,
  PRESET_NAMES,
  readSettings,
  type Settings,
} from '../../project/settings.js';
import { causeOf } from '../failure.js';
import { ignoresOf, type Ignores } from '../files/ignores.js';
import { withSlashes } from '../paths.js';
import type { Flags } from './flags.js';
import type { PackageOptions } from './package-options.js';

export function choiceOf<Name extends string>(
  flag: string,
  names: readonly Name[],
  given: string,
): Name {
  const name = names.find((each) => each === given);
  if (name) return name;
  throw new Error(
    `${flag} takes one of ${names.join(', ')}, not '${given}'.${didYouMean(given, names)}`,
  );
}

/** Gives an error the name of the flag that caused it. */
export function forFlag<T>(flag: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Error(`${flag}: ${causeOf(error)}`, { cause: error });
  }
}

function entriesOfFlag(flag: string): RuleEntries {
  try {
    return parseRuleEntries(flag);
  } catch {
    throw new Error(`--rule takes 'NAME: LEVEL', such as 'prefer-literal: off', not '${flag}'.`);
  }
}

function rulesOf(flags: readonly string[], stored: Linter.RulesRecord): Linter.RulesRecord {
  const rules: Record<string, unknown> = { ...stored };
  for (const entries of flags.map(entriesOfFlag)) {
    for (const [name, entry] of Object.entries(forFlag('--rule', () => readRuleEntries(entries)))) {
      // As in ESLint, a level alone keeps the options from before.
      const [level, options = [rules[name]].flat()[1]] = [entry].flat();
      rules[name] = options ? [level, options] : level;
    }
  }
  return readRuleEntries(rules);
}

/** A list can be given with commas, or by repeating its flag. */
const itemsOf = (given: readonly string[] | undefined): string[] | undefined =>
  given?.flatMap((list) => list.split(',')).map((item) => item.trim());

function settingsOf(flags: Flags, stored: Settings): Settings {
  const { 'library-version': version, tag = [], module = [] } = flags;
  if (version !== undefined && !isVersionRange(version)) {
    throw new Error(`--library-version takes a version or range such as 0.19.0, not '${version}'.`);
  }
  const library =
    flags.library === undefined
      ? stored.library
      : choiceOf('--library', LIBRARY_NAMES, flags.library);
  // A stored version is that of the stored library.
  const isSameLibrary = (library ?? DEFAULT_LIBRARY) === (stored.library ?? DEFAULT_LIBRARY);
  const platforms = itemsOf(flags.platforms)?.map((name) =>
    choiceOf('--platforms', PLATFORMS, name),
  );
  return readSettings({
    ...stored,
    library,
    version: version ?? (isSameLibrary ? stored.version : undefined),
    tags: [...(stored.tags ?? []), ...tag],
    modules: [...(stored.modules ?? []), ...module],
    errexit: flags.errexit ?? stored.errexit,
    shIsBash: flags['sh-is-bash'] ?? stored.shIsBash,
    platforms: platforms ?? stored.platforms,
  });
}

/** How each file is judged: by the flags and, where they are silent, by the stored options. */
export const sourceOptionsOf = (flags: Flags, stored: PackageOptions): SourceOptions => ({
  preset: choiceOf('--preset', PRESET_NAMES, flags.preset ?? stored.preset ?? 'recommended'),
  rules: rulesOf(flags.rule ?? [], stored.rules ?? {}),
  settings: settingsOf(flags, stored.settings ?? {}),
  typeAware: flags['type-aware'],
  only: itemsOf(flags.only)?.map((name) => forFlag('--only', () => ruleIdOf(name))),
  reportUnusedDisableDirectives: flags['report-unused-disable-directives'],
});

export function ignoresGiven(flags: Flags, stored: PackageOptions): Ignores {
  const patterns = flags['ignore-pattern']?.map((each) => withSlashes(each));
  return [...(stored.ignores ?? []), ...(patterns ? ignoresOf(process.cwd(), patterns) : [])];
}
