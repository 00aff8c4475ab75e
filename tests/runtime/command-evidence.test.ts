// The evidence of the rules about a command's life, checked against what the real library does.
import { beforeAll, describe, expect, test } from 'vitest';
import { analyzeLikeLint, preludeFor } from '../support/lint.js';
import { runSnippets, RUNTIMES, setupFor } from '../support/runtimes.js';
import { DAX, REAL } from './claims/claim.js';
import { SLOW } from './claims/failures.js';
import { NOISY_NPM } from './claims/results.js';

/** The step that is shown is a call of `log`, so the log tells whether it ran. */
const didRun = ({ shown }, { logged = [] }) => logged.includes(/^log\('(.*)'\)/.exec(shown)[1]);

/** How each kind of evidence is compared with the outcome of a run. */
const holds = {
  runs: (evidence, outcome) => didRun(evidence, outcome),
  isSkipped: (evidence, outcome) => outcome.calls.length > 0 && !didRun(evidence, outcome),
  /** The snippet logs the value. JSON has no undefined. */
  gives: ({ shown }, { logged: [value] }) =>
    shown === (value === '' ? "''" : String(value ?? undefined)),
  givesText: ({ shown }, { logged }) => shown === JSON.stringify(logged[0]),
  throws: ({ shown }, { logged }) => shown === logged[0],
  receives: ({ shown }, { calls }) => shown === calls.at(-1).at(-1),
  calls: (evidence, { calls }) => JSON.stringify(calls) === JSON.stringify(evidence.calls),
  callsLast: ({ shown }, { calls }) => shown === calls.at(-1).join(' '),
  /** The snippet says which call shows it. */
  call:
    (wanted) =>
    (_evidence, { calls }) =>
      calls[0].join(' ') === wanted,
};

const caught = (code) => `try { ${code} } catch (error) { log(error.name); }`;
const THROWING = ['zx', 'execa', 'Bun'];

