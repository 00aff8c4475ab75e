// Claims on habits from another library. library-gaps.test.ts checks the full lists of names.
import { claim, DAX, ERREXIT, logs, NO_METHOD, ran, REAL, throws } from './claim.js';

const EXEC = "import { $, exec } from 'command-stream';\n";

const NEW_EXECA = ['execa', 'execa 10'];

const method = (on, wrong, meant, more) => claim('pending', on, wrong, NO_METHOD, meant, more);
/** JSON has no undefined. */
const member = (on, wrong, value) => claim('result', on, wrong, logs(null), logs(value));
const catching = (name) => `try { await $\`fail\`; } catch (error) { log(error.${name} === 3); }`;

export default {
  'no-unsupported-api': [
    method([REAL, 'execa'], 'log(await $`say a`.text())', logs('a')),
    method([REAL, 'execa'], 'log(await $`say 1`.json())', logs(1)),
    method([REAL, 'execa'], 'log(await $`seq 2`.lines())', logs(['1', '2'])),
    method([REAL, 'execa', ...DAX], 'await $`fail`.nothrow()', ran('fail')),
    method([REAL, 'execa', 'zx', 'Bun'], 'await $`fail`.noThrow()', ran('fail')),
    method([REAL, 'execa', 'zx'], "await $`where`.cwd('dir')", ran('where dir')),
    method(
      [REAL, 'execa', 'zx'],
      "await $`show`.env({ ...process.env, SHOWN: 'a' })",
      ran('show a'),
    ),
    method([REAL, 'execa'], 'await $`tool`.quiet()', ran('tool')),
    method(DAX, "await $`fail`.catch(() => log('caught'))", logs('caught'), {
      right: "try { await $`fail`; } catch { log('caught'); }",
    }),
    method(['Bun'], "await $`sink`.stdinText('a')", ran('sink a'), {
      right: "await $`sink < ${Buffer.from('a')}`",
    }),

    member([REAL, ...DAX], 'log((await $`tool`).exitCode)', 0),
    member(['zx', 'execa', 'Bun'], 'const { code } = await $`tool`; log(code)', 0),
    member([REAL], 'log((await $`tool`).ok)', true),
    member(['execa'], 'log((await $({ reject: false })`tool`).ok)', true),
    member(['zx', 'Bun'], 'const r = await $`fail`.nothrow(); log(r.failed)', true),
    member(DAX, 'const r = await $`fail`.noThrow(); log(r.failed)', true),
    claim('result', [REAL, 'Bun'], 'log((await $`seq 2`).lines())', NO_METHOD, logs(['1', '2'])),

    claim('error', ['zx', 'execa', 'Bun'], catching('code'), logs(false), logs(true)),
    claim('error', [REAL], ERREXIT + catching('exitCode'), logs(false), logs(true)),
    claim('error', DAX, catching('code'), logs(false), logs(true), {
      right: 'log((await $`fail`.noThrow()).code === 3)',
    }),

    claim('option', ['zx'], 'await $({ reject: false })`fail`', throws(/3/), ran('fail')),
    claim('option', ['execa'], 'await $({ nothrow: true })`fail`', throws(/3/), ran('fail')),
    // Unless it is synchronous, the command waits for its input for ever.
    claim('option', ['zx'], "$.sync({ stdin: 'a' })`sink`", ran(['sink', '']), ran('sink a')),
    claim('option', [REAL], "$({ input: 'a' })`sink`.sync()", ran('sink inherit'), ran('sink a')),

    claim(
      'setting',
      [REAL, 'execa'],
      "$.cwd = 'dir'; await $`where`",
      ran('where work'),
      ran('where dir'),
      { right: "const inDir = $({ cwd: 'dir' }); await inDir`where`" },
    ),
    claim(
      'setting',
      [...DAX, 'Bun'],
      "$.cwd = 'dir'; await $`where`",
      ran('where work'),
      ran('where dir'),
      { right: "await $`where`.cwd('dir')" },
    ),

    method([REAL], 'const r = await $`fail`.raw().trim(); log(r.code)', logs(3)),
    method([REAL], 'log(await $`whoami`.text().trim())', logs('main')),
    method(['execa 10'], "const job = $`tool`; job.on('exit', log); await job", logs(0)),
    claim(
      'rejected',
      NEW_EXECA,
      'await $({ signal: new AbortController().signal })`tool`',
      throws(/renamed/),
      ran('tool'),
    ),
    claim(
      'rejected',
      NEW_EXECA,
      'await $({ verbose: false })`tool`',
      throws(/renamed/),
      ran('tool'),
    ),
    claim(
      'rejected',
      NEW_EXECA,
      'await $({ encoding: null })`tool`',
      throws(/rename/),
      ran('tool'),
    ),
    claim(
      'option',
      ['execa 8'],
      'log((await $({ cancelSignal: AbortSignal.abort(), reject: false })`/bin/sleep 0.2`).failed)',
      logs(false),
      logs(true),
    ),
    claim(
      'late',
      ['zx', 'zx 8.3'],
      "const job = $`say a`.stdio('ignore'); await job; log(!job.child.stdout)",
      logs(false),
      logs(true),
    ),
    claim('notRun', ['execa 8'], "await $('tool')", ran(), ran('tool')),

    claim('pipeTarget', [REAL, ...DAX], "await $`say a`.pipe('sink')", throws(), ran('sink a')),
    claim(
      'noOptions',
      [...DAX, 'Bun'],
      "await $({ cwd: 'dir' })`where`",
      { ...throws(), ...ran() },
      ran('where dir'),
      { right: "await $`where`.cwd('dir')" },
    ),
    claim('notRun', ['zx'], "await $('git status')", ran(), ran('git status')),
    claim('oneProgram', [REAL], EXEC + "await exec('git status')", ran(), ran('git status'), {
      right: EXEC + "await exec('git', ['status'])",
    }),
    claim(
      'chainFolder',
      [REAL],
      "await $({ cwd: 'dir' })`tool && where`",
      ran('tool', 'where work'),
      ran('tool', 'where dir'),
      {
        right: "await $({ cwd: 'dir' })`tool`; await $({ cwd: 'dir' })`where`",
      },
    ),
    claim(
      'iteration',
      [REAL],
      "for await (const chunk of $`say a`) if (chunk.type === 'stdout') log(`${chunk.data}`)",
      throws(/not async iterable/),
      logs('a'),
      {
        right:
          "for await (const chunk of $`say a`.stream()) if (chunk.type === 'stdout') log(`${chunk.data}`)",
      },
    ),
  ],
};

/** library-members.test.ts reads the exports of each release. */
export const UNTRIED = ['export'];
