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
  ],
  'no-unreachable-status-check': [
    unreachable(['zx', 'execa', 'Bun'], 'r.exitCode !== 0'),
    unreachable(['zx'], '!r.ok'),
    unreachable(['execa'], 'r.failed'),
    unreachable(DAX, 'r.code === 3'),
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
    claim('neverStarted', [...DAX, 'Bun'], '$`tool`.quiet()', ran(), ran('tool')),
    claim('neverStarted', [REAL], "$`tool`.on('end', () => log('ended'))", ran(), logs('ended'), {
      by: 'start',
    }),
  ],
};