/** The runtimes, the code, the summary of its first report, and how that is checked. */
const ROWS = [
  [
    [REAL],
    "try { await $`fail`; log('next'); } catch { log('handler'); }",
    'When fail fails, line 2 still runs',
    holds.runs,
  ],
  [
    [REAL],
    "try { await $`fail`; } catch { log('handler'); }",
    'When fail fails, line 2 is skipped',
    holds.isSkipped,
  ],
  [
    [REAL],
    "async function f() { await $`fail`; log('next'); }\nawait f().catch(stop); function stop() { log('handler'); }",
    'When fail fails, line 2 still runs',
    holds.runs,
  ],
  [
    THROWING,
    "if ((await $`fail`).exitCode) log('retry');",
    'When fail fails, line 2 is skipped',
    holds.isSkipped,
  ],
  [
    ['zx', 'execa'],
    "await $`tool`; if (!(await $`grep a dir/a.txt`).stdout) log('none');",
    'When grep finds nothing, line 2 is skipped',
    holds.isSkipped,
  ],
  [
    [...DAX, 'Bun', REAL],
    'await $`fail; tool a`',
    'When fail fails, this still runs',
    holds.callsLast,
  ],
  [[REAL], 'log((await $`curl a | sh`).code)', 'When curl a fails, the status is', holds.gives],
  [[REAL, ...DAX, 'Bun'], '$`tool`', 'The script goes on, and tool never starts', holds.calls],
  [
    ['zx', 'execa'],
    `${SLOW}; await $\`docker\``,
    'Before sh has ended, line 2 starts',
    holds.call('docker'),
  ],
  [
    ['execa'],
    '$({ reject: false })`fail`',
    'When fail fails, the script goes on as if it had not',
    (_evidence, { calls, error }) => calls.length === 1 && !error,
  ],
  [[REAL, 'Bun'], 'log($`tool`.exitCode)', 'Before the end, exitCode is', holds.gives],
  [[REAL], 'const r = await $`tool`; await $`tool ${r}`', 'The program receives', holds.receives],
  [
    [REAL],
    'const r = await $`tool`; await $`tool ${r.text()}`',
    'The program receives',
    holds.receives,
  ],
  [
    [REAL, 'execa', 'Bun', ...DAX],
    'const r = await $`tool`; log(`${r}`)',
    'r turns into',
    holds.gives,
  ],
  [
    ['Bun', ...DAX],
    'const out = $`tool`.text(); log(`${out}`); await out',
    'out turns into',
    holds.gives,
  ],
  [
    [REAL, ...THROWING],
    "const r = await $`tool`; log(r === '')",
    "r === '' is always",
    holds.gives,
  ],
  [
    [REAL, 'zx'],
    "const { stdout } = await $`whoami`; log(stdout); if (stdout === 'main');",
    'When the command prints main, the output is',
    holds.givesText,
  ],
  [
    ['Bun'],
    'const { stdout } = await $`tool`; log(stdout ? true : 0 + false)',
    'With no output, stdout counts as',
    holds.gives,
  ],
  [
    ['zx', 'execa'],
    "log((await $({ stdio: 'ignore' })`say a`).stdout)",
    'With that option, stdout is',
    holds.gives,
  ],
  [
    [REAL],
    'log((await $({ capture: false })`say a`).stdout)',
    'With that option, stdout is',
    holds.gives,
  ],
  [
    ['zx'],
    caught(`await ${NOISY_NPM}.json();`),
    'When npm writes to stderr, this throws',
    holds.throws,
  ],
  [[REAL, 'execa'], caught('$`tool`.json();'), 'Calling .json() throws', holds.throws],
  [[REAL, ...THROWING], 'log((await $`tool`).status)', 'Reading .status gives', holds.gives],
  [
    ['zx', 'Bun', ...DAX],
    'await $`cd dir`; await $`where`',
    'After cd dir has run, line 2 runs as if it had not',
    holds.call('where work'),
  ],
  [
    ['zx', REAL],
    "await $`exit 0`; log('next')",
    'After exit 0 has run, line 2 still runs',
    holds.runs,
  ],
  [
    [REAL],
    'await $`cd dir && say a`; await $`where`',
    'After cd dir, line 2 runs in that folder too',
    holds.call('where dir'),
  ],
  [
    ['Bun'],
    "log((await $`/usr/bin/env`.env({ A: '1' }).text()).split('=')[0])",
    'The command is given no variables but',
    holds.gives,
  ],
  [
    ['execa'],
    "const home = process.cwd(); await Promise.all(['dir', 'my dir'].map(async (name) => { process.chdir(`${home}/${name}`); await $`say`; await $`where`; }))",
    'In every run, line 2 gets the folder that was set last',
    (_evidence, { calls }) => calls.join(' ') === 'where,my dir where,my dir',
  ],
];

describe.each([...new Set(ROWS.flatMap(([on]) => on))])('on %s', (label) => {
  const runtime = RUNTIMES[label];
  const rows = ROWS.filter(([on]) => on.includes(label)).map(([, code, summary, check]) => ({
    code: preludeFor('', runtime.library) + code,
    summary,
    check,
  }));
  let outcomes;

  beforeAll(async () => {
    outcomes = await runSnippets(
      runtime,
      rows.map(({ code }) => ({ code, values: {}, waits: true })),
    );
  });

  for (const [index, { code, summary, check }] of rows.entries()) {
    test(code.slice(code.indexOf('\n') + 1), () => {
      const { findings } = analyzeLikeLint(code, setupFor(runtime));
      const evidence = findings
        .map((each) => each.evidence)
        .find((each) => each?.summary === summary);
      const outcome = outcomes[index];
      expect(evidence, JSON.stringify(findings.map((each) => each.evidence))).toBeDefined();
      expect(check(evidence, outcome), JSON.stringify({ evidence, outcome })).toBe(true);
    });
  }
});
