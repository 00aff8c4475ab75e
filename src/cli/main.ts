import plugin from '../index.js';
import { EXIT, type ExitCode } from './exit.js';
import { causeOf } from './failure.js';
import { HELP } from './help.js';
import { lintCommand } from './lint-command.js';
import { readOptions } from './options.js';
import { warn } from './terminal.js';

export async function main(argv: readonly string[]): Promise<ExitCode> {
  try {
    const options = readOptions(argv);
    if (options.command === 'lint') return await lintCommand(options);
    if (options.command === 'explain') {
      return (await import('./explain-command.js')).explainCommand(options);
    }
    process.stdout.write(options.command === 'help' ? HELP : `${plugin.meta.version}\n`);
    return EXIT.clean;
  } catch (error) {
    warn(causeOf(error));
    return EXIT.couldNotRun;
  }
}
