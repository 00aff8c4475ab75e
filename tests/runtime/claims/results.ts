// Claims on what a command and its result are. The stand-in `whoami` prints "main" and a line break.
import { expect } from 'vitest';
import { claim, DAX, logs, NO_METHOD, OLD_DAX, ran, REAL, throws } from './claim.js';

const [NO, YES] = [logs(false), logs(true)];
const MAIN = ran('tool main');
const WITH_BREAK = ran('tool main\n');
/** In zx, an npm that prints 1 and a warning. */
export const NOISY_NPM = "$({ prefix: 'npm() { say 1; say warning >&2; };' })`npm ls`";

export default {
  'no-misused-result': [
    claim(
      'tooEarly',
      [REAL, 'zx', 'execa', 'Bun'],
      "const out = await $`say a`.stdout; log(String(out) === 'a')",
      NO,
      YES,
    ),
    claim(
      'tooEarly',
      [REAL, 'zx', 'execa'],
      'const { stdout } = $`say a`; log(stdout.trim())',
      throws(/trim/),
      logs('a'),
    ),
    claim('tooEarly', [REAL], 'log($`fail`.exitCode === 3)', NO, YES),
    claim('tooEarly', ['zx', 'Bun'], 'log($`fail`.nothrow().exitCode === 3)', NO, YES),
    claim('tooEarly', ['execa'], 'log((await $({ reject: false })`fail`.exitCode) === 3)', NO, YES),
    claim('tooEarly', DAX, 'log((await $`fail`.noThrow().code) === 3)', NO, YES),

    claim(
      'objectInHole',
      [REAL],
      'const r = await $`whoami`; await $`tool ${r}`',
      ran(['tool', '[object Object]']),
      MAIN,
    ),
    claim('objectInHole', ['Bun'], 'const r = await $`whoami`; await $`tool ${r}`', throws(), MAIN),
    claim(
      'objectInHole',
      [REAL],
      'await $`tool ${$`whoami`}`',
      ran(['tool', '[object Object]']),
      MAIN,
    ),
    claim('objectInHole', ['execa', 'Bun'], 'await $`tool ${$`whoami`}`', throws(), MAIN),
    claim('objectInHole', [OLD_DAX], 'await $`tool ${$`whoami`}`', throws(), MAIN, {
      right: 'await $`tool ${await $`whoami`.text()}`',
    }),
    claim(
      'objectInHole',
      ['Bun', ...DAX],
      'const name = $`whoami`.text(); await $`tool ${name}`',
      throws(),
      MAIN,
    ),

    claim(
      'objectInString',
      [REAL, 'execa', 'Bun'],
      'log(`on ${await $`whoami`}`)',
      logs('on [object Object]'),
      logs('on main'),
    ),
    claim(
      'objectInString',
      DAX,
      'log(`on ${await $`whoami`}`)',
      logs('on [object Object]'),
      logs('on main'),
      { right: 'log(`on ${await $`whoami`.text()}`)' },
    ),
    claim(
      'objectInString',
      ['zx', 'Bun', ...DAX],
      'log(`on ${$`whoami`.text()}`)',
      logs(expect.stringMatching(/^on \[object \w*Promise/)),
      logs('on main'),
    ),

    claim(
      'objectAsText',
      [REAL, 'zx', 'execa', 'Bun'],
      "log((await $`whoami`) === 'main')",
      NO,
      YES,
    ),
    claim('objectAsText', ['zx', 'Bun', ...DAX], "log($`whoami`.text() === 'main')", NO, YES),
    claim('objectAsText', [REAL], 'log((await $`whoami`).text().trim())', NO_METHOD, logs('main')),
    claim('methodAsText', [REAL, 'zx', 'Bun'], "log((await $`say a`).text === 'a')", NO, YES),
    claim('alwaysTrue', [REAL], 'log((await $`fail`) ? true : false)', YES, NO, {
      right: 'log((await $`fail`).code === 0)',
    }),
    claim('mixedWithStderr', ['zx'], `log(await ${NOISY_NPM}.json())`, throws(/JSON/), logs(1)),
    claim('mixedWithStderr', ['zx'], `log((await ${NOISY_NPM}).json())`, throws(/JSON/), logs(1)),
    // The middle command gets no input, and would wait for ever without its time limit.
    claim(
      'pipedPast',
      ['zx 8.3'],
      'const limited = $({ timeout: 1000, nothrow: true }); await $`say a`.pipe(limited`sink b`.pipe(limited`cat`))',
      ran(),
      ran('sink ab'),
    ),
    claim(
      'notCaptured',
      ['zx', 'execa'],
      "const shared = $({ stdio: v ? 'inherit' : 'pipe' }); log((await shared`say a`).stdout === 'a')",
      NO,
      YES,
    ),
    claim(
      'notCaptured',
      ['execa'],
      "const shared = $({ stdio: 'inherit' }); await shared`say a`.pipe`sink`",
      throws(/incompatible/),
      ran('sink a'),
    ),

    claim(
      'comparedWithLineBreak',
      [REAL, 'zx', 'Bun'],
      "log((await $`whoami`).stdout === 'main')",
      NO,
      YES,
    ),
    claim(
      'comparedWithLineBreak',
      DAX,
      "log((await $`whoami`.quiet()).stdout === 'main')",
      NO,
      YES,
    ),
    claim(
      'comparedWithLineBreak',
      ['zx', 'Bun'],
      "log((await $`whoami`.text()) === 'main')",
      NO,
      YES,
    ),
    claim(
      'passedWithLineBreak',
      [REAL, 'zx'],
      'const r = await $`whoami`; await $`tool ${r.stdout}`',
      WITH_BREAK,
      MAIN,
    ),
    claim(
      'passedWithLineBreak',
      DAX,
      'const r = await $`whoami`.quiet(); await $`tool ${r.stdout}`',
      WITH_BREAK,
      MAIN,
    ),
    claim(
      'passedWithLineBreak',
      ['zx', 'Bun'],
      'log(`${await $`whoami`.text()}/a`)',
      logs('main\n/a'),
      logs('main/a'),
    ),

    claim('notAString', ['Bun'], 'log((await $`whoami`).stdout.trim())', NO_METHOD, logs('main')),
    claim('notAString', ['Bun'], 'log(!(await $`tool`).stderr)', NO, YES),
    claim('notAString', ['Bun'], "log((await $`say a`).stdout === 'a')", NO, YES),
    claim(
      'notAString',
      ['Bun'],
      'const r = await $`say main`; await $`tool ${r.stdout}`',
      throws(),
      MAIN,
    ),

    claim('notCaptured', DAX, 'log((await $`say a`).stdout)', throws(/not piped/), logs('a')),
    claim(
      'notCaptured',
      DAX,
      "log((await $`tool`.stdout('piped')).stderr)",
      throws(/not piped/),
      logs(''),
    ),
    claim(
      'notCaptured',
      ['zx', 'execa'],
      "log((await $({ stdio: 'inherit' })`say a`).stdout === 'a')",
      NO,
      YES,
      { right: "log((await $`say a`).stdout === 'a')" },
    ),
    claim(
      'notCaptured',
      [REAL],
      "log((await $({ capture: false })`say a`).stdout === 'a')",
      NO,
      YES,
      { right: "log((await $`say a`).stdout === 'a')" },
    ),
  ],
};

/** These messages need command-stream 0.12 or later, which is not installed. */
export const UNTRIED = ['chunkWithoutData', 'skipExit'];
