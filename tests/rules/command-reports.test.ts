// What the case files cannot show of the reports on a command's life: when each strikes, how safe
// its first rewrite is, and its related places.
import { expect, test } from 'vitest';
import { analyzeLikeLint, preludeFor } from '../support/lint.js';

function findingsFor(library, code) {
  const version = library === 'command-stream' ? '0.19.0' : undefined;
  return analyzeLikeLint(preludeFor(code, library) + code, { version, settings: { library } })
    .findings;
}

test.each([
  ['zx', '$`mkdir a`; await $`cp b a`', 'every-run', 'unsafe'],
  ['zx', '$`npm run dev`; await $`npm test`', 'some-value', 'choice'],
  ['zx', '$`./server`; await sleep(500); await $`npm test`', 'some-value', 'choice'],
  ['zx', 'export async function build() { $`make`; }', 'some-value', 'choice'],
  ['zx', '$`make`.nothrow()', 'on-failure', 'choice'],
  ['zx', 'if ((await $`make`).exitCode) process.exit(1); await $`deploy`', 'never', 'unsafe'],
  ['zx', 'if ((await $`make`).exitCode) cleanUp(); await $`deploy`', 'on-failure', 'choice'],
  [
    'zx',
    "if ((await $`make`).exitCode) console.log('failed'); await $`deploy`",
    'never',
    undefined,
  ],
  [
    'zx',
    'if ((await $`make`).exitCode) await $`make clean all`; await $`deploy`',
    'on-failure',
    'unsafe',
  ],
  [
    'zx',
    'for (;;) try { if ((await $`make`).exitCode) break; } catch { fail(); }',
    'never',
    'choice',
  ],
  ['zx', 'await $`cd a`; await $`make`', 'every-run', 'choice'],
  ['zx', 'await $`export A=1`; await $`make`', 'every-run', 'unsafe'],
  ['command-stream', 'try { await $`rm -r a`; next(); } catch { fail(); }', 'some-value', 'choice'],
  ['bun', 'await $`npm ci; npm test`', 'on-failure', 'unsafe'],
  [
    'command-stream',
    'try { await $`make`; } catch (error) { fail(); log(error); }',
    'on-failure',
    'unsafe',
  ],
  ['command-stream', 'await $({ nothrow: true })`make`', 'never', 'unsafe'],
])('%s: %s', (library, code, strikes, safety) => {
  const found = findingsFor(library, code).map((each) => [each.strikes, each.rewrites?.[0].safety]);
  expect(found).toEqual([[strikes, safety]]);
});

const placesOf = ({ line, related }) => [
  line,
  ...related.map((each) => `${each.line} ${each.label}`),
];

test('a handler names every command that it misses', () => {
  const code = 'try {\nawait $`make`;\nawait $`git push`;\n} catch { process.exit(1); }';
  expect(findingsFor('command-stream', code).map(placesOf)).toEqual([
    [4, '5 This handler misses the failure', '3 It misses a failure of this'],
  ]);
});

test('a helper that hides a failure is one report, with its template and its other calls', () => {
  const code =
    'async function push() { await $`git push`; }\npush().catch(stop);\npush().catch(undo);';
  expect(findingsFor('command-stream', code).map(placesOf)).toEqual([
    [
      3,
      '3 This handler misses the failure',
      '2 It misses a failure of this',
      '4 This handler misses the failure',
      '4 The same fault',
    ],
  ]);
});

test('a test that is never reached names the template in the helper', () => {
  const code = 'const git = () => $`git pull`;\nif ((await git()).exitCode) retry();';
  expect(findingsFor('zx', code).map(placesOf)).toEqual([[3, '2 This command throws']]);
});

test.each([
  ['await $`git push`;', 1, 'Throw when the command fails.'],
  ['await $`git pull`; await $`git push`;', 2, 'Throw when one of the commands fails.'],
  [
    'await $`mkdir a`; await $`git pull`; await $`git push`;',
    2,
    'Throw when one of 2 commands fails. The other one is left alone, as the code may allow for a failure there.',
  ],
])('the rewrite of %s says how many commands it wraps', (commands, wrapped, description) => {
  const code = `try { ${commands} done(); } catch (error) { fail(error); }`;
  const [{ rewrites }] = findingsFor('command-stream', code);
  expect(rewrites[0].description).toBe(description);
  expect(rewrites[0].fix.text.match(/throwIfFailed\(await/g)).toHaveLength(wrapped);
});

test('a command that the rewrite leaves alone is told apart among the related places', () => {
  const code = 'try { await $`mkdir a`; await $`git pull`; await $`make`; } catch { fail(); }';
  const [{ related }] = findingsFor('command-stream', code);
  expect(related.map(({ label }) => label)).toEqual([
    'This handler misses the failure',
    'It misses a failure of this too, which the code may allow for',
    'It misses a failure of this',
  ]);
});

test.each([
  [
    'command-stream',
    'await $`gh gist create a --desc ${v}`',
    'Upgrade to 0.21, or pass `v` in a file if',
  ],
  ['dax', 'await $.raw`tool ${v}`', 'Leave out `.raw`, and pass it as an ordinary value.'],
  ['dax', 'await $.raw`sed "s/${v}/a/"`', 'pass it as an ordinary value, outside the quotes.'],
  ['dax', "await $.raw`tool ${v.join(' ')}`", 'pass it as an array of its words.'],
  ['command-stream', "await $`tool ${raw(v.join(' '))}`", 'Pass it as an array of its words.'],
  ['zx', 'await $`fish -C ${`cd ${v}`}`', 'Pass it in the environment'],
])('the advice for %s suits the place: %s', (library, code, advice) => {
  expect(findingsFor(library, code)[0].message).toContain(advice);
});

test.each([
  ['v.forEach(', 'every-run'],
  ['v.then(', 'some-value'],
  ['setTimeout(', 'some-value'],
])('the step after %s...) follows the callback only if that runs in place', (call, strikes) => {
  const code = `${call}() => { $\`cp a b\`; }); await $\`make\`;`;
  expect(findingsFor('zx', code)).toMatchObject([{ messageId: 'notAwaited', strikes }]);
});
