import { parseArgs } from 'node:util';
import { nearestName } from '../../nearest-name.js';
import { causeOf } from '../failure.js';

const FLAGS = {
  fix: { type: 'boolean' },
  'fix-dry-run': { type: 'boolean' },
  'unsafe-fixes': { type: 'boolean' },
  preset: { type: 'string' },
  rule: { type: 'string', multiple: true },
  only: { type: 'string', multiple: true },
  'report-unused-disable-directives': { type: 'boolean' },
  'type-aware': { type: 'boolean' },
  'ignore-pattern': { type: 'string', multiple: true },
  stdin: { type: 'boolean' },
  'stdin-filename': { type: 'string' },
  staged: { type: 'boolean' },
  since: { type: 'string' },
  'suppress-all': { type: 'boolean' },
  'suppress-rule': { type: 'string', multiple: true },
  'prune-suppressions': { type: 'boolean' },
  'suppressions-location': { type: 'string' },
  'pass-on-unpruned-suppressions': { type: 'boolean' },
  library: { type: 'string' },
  'library-version': { type: 'string' },
  tag: { type: 'string', multiple: true },
  module: { type: 'string', multiple: true },
  errexit: { type: 'boolean' },
  'sh-is-bash': { type: 'boolean' },
  platforms: { type: 'string', multiple: true },
  format: { type: 'string', short: 'f' },
  'output-file': { type: 'string', short: 'o' },
  statistics: { type: 'boolean' },
  'list-unchecked': { type: 'boolean' },
  quiet: { type: 'boolean' },
  'max-warnings': { type: 'string' },
  'no-color': { type: 'boolean' },
  value: { type: 'string' },
  stdio: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** These change files, so they are never offered for a flag that does not exist. */
const WRITING: ReadonlySet<string> = new Set<keyof typeof FLAGS>([
  'fix',
  'unsafe-fixes',
  'suppress-all',
  'suppress-rule',
  'prune-suppressions',
  'output-file',
]);

export type ParsedFlags = ReturnType<
  typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>
>;

export function parseFlags(argv: readonly string[]): ParsedFlags {
  // ESLint's "no limit" would otherwise read as a flag.
  const args = argv.flatMap((arg, index) => {
    if (arg === '--max-warnings' && argv[index + 1] === '-1') return [];
    return arg === '-1' && argv[index - 1] === '--max-warnings' ? '--max-warnings=-1' : arg;
  });
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [sentence = ''] = causeOf(error).split(/\.\s/);
    const unknown = /^Unknown option '--(.*)'/.exec(sentence)?.[1];
    const near = unknown && nearestName(unknown, Object.keys(FLAGS));
    const hint = near && !WRITING.has(near) ? ` Did you mean '--${near}'?` : '';
    throw new Error(`${sentence}.${hint} See --help.`, { cause: error });
  }
}

export type Flags = ParsedFlags['values'];
