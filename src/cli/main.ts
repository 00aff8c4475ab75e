import plugin from '../index.js';

import { EXIT, type ExitCode } from './exit.js';
import { causeOf } from './failure.js';
import { lintCommand } from './lint-command.js';
import { parseFlags } from './options/flags.js';
import { HELP } from './options/help.js';
import { readOptions } from './options/read-options.js';
import { print } from './output.js';
import { warn } from './terminal.js';

export async function main(argv: readonly string[]): Promise<ExitCode> {
  try {
    const parsed = parseFlags(argv);
    if (parsed.values.help || parsed.values.version) {
      print(parsed.values.help ? HELP : `${plugin.meta.version}\n`);
      return EXIT.clean;
    }
    const options = readOptions(parsed);
    if (options.command === 'lint') return await lintCommand(options);
    return (await import('./explain-command.js')).explainCommand(options);
  } catch (error) {
    warn(causeOf(error));
    return EXIT.couldNotRun;
  }
}
