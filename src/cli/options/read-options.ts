import plugin from '../../index.js';
import type { SourceOptions } from '../../analyzer/api-types.js';
import { ruleIdOf } from '../../analyzer/rule-levels.js';
import type { Upgrade } from '../../analyzer/upgrade.js';
import { DEFINITIONS } from '../../libraries/definitions.js';
import { intersects } from '../../libraries/semver.js';
import { NEWEST_PIN, parseSpecifier } from '../../libraries/specifier.js';
import { LIBRARY_NAMES } from '../../libraries/types.js';
import { didYouMean } from '../../nearest-name.js';
import { isVersionRange } from '../../project/settings.js';
import type { BaselineOptions } from '../baseline/baseline.js';
import type { Ignores } from '../files/ignores.js';
import { FORMAT_NAMES, type FormatName } from '../formats/format.js';
import type { Command, CommandLine } from './command-line.js';
import type { Flags } from './flags.js';
import { readPackageOptions, type PackageOptions } from './package-options.js';
import { choiceOf, forFlag, ignoresGiven, sourceOptionsOf } from './source-options.js';

export interface Options {
  paths: string[];
  source: SourceOptions;
  /** The package.json or deno.json whose options are used. */
  optionsFile: string | undefined;
  upgrade: Upgrade | undefined;
  fix: 'off' | 'write' | 'dry-run';
  unsafeFixes: boolean;
  /** The name to give the text on standard input, when that is what to check. */
  stdinFilename: string | undefined;
  isStaged: boolean;
  /** A git ref. Only the files that changed since are checked. */
  since: string | undefined;
  ignores: Ignores;
  baseline: BaselineOptions;
  format: FormatName;
  showsStatistics: boolean;
  showsEvidence: boolean;
  listsUnchecked: boolean;
  outputFile: string | undefined;
  quiet: boolean;
  maxWarnings: number;
  allowsColor: boolean;
  value: string | undefined;
}

function limitOf(given = '-1'): number {
  if (given === '-1') return Infinity;
  if (/^\d+$/.test(given)) return Number(given);
  throw new Error(`--max-warnings takes a whole number, not '${given}'.`);
}

/** As an install would, a range such as `zx@8` gives its newest release, if that is the newest known. */
function upgradeOf(given = ''): Upgrade {
  const { library, pin = NEWEST_PIN } = parseSpecifier(given) ?? {};
  if (!library) {
    const hint = didYouMean(given.replace(/@.*/, ''), LIBRARY_NAMES);
    const names = LIBRARY_NAMES.join(', ');
    throw new Error(`upgrade takes LIBRARY@VERSION, such as zx@8, for one of ${names}.${hint}`);
  }
  const { newestKnown } = DEFINITIONS[library];
  if (pin === NEWEST_PIN) return { library, version: newestKnown };
  if (!isVersionRange(pin)) throw new Error(`upgrade takes a version such as 8.1.0, not '${pin}'.`);
  return { library, version: intersects(pin, newestKnown) ? newestKnown : pin };
}

function conflictIn(command: Command, options: Options): string | false {
  const { fix, unsafeFixes, stdinFilename, paths, format, isStaged, showsStatistics } = options;
  const readsStdin = stdinFilename !== undefined;
  if (command === 'explain') {
    if (format !== 'text' && format !== 'json') return 'explain has the formats text and json.';
    return paths.length !== 1 && 'explain takes one FILE, FILE:LINE or folder.';
  }
  if (unsafeFixes && fix === 'off') return '--unsafe-fixes goes with --fix-dry-run or --fix.';
  if (showsStatistics && (format === 'sarif' || format === 'github'))
    return '--statistics has the formats text and json.';
  if (readsStdin && fix === 'write') return '--fix cannot write to stdin; use --fix-dry-run.';
  if (isStaged && fix === 'write')
    return '--fix changes the working copy, which --staged does not read. Run --fix alone, and stage the result.';
  return readsStdin && paths.length > 0 && 'Give either paths or --stdin, not both.';
}

function baselineOf(
  flags: Flags,
  { folder }: PackageOptions,
  { only }: SourceOptions,
): BaselineOptions {
  const named = flags['suppress-rule']?.map((name) =>
    forFlag('--suppress-rule', () => ruleIdOf(name)),
  );
  const unchecked = only && named?.find((rule) => !only.includes(rule));
  if (unchecked) throw new Error(`--suppress-rule names ${unchecked}, which --only leaves out.`);
  return {
    location: flags['suppressions-location'],
    packageFolder: folder,
    only,
    record: flags['suppress-all'] ? Object.keys(plugin.configs.all.rules ?? {}) : named,
    prunes: flags['prune-suppressions'] ?? false,
    allowsUnused: flags['pass-on-unpruned-suppressions'] ?? false,
    isDryRun: flags['fix-dry-run'] ?? false,
  };
}

/** Throws an error that names what is wrong with the command line, or with the stored options. */
export function readOptions({ command, flags, operands }: CommandLine): Options {
  const stored = readPackageOptions(process.cwd());
  const source = sourceOptionsOf(flags, stored);
  const format = choiceOf('--format', FORMAT_NAMES, flags.format ?? 'text');
  const isUpgrade = command === 'upgrade';
  const options: Options = {
    paths: operands.slice(isUpgrade ? 1 : 0),
    source,
    optionsFile: stored.file,
    upgrade: isUpgrade ? upgradeOf(operands[0]) : undefined,
    fix: (flags.fix && 'write') || (flags['fix-dry-run'] && 'dry-run') || 'off',
    unsafeFixes: flags['unsafe-fixes'] ?? false,
    stdinFilename: flags['stdin-filename'] ?? (flags.stdin ? '<text>' : undefined),
    isStaged: flags.staged ?? false,
    since: flags.since,
    ignores: ignoresGiven(flags, stored),
    baseline: baselineOf(flags, stored, source),
    format,
    showsStatistics: flags.statistics ?? false,
    showsEvidence: !flags.statistics && format !== 'concise',
    listsUnchecked: flags['list-unchecked'] ?? false,
    outputFile: flags['output-file'],
    quiet: flags.quiet ?? false,
    maxWarnings: limitOf(flags['max-warnings']),
    allowsColor: !flags['no-color'] && flags['output-file'] === undefined,
    value: flags.value,
  };
  const conflict = conflictIn(command, options);
  if (conflict) throw new Error(conflict);
  return options;
}
