import path from 'node:path';
import { serve } from '../server/server.js';
import type { ExitCode } from './exit.js';
import { isIgnored } from './files/ignores.js';
import type { Flags } from './options/flags.js';
import { readPackageOptions } from './options/package-options.js';
import { ignoresGiven, sourceOptionsOf } from './options/source-options.js';

/** Each file is judged as a run in its own folder would judge it. The editor ends the process. */
export function serverCommand(flags: Flags): Promise<ExitCode> {
  // A wrong flag stops the command here, and not at the first file.
  sourceOptionsOf(flags, {});
  serve({
    value: flags.value,
    optionsFor(file) {
      const stored = readPackageOptions(path.dirname(file));
      const isSkipped =
        file.split(path.sep).includes('node_modules') ||
        isIgnored(ignoresGiven(flags, stored), file, false);
      return isSkipped ? undefined : sourceOptionsOf(flags, stored);
    },
  });
  return new Promise(() => undefined);
}
