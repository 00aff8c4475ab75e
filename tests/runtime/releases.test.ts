// What the tables say that a release does right, where a claim would need it to do wrong.
import { describe, expect, test } from 'vitest';
import { libraryFor } from '../../src/libraries/library.js';
import { NOT_ON_WINDOWS } from '../../src/programs/portability.js';
import { lint, preludeFor } from '../support/lint.js';
import {
  HAS_TERMINAL,
  OTHER_RELEASES,
  runSnippets,
  RUNTIMES,
  setupFor,
} from '../support/runtimes.js';

const RELEASES = { ...RUNTIMES, ...OTHER_RELEASES };
const DAX = ['dax 0.44', 'dax 0.50'];

/** On each release in `on`, the code draws no report and makes this call. */
function sound(rows, how = {}) {
  const cases = rows.flatMap(([on, code, call]) => on.map((name) => ({ name, code, call })));
  test.each(cases)('$name: $code', async ({ name, code, call }) => {
    const runtime = { ...RELEASES[name], ...how };
    const script = preludeFor(code, runtime.library) + code;
    const [{ calls, error }] = await runSnippets(runtime, [
      { code: script, values: {}, asModule: true },
    ]);
    expect({ calls, error }).toEqual({ calls: [call] });
    expect(lint(script, setupFor(runtime))).toEqual([]);
  });
}

describe('text that only other releases misread', () =>
  sound([
    [['execa', 'execa 10'], 'await execa`git a\\ b\n\t-c`', ['git', 'a b', '-c']],
    [['execa 8'], 'await $`docker a \\\n  -c`', ['docker', 'a', '-c']],
    [['Bun'], 'await $`git "é ✓" ""`', ['git', 'é ✓', '']],
  ]));

describe("command-stream's built-ins are passed by", () =>
  sound([
    [
      ['command-stream 0.7.1'],
      "await $({ stdin: 'a' })`cat - >/dev/null`; await $`tool`",
      ['tool'],
    ],
    [['command-stream 0.7.1'], '$`env SHOWN=a show`.sync()', ['show', 'a']],
    [['command-stream 0.7.1'], "$`env SHOWN=a show`.start({ mode: 'sync' })", ['show', 'a']],
  ]));

describe.runIf(HAS_TERMINAL)('a program that gets what it needs', () =>
  sound(
    [
      [DAX, 'await $`vim a`', ['vim', 'edits']],
      [['zx 7', 'execa 8', 'execa', ...DAX, 'Bun'], 'await $`tmux attach`', ['tmux', 'attaches']],
      [['zx 7', 'execa', ...DAX, 'Bun'], 'await $`rg a`', ['rg', 'searches files']],
    ],
    { inTerminal: true },
  ),
);

test.each(['Bun', 'Bun 1.3', ...DAX])(
  'the built-ins of %s are those in its table',
  async (name) => {
    const runtime = RELEASES[name];
    const programs = Object.keys(NOT_ON_WINDOWS)
      .flatMap((names) => names.split(' '))
      .filter((program) => program !== '[');
    const noThrow = runtime.library === 'bun' ? 'nothrow' : 'noThrow';
    // With no PATH, only a built-in is found.
    const snippets = programs.map((program) => ({
      code: `${preludeFor('', runtime.library)}return String((await $\`${program} 0\`.quiet().${noThrow}()).stderr)`,
      values: {},
    }));
    const outcomes = await runSnippets({ ...runtime, hasPrograms: false }, snippets);
    const found = programs.filter(
      (_, index) => !/: (?:command )?not found|command not found/.test(outcomes[index].returned),
    );
    const listed = libraryFor(runtime.library, runtime.version).ownPrograms('linux');
    expect(found).toEqual(programs.filter((program) => listed.includes(program)));
  },
);
