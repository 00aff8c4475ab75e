import plugin from '../index.js';
import { EXIT, type ExitCode } from './exit.js';
import { explainCommand } from './explain-command.js';
import { causeOf } from './failure.js';
import { lintCommand } from './lint-command.js';
import { commandLineOf, type CommandLine } from './options/command-line.js';
import { HELP } from './options/help.js';
import { readOptions } from './options/read-options.js';
import { print } from './output.js';
import { ruleCommand } from './rule-command.js';
import { warn } from './terminal.js';
import { upgradeCommand } from './upgrade-command.js';

async function run(line: CommandLine): Promise<ExitCode> {
  const { command, flags, operands } = line;
  if (command === 'rule') return ruleCommand(operands, flags);
  // Only the server needs the protocol's packages.
  if (command === 'server') return (await import('./server-command.js')).serverCommand(flags);
  const options = readOptions(line);
  if (command === 'explain') return explainCommand(options);
  return options.upgrade ? upgradeCommand(options, options.upgrade) : lintCommand(options);
}

export async function main(argv: readonly string[]): Promise<ExitCode> {
  try {
    const line = commandLineOf(argv);
    const { help, version } = line.flags;
    if (!help && !version) return await run(line);
    print(help ? HELP : `${plugin.meta.version}\n`);
    return EXIT.clean;
  } catch (error) {
    warn(causeOf(error));
    return EXIT.couldNotRun;
  }
}
