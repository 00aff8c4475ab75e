// Which command is meant, and whether the flags fit it.
import { existsSync } from 'node:fs';
import { nearestName } from '../../nearest-name.js';
import { warn } from '../terminal.js';
import { parseFlags, type Flags } from './flags.js';

const SUBCOMMANDS = ['explain', 'upgrade', 'rule', 'server'] as const;
type Subcommand = (typeof SUBCOMMANDS)[number];
export type Command = Subcommand | 'lint';

export interface CommandLine {
  command: Command;
  /** The words after the command. */
  operands: string[];
  flags: Flags;
}

/** The flags that only some commands take. */
const COMMANDS_OF: Partial<Record<keyof Flags, readonly Command[]>> = {
  fix: ['lint'],
  'fix-dry-run': ['lint'],
  'unsafe-fixes': ['lint'],
  'suppress-all': ['lint'],
  'suppress-rule': ['lint'],
  'prune-suppressions': ['lint'],
  stdin: ['lint', 'upgrade'],
  'stdin-filename': ['lint', 'upgrade'],
  staged: ['lint', 'upgrade'],
  since: ['lint', 'upgrade'],
  statistics: ['lint', 'upgrade'],
  'list-unchecked': ['lint', 'upgrade'],
  'report-unused-disable-directives': ['lint', 'explain', 'server'],
  value: ['explain', 'server'],
  stdio: ['server'],
};

/** At most one flag of each group may be given. */
const EXCLUSIVE: readonly (readonly (keyof Flags)[])[] = [
  ['fix', 'fix-dry-run'],
  ['suppress-all', 'suppress-rule', 'prune-suppressions', 'staged', 'stdin'],
  ['suppress-all', 'suppress-rule', 'prune-suppressions', 'staged', 'stdin-filename'],
  ['since', 'staged', 'stdin'],
  ['since', 'stdin-filename'],
];

function assertFits({ command, flags, operands }: CommandLine): void {
  for (const [name, commands] of Object.entries(COMMANDS_OF)) {
    if (!(name in flags) || commands.includes(command)) continue;
    throw new Error(
      command === 'lint'
        ? `--${name} belongs to ${commands.join(' and ')}.`
        : `${command} takes no --${name}.`,
    );
  }
  for (const group of EXCLUSIVE) {
    const [first, second] = group.filter((name) => flags[name] !== undefined);
    if (second) throw new Error(`Give either --${first} or --${second}, not both.`);
  }
  if (command === 'server' && operands.length > 0)
    throw new Error('server takes no paths. It checks the files that the editor opens.');
}

/** `command-stream-lint server` has always checked a folder of that name, and still does. */
function isPath(word: Subcommand, [next]: readonly string[], { stdio }: Flags): boolean {
  if (word === 'explain' || !existsSync(word)) return false;
  if (word === 'server') return !stdio;
  return next === undefined || existsSync(next);
}

/** Throws an error that names what is wrong. */
export function commandLineOf(argv: readonly string[]): CommandLine {
  const { values: flags, positionals } = parseFlags(argv);
  const [first, ...rest] = positionals;
  const word = SUBCOMMANDS.find((name) => name === first);
  const line: CommandLine =
    word && !isPath(word, rest, flags)
      ? { command: word, operands: rest, flags }
      : { command: 'lint', operands: positionals, flags };
  if (flags.help || flags.version) return line;
  if (word && line.command === 'lint' && rest.length === 0) {
    const other = word === 'server' ? ' For the language server, add --stdio.' : '';
    warn(`'${word}' was taken for a path, as it is one here. Write ./${word} to say so.${other}`);
  }
  const near = first && !word && !existsSync(first) && nearestName(first, SUBCOMMANDS);
  if (near && /^\w+$/.test(first)) warn(`'${first}' is no command. Did you mean '${near}'?`);
  assertFits(line);
  return line;
}
