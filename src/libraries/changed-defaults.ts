// What an upgrade changes for every command, or only for some values, so that no rule can point at a line.
import { isLater, minVersion } from './semver.js';
import type { LibraryName } from './types.js';

export interface ChangedDefault {
  /** The first release that is known to have the change. */
  by: string;
  change: string;
}

const CHANGES: Readonly<Record<LibraryName, Readonly<Record<string, readonly string[]>>>> = {
  'command-stream': {
    '0.13.0': [
      'With a cwd that does not exist, a command runs in the home folder. It used to fail.',
    ],
    '0.20.1': ['A cd lasts for its own template only. It used to move the whole script.'],
    '0.21.0': ['A value that starts and ends with a quote arrives with those quotes.'],
    '1.0.0': ["A result's stdout and stderr are streams. Code that needs a string needs String()."],
    '1.6.2': ['A command that dies of a signal fails. It used to give code 0.'],
    '2.5.0': ['The shell is no login shell, so it does not get the PATH that ~/.profile sets.'],
  },
  zx: {
    '8.0.0': [
      'Commands and their stdout are no longer printed. $.verbose = true brings that back.',
      'On Windows without bash, a template throws until you call usePowerShell() or usePwsh().',
    ],
    '8.4.0': ['An empty value is an empty argument. It used to leave none.'],
  },
  execa: {
    '9.0.0': [
      'A line break in a template parts arguments. It used to stay inside one.',
      'A failing command that nothing waits for is an unhandled rejection.',
    ],
    '10.0.0': [
      'A running command is no ChildProcess. Its nodeChildProcess is one.',
      'It needs Node 22.',
    ],
  },
  dax: {
    '0.50.0': [
      'A template of several lines stops at the first line that fails.',
      'A glob that matches nothing is passed on as it is written. It used to fail.',
    ],
  },
  bun: {
    '1.5.0': ['The PATH that is given to .env() is used to find the program.'],
  },
};

const oldestIn = (range: string): string => minVersion(range)?.version ?? '0.0.0';

/** What changes on the way from any of the ranges in use to the target, oldest first. */
export function defaultsChanged(
  library: LibraryName,
  rangesInUse: readonly string[],
  target: string,
): ChangedDefault[] {
  const isOnTheWay = (by: string): boolean =>
    !isLater(by, oldestIn(target)) && rangesInUse.some((range) => isLater(by, oldestIn(range)));
  return Object.entries(CHANGES[library])
    .filter(([by]) => isOnTheWay(by))
    .flatMap(([by, changes]) => changes.map((change) => ({ by, change })));
}
