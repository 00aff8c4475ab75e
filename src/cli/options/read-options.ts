import plugin from '../../index.js';
import type { SourceOptions } from '../../analyzer/api-types.js';
import { RULE_PREFIX, ruleNamed } from '../../analyzer/rule-levels.js';
import type { BaselineOptions } from '../baseline/baseline.js';
import { ignoresOf, type Ignores } from '../files/ignores.js';
import { FORMAT_NAMES, type FormatName } from '../formats/index.js';
import { withSlashes } from '../paths.js';
import { assertCompatible, type Flags, type ParsedFlags } from './flags.js';
import { readPackageOptions, type PackageOptions } from './package-options.js';
import { choiceOf, forFlag, sourceOptionsOf } from './source-options.js';

export interface Options {
  command: 'lint' | 'explain';
  paths: string[];
  source: SourceOptions;
  fix: 'off' | 'write' | 'dry-run';
  /** The name to give the text on standard input, when that is what to check. */
  stdinFilename: string | undefined;
  isStaged: boolean;
  ignores: Ignores;
  baseline: BaselineOptions;
  format: FormatName;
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

function conflictIn({
  command,
  fix,
  stdinFilename,
  paths,
  value,
  format,
  isStaged,
}: Options): string | false {
  const readsStdin = stdinFilename !== undefined;
  if (command === 'explain') {
    if (fix !== 'off') return 'explain changes nothing, and takes no --fix or --fix-dry-run.';
    if (format !== 'text' && format !== 'json') return 'explain has the formats text and json.';
    return (readsStdin || isStaged || paths.length !== 1) && 'explain takes one FILE or FILE:LINE.';
  }
  if (value !== undefined) return '--value belongs to explain.';
  if (readsStdin && fix === 'write') return '--fix cannot write to stdin; use --fix-dry-run.';
  if (isStaged && fix === 'write')
    return '--fix changes the working copy, which --staged does not read. Run --fix alone, and stage the result.';
  return readsStdin && paths.length > 0 && 'Give either paths or --stdin, not both.';
}

const baselineOf = (flags: Flags, { folder }: PackageOptions): BaselineOptions => ({
  location: flags['suppressions-location'],
  packageFolder: folder,
  record: flags['suppress-all']
    ? Object.keys(plugin.configs.all.rules ?? {})
    : flags['suppress-rule']?.map(
        (name) => RULE_PREFIX + forFlag('--suppress-rule', () => ruleNamed(name)).name,
      ),
  prunes: flags['prune-suppressions'] ?? false,
  allowsUnused: flags['pass-on-unpruned-suppressions'] ?? false,
  isDryRun: flags['fix-dry-run'] ?? false,
});

/** Throws an error that names what is wrong with the command line, or with package.json. */
export function readOptions({ values: flags, positionals }: ParsedFlags): Options {
  assertCompatible(flags);
  const stored = readPackageOptions(process.cwd());
  const isExplain = positionals[0] === 'explain';
  const patterns = flags['ignore-pattern']?.map((each) => withSlashes(each));
  const options: Options = {
    command: isExplain ? 'explain' : 'lint',
    paths: positionals.slice(isExplain ? 1 : 0),
    source: sourceOptionsOf(flags, stored),
    fix: (flags.fix && 'write') || (flags['fix-dry-run'] && 'dry-run') || 'off',
    stdinFilename: flags['stdin-filename'] ?? (flags.stdin ? '<text>' : undefined),
    isStaged: flags.staged ?? false,
    ignores: [...(stored.ignores ?? []), ...(patterns ? ignoresOf(process.cwd(), patterns) : [])],
    baseline: baselineOf(flags, stored),
    format: choiceOf('--format', FORMAT_NAMES, flags.format ?? 'text'),
    outputFile: flags['output-file'],
    quiet: flags.quiet ?? false,
    maxWarnings: limitOf(flags['max-warnings']),
    allowsColor: !flags['no-color'] && flags['output-file'] === undefined,
    value: flags.value,
  };
  const conflict = conflictIn(options);
  if (conflict) throw new Error(conflict);
  return options;
}
