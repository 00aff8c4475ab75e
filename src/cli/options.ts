import { parseArgs } from 'node:util';
import type { SourceOptions } from '../analyzer/api-types.js';
import { LIBRARY_NAMES } from '../libraries/types.js';
import { isVersionRange, PRESET_NAMES, readSettings, type Settings } from '../project/settings.js';
import { causeOf } from './failure.js';
import { FORMAT_NAMES, type FormatName } from './formats/index.js';
import { readRuleFlags } from './rule-flags.js';

export interface Options {
  command: 'lint' | 'explain' | 'help' | 'version';
  paths: string[];
  source: SourceOptions;
  fix: 'off' | 'write' | 'dry-run';
  /** The name to give the text on standard input, when that is what to check. */
  stdinFilename: string | undefined;
  ignorePatterns: string[];
  format: FormatName;
  outputFile: string | undefined;
  quiet: boolean;
  maxWarnings: number;
  allowsColor: boolean;
  value: string | undefined;
}

const FLAGS = {
  fix: { type: 'boolean' },
  'fix-dry-run': { type: 'boolean' },
  preset: { type: 'string' },
  rule: { type: 'string', multiple: true },
  'type-aware': { type: 'boolean' },
  'ignore-pattern': { type: 'string', multiple: true },
  stdin: { type: 'boolean' },
  'stdin-filename': { type: 'string' },
  library: { type: 'string' },
  'library-version': { type: 'string' },
  tag: { type: 'string', multiple: true },
  module: { type: 'string', multiple: true },
  errexit: { type: 'boolean' },
  'sh-is-bash': { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  'output-file': { type: 'string', short: 'o' },
  quiet: { type: 'boolean' },
  'max-warnings': { type: 'string' },
  'no-color': { type: 'boolean' },
  value: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

function parse(argv: readonly string[]): Parsed {
  // ESLint's "no limit" would otherwise read as a flag.
  const args = argv.flatMap((arg, index) => {
    if (arg === '--max-warnings' && argv[index + 1] === '-1') return [];
    return arg === '-1' && argv[index - 1] === '--max-warnings' ? '--max-warnings=-1' : arg;
  });
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [sentence] = causeOf(error).split(/\.\s/);
    throw new Error(`${sentence}. See --help.`, { cause: error });
  }
}

function oneOf<Name extends string>(flag: string, names: readonly Name[], given: string): Name {
  const name = names.find((each) => each === given);
  if (!name) throw new Error(`${flag} takes one of ${names.join(', ')}, not '${given}'.`);
  return name;
}

function settingsOf(values: Parsed['values']): Settings {
  const { library, 'library-version': version, tag: tags, module: modules, errexit } = values;
  if (version !== undefined && !isVersionRange(version)) {
    throw new Error(`--library-version takes a version or range such as 0.19.0, not '${version}'.`);
  }
  return readSettings({
    library: library === undefined ? undefined : oneOf('--library', LIBRARY_NAMES, library),
    version,
    tags,
    modules,
    errexit,
    shIsBash: values['sh-is-bash'],
  });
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
}: Options): string | false {
  const readsStdin = stdinFilename !== undefined;
  if (command === 'explain') {
    if (fix !== 'off') return 'explain changes nothing, and takes no --fix or --fix-dry-run.';
    if (format !== 'text' && format !== 'json') return 'explain has the formats text and json.';
    return (readsStdin || paths.length !== 1) && 'explain takes one FILE or FILE:LINE.';
  }
  if (value !== undefined) return '--value belongs to explain.';
  if (readsStdin && fix === 'write') return '--fix cannot write to stdin; use --fix-dry-run.';
  return readsStdin && paths.length > 0 && 'Give either paths or --stdin, not both.';
}

/** Throws an error that names what is wrong with the command line. */
export function readOptions(argv: readonly string[]): Options {
  const { values, positionals } = parse(argv);
  if (values.fix && values['fix-dry-run']) {
    throw new Error('Give either --fix or --fix-dry-run, not both.');
  }
  const isExplain = positionals[0] === 'explain';
  const options: Options = {
    command: isExplain ? 'explain' : 'lint',
    paths: positionals.slice(isExplain ? 1 : 0),
    source: {
      preset: oneOf('--preset', PRESET_NAMES, values.preset ?? 'recommended'),
      rules: values.rule && readRuleFlags(values.rule),
      settings: settingsOf(values),
      typeAware: values['type-aware'],
    },
    fix: (values.fix && 'write') || (values['fix-dry-run'] && 'dry-run') || 'off',
    stdinFilename: values['stdin-filename'] ?? (values.stdin ? '<text>' : undefined),
    ignorePatterns: values['ignore-pattern'] ?? [],
    format: oneOf('--format', FORMAT_NAMES, values.format ?? 'text'),
    outputFile: values['output-file'],
    quiet: values.quiet ?? false,
    maxWarnings: limitOf(values['max-warnings']),
    allowsColor: !values['no-color'] && values['output-file'] === undefined,
    value: values.value,
  };
  if (values.help || values.version)
    return { ...options, command: values.help ? 'help' : 'version' };
  const conflict = conflictIn(options);
  if (conflict) throw new Error(conflict);
  return options;
}
