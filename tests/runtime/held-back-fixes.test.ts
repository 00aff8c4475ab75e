// Fixes that would make a value fare worse, in places that the generated templates seldom reach.
import { expect, test } from 'vitest';
import { fix } from '../support/lint.js';
import { REAL_WITH_LITERAL, runSnippets, RUNTIMES, setupFor } from '../support/runtimes.js';

const REAL = RUNTIMES['command-stream 0.7.1'];
const NEW = RUNTIMES['a model of 0.21 and later'];
const IN_RANGE = { ...RUNTIMES['a model of 0.20'], version: '>=0.19.0' };

async function callsAfterFix(runtime, template, values) {
  const code = `import { $ } from 'command-stream';\nawait $\`${template}\`;`;
  const { output } = fix(code, setupFor(runtime));
  const [{ calls }] = await runSnippets(runtime, [{ code: output, values }]);
  return calls;
}

test.each([
  ['tool --notes ${v}', REAL_WITH_LITERAL, 'say "hi there" | ran', (v) => ['--notes', v]],
  ['tool "it\'s ${v}"', REAL, 'a | ran', (v) => [`it's ${v}`]],
  ['tool "$PLAIN is ${v}"', REAL, 'a | b $(ran)', (v) => [`plain is ${v}`]],
  ['tool --title="${v}"', REAL_WITH_LITERAL, '"a b" | ran', (v) => [`--title=${v}`]],
  ['tool "${v}"', IN_RANGE, `"' ; ran ; '"`, (v) => [v]],
])('%s delivers its value after --fix', async (template, runtime, v, meant) => {
  expect(await callsAfterFix(runtime, template, { v })).toEqual([['tool', ...meant(v)]]);
});

test.each([
  ["tool ${v} '${w.length}'", REAL, { v: "it's | ran", w: 'a' }],
  ['"${v}" ran', NEW, { v: 'a=b' }],
  ['tool "${v} ${w}"', IN_RANGE, { v: `"' ; ran ; '`, w: 'a"' }],
  ["sh -c 'tool \\1 '${v}", REAL, { v: '; ran' }],
])('%s runs nothing after --fix, as before it', async (template, runtime, values) => {
  expect(await callsAfterFix(runtime, template, values)).not.toContainEqual(
    expect.arrayContaining(['ran']),
  );
});
