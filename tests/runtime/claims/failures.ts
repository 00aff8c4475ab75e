// Claims on whether a command runs, and whether its failure is seen.
import { claim, DAX, ERREXIT, logs, ran, REAL, SHELL, throws } from './claim.js';

const LAZY = [REAL, ...DAX, 'Bun'];
const CAUGHT = logs('caught');

const caught = (id, wrong) => claim(id, [REAL], wrong, { ...logs(), ...ran('fail') }, CAUGHT);
const unreachable = (on, test, more) =>
  claim(
    'throwsFirst',
    on,
    `const r = await $\`fail\`; if (${test}) log('failed')`,
    { ...throws(), ...ran('fail'), ...logs() },
    logs('failed'),
    more,
  );
const goesOn = (on, wrong, end = throws()) =>
  claim('goesOn', on, wrong, ran('fail', 'tool'), { ...ran('fail'), ...end });
const floating = (wrong, by) => claim('neverStarted', LAZY, wrong, ran(), ran('tool'), { by });
/** It calls `tool` only after a pause. */
export const SLOW = "$`sh -c ${'/bin/sleep 0.5\\ntool'}`";
const overtaken = (on, wrong) =>
  claim('notAwaited', on, wrong, ran('docker', 'tool'), ran('tool', 'docker'));

export default {
  'no-ineffective-catch': [
    caught('neverRuns', "const result = await $`fail`.catch(() => log('caught'))"),
    caught('neverRuns', "try { await $`fail`; } catch { log('caught'); }"),
    caught(
      'neverRuns',
      "try { const { stdout } = await $`fail`; stdout.trim(); } catch { log('caught'); }",
    ),
    caught('neverRuns', "try { await sh('fail'); } catch { log('caught'); }"),
    caught('neverRuns', "const f = () => $`fail`; try { await f(); } catch { log('caught'); }"),
    caught(
      'inHelper',
      "async function f() { await $`fail`; } try { await f(); } catch { log('caught'); }",
    ),
    caught('neverRuns', "try { $`fail`.sync(); } catch { log('caught'); }"),
    caught('neverRuns', "try { await Promise.all([$`fail`]); } catch { log('caught'); }"),
    // The handler gets the status and stderr.
    claim(
      'neverRuns',
      [REAL],
      "try { await $`sh -c ${'say no >&2 \\n exit 3'}`; } catch (error) { log([error.code, error.stderr]); }",
      logs(),
      logs([3, 'no']),
    ),
    claim(
      'neverRuns',
      [REAL],
      'async function has() { try { await $`fail`; return true; } catch { return false; } } log(await has())',
      logs(true),
      logs(false),
    ),
    claim(
      'neverRuns',
      [REAL],
      'log(await $`fail`.then(() => true).catch(() => false))',
      logs(true),
      logs(false),
    ),
    claim(
      'neverRuns',
      [REAL],
      "try { await $`fail`; log('it worked'); } catch { log('it failed'); }",
      logs('it worked'),
      logs('it failed'),
    ),
  ],
  'no-unreachable-status-check': [
    unreachable(['zx', 'execa', 'Bun'], 'r.exitCode !== 0'),
    unreachable(['zx'], '!r.ok'),
    unreachable(['execa'], 'r.failed'),
    unreachable(DAX, 'r.code === 3'),
    claim(
      'assertsFailure',
      ['zx', 'execa', 'Bun'],
      "const assert = process.getBuiltinModule('assert'); assert.equal((await $`fail`).exitCode, 3); log(true)",
      { ...throws(), ...logs() },
      logs(true),
    ),
    claim(
      'nothingFound',
      ['zx', 'execa'],
      "if (!(await $`grep a dir/a.txt`).stdout.trim()) log('none')",
      { ...throws(/exit code:? 1/), ...logs() },
      logs('none'),
    ),
    claim(
      'nothingFound',
      [...DAX, 'Bun'],
      "if ((await $`grep a dir/a.txt`.text()) === '') log('none')",
      { ...throws(/code:? 1/), ...logs() },
      logs('none'),
    ),
    claim(
      'throwsFirst',
      [REAL],
      ERREXIT + "if ((await $`fail`).code === 3) log('failed')",
      { ...throws(/exit code 3/), ...logs() },
      logs('failed'),
      {
        right:
          ERREXIT + "try { await $`fail`; } catch ({ code }) { if (code === 3) log('failed'); }",
      },
    ),
  ],
  'no-masked-failure': [
    goesOn([...DAX, 'Bun'], 'await $`fail; tool`'),
    goesOn(['Bun'], 'await $`\n  fail\n  tool\n`'),
    goesOn(['execa'], `await ${SHELL}\`fail; tool\``),
    goesOn([REAL], 'log((await $`fail; tool`).code)', logs(3)),
    goesOn([REAL], 'log((await $`fail\ntool`).code)', logs(3)),
    claim('pipeline', [...DAX, 'Bun'], 'await $`curl a | sh`', ran('curl a'), throws(/22/), {
      right: 'await $`curl a > script && sh script`',
    }),
    claim('pipeline', ['execa'], `await ${SHELL}\`curl a | sh\``, ran('curl a'), throws(/22/), {
      right: `await ${SHELL}\`curl a > script && sh script\``,
    }),
    claim('pipeline', [REAL], 'log((await $`curl a | sh`).code)', logs(0), logs(22), {
      right: 'log((await $`curl a > script && sh script`).code)',
    }),
  ],
  'no-floating-command': [
    floating('$`tool`', 'addAwait'),
    floating('$`tool`', 'start'),
    floating('const f = () => $`tool`; f()', 'addAwait'),
    floating("['tool'].forEach(() => $`tool`)", 'start'),
    floating("await ['tool'].map(() => $`tool`)", 'start'),
    floating("['tool'].forEach(() => $`tool`)", 'addAwait'),
    floating("await ['tool'].map(() => $`tool`)", 'addAwait'),
    floating('console.log($`tool`)', 'addAwait'),
    overtaken(['zx', 'execa'], `${SLOW}; await $\`docker\``),
    overtaken(['zx', 'execa'], `Promise.all([${SLOW}]); await $\`docker\``),
    overtaken([...LAZY, 'zx'], `[1].forEach(async () => { await ${SLOW}; }); await $\`docker\``),
    overtaken([...LAZY, 'zx'], `async function f() { await ${SLOW}; } f(); await $\`docker\``),
    claim(
      'failureLost',
      ['zx', 'execa'],
      "try { $`fail`; } catch { log('caught'); }",
      logs(),
      logs('caught'),
    ),
    claim('neverStarted', [...DAX, 'Bun'], '$`tool`.quiet()', ran(), ran('tool')),
    claim('neverStarted', [REAL], "$`tool`.on('end', () => log('ended'))", ran(), logs('ended'), {
      by: 'start',
    }),
  ],
};

/** `void` changes nothing when the script runs. */
export const UNTRIED = ['addVoid'];
