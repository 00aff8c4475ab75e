// The words that the tables in this folder are written in.
import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

export const REAL = 'command-stream 0.7.1';
export const [OLD, MIDDLE, NEW] = ['0.11 to 0.19', '0.20', '0.21 and later'].map(
  (each) => `a model of ${each}`,
);
export const STREAM = [REAL, OLD, MIDDLE, NEW];
export const [OLD_DAX, NEW_DAX] = ['dax 0.44', 'dax 0.50'];
export const DAX = [OLD_DAX, NEW_DAX];
const OTHERS = ['zx', 'execa', ...DAX, 'Bun'];
/** Without the models, which imitate only the quoting of later releases. */
export const INSTALLED = [REAL, ...OTHERS];
export const ALL = [...STREAM, ...OTHERS];

export const SH_IS_BASH = spawnSync('/bin/sh', ['-c', 'test -n "$BASH_VERSION"']).status === 0;

/** The value of `v`, unless a claim gives its own. */
export const TEXT = "it's $(ran) here";

/**
 * On the runtimes in `on`, the code `wrong` draws the message `id` and has the outcome `fault`.
 * Its remedy has the outcome `meant`. The remedy is the autofix or else the first suggestion.
 * `more` can name another suggestion in `by`, or give the `right` code where the rule offers none.
 * With `shows`, the report's evidence shows that text, and the faulty run has to bear it out.
 * `settings` go to the linter. `inTerminal` and `asModule` say how the code is run.
 *
 * A claim that is written as an object can leave out `id` and `fault`, and give all of the
 * `calls` and `files` in the place of `meant`.
 */
export const claim = (id, on, wrong, fault, meant, more) => ({
  id,
  on,
  wrong,
  fault,
  meant,
  ...more,
});

/** The stand-in programs got these calls: each a list of words, or words with spaces between. */
export const ran = (...calls) => ({
  calls: calls.map((call) => (Array.isArray(call) ? call : call.split(' '))),
});
export const logs = (...logged) => ({ logged });
export const leaves = (files) => ({ files });
export const throws = (pattern = /./) => ({ error: expect.stringMatching(pattern) });
export const NO_METHOD = throws(/is not a function/);

/** Starts a script in which a failing command of command-stream throws. */
export const ERREXIT = "import { $, shell } from 'command-stream';\nshell.errexit(true); ";
/** The tag with which execa uses a shell. */
export const SHELL = '$({ shell: true })';
