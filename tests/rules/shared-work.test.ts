// The rules share one pass over a file, and templates share parsed text. Neither may show.
import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { LIMITS } from '../../src/limits.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { fix, lint, preludeFor } from '../support/lint.js';

const PRELUDE = preludeFor('');
const CODE = `${PRELUDE}await $\`tool "\${v}" \${raw(w)}\`;`;
const settings = { 'command-stream': { version: '0.19.0' } };

const rulesThatReport = (linter, code, config) =>
  linter.verify(code, { settings, ...config }).map(({ ruleId }) => ruleId);

test('templates with the same text are judged by their own values and places', () => {
  const code = `${PRELUDE}await $\`tool "\${v}"\`; await $\`tool "\${raw('a b')}"\`; await $\`\\x74ool "\${w}"\`;`;
  expect(fix(code, { version: '0.19.0' })).toMatchObject({
    output: `${PRELUDE}await $\`tool \${v}\`; await $\`tool "\${raw('a b')}"\`; await $\`\\x74ool \${w}\`;`,
    messages: [],
  });
});

test('the same text is judged anew under other settings', () => {
  const code = `${PRELUDE}await $\`tool "\${v}"\`;`;
  const config = (version) => [
    plugin.configs.recommended,
    { settings: { 'command-stream': { version } } },
  ];
  const linter = new Linter();
  const verdicts = ['0.19.0', '0.20.0', '0.21.0'].map((version) =>
    linter.verify(code, config(version)).map(({ messageId }) => messageId),
  );
  expect(verdicts).toEqual([['harmful'], [], ['redundant']]);
});

test('each report belongs to its rule, under any name of the plugin', () => {
  const config = {
    plugins: { a: plugin, b: plugin },
    rules: { 'a/no-unsafe-raw': 2, 'b/no-unsafe-raw': 2, 'b/no-quoted-interpolation': 2 },
  };
  expect(rulesThatReport(new Linter(), CODE, config)).toEqual([
    'b/no-quoted-interpolation',
    'a/no-unsafe-raw',
    'b/no-unsafe-raw',
  ]);
});

test('disabling the first rule in a comment leaves the others on', () => {
  const config = {
    plugins: { a: plugin },
    rules: { 'a/no-unsafe-raw': 2, 'a/no-quoted-interpolation': 2 },
  };
  const code = `/* eslint-disable a/no-unsafe-raw */\n${CODE}`;
  expect(rulesThatReport(new Linter(), code, config)).toEqual(['a/no-quoted-interpolation']);
});

test('a lint that another plugin crashed leaves nothing behind for the next', () => {
  let crashes = true;
  const crash = () => {
    if (crashes) throw new Error('on purpose');
  };
  const config = {
    plugins: { a: plugin, other: { rules: { crash: { create: () => ({ Identifier: crash }) } } } },
    rules: { 'a/no-unsafe-raw': 2, 'other/crash': 2 },
  };
  const linter = new Linter();
  expect(() => rulesThatReport(linter, CODE, config)).toThrow('on purpose');
  crashes = false;
  expect(rulesThatReport(linter, CODE, config)).toEqual(['a/no-unsafe-raw']);
});

const WITHOUT_SHELL = 'export const inner = (words) => console.log(words);';
const WITH_SHELL = `${PRELUDE}export const inner = (words) => $\`git \${words}\`;`;

/** It returns nothing, so that only its summary leads to the next file. */
const handingOn = (name, next, prelude = PRELUDE) =>
  `${prelude}import { ${next} } from './${next}.js'; export async function ${name}(a) { await ${next}(a); }`;

const callOf = (name) => `import { ${name} } from './${name}.js'; await ${name}('status --short');`;

const JOINED = { version: '2.0.0', rules: ['no-joined-arguments'] };

const faultsOfCalling = (name, cwd, settings) =>
  lint(callOf(name), { ...JOINED, cwd, settings }).length;

describe.each([
  ['changes', { 'inner.js': WITHOUT_SHELL }],
  ['appears', {}],
])('when a file behind a helper %s', (_, files) => {
  test.each([
    ['its summary', ['outer', 'outer'], PRELUDE],
    ['a summary that was made from that of an earlier lint', ['outer', 'first'], PRELUDE],
    ['a summary that stopped at a file with no shell', ['first', 'first'], ''],
  ])('%s is made anew', (_, helpers, preludeOfOuter) => {
    const cwd = folderWith({
      ...files,
      'outer.js': handingOn('outer', 'inner', preludeOfOuter),
      'first.js': handingOn('first', 'outer'),
    });
    const counts = (names) => names.map((name) => faultsOfCalling(name, cwd));
    expect(counts(helpers)).toEqual([0, 0]);
    writeFiles(cwd, { 'inner.js': WITH_SHELL });
    expect(counts(helpers.toReversed())).toEqual([1, 1]);
  });
});

test('the summary of a helper is made anew under other settings', () => {
  const cwd = folderWith({
    'inner.js': 'export const inner = (words) => ours`git ${words}`;',
    'outer.js': handingOn('outer', 'inner'),
  });
  expect(faultsOfCalling('outer', cwd)).toBe(0);
  expect(faultsOfCalling('outer', cwd, { tags: ['ours'] })).toBe(1);
});

test("the summary of a helper is made anew when it leads into ESLint's tree of the linted file", () => {
  const inner = WITH_SHELL + callOf('outer');
  const cwd = folderWith({ 'inner.js': inner, 'outer.js': handingOn('outer', 'inner') });
  expect(faultsOfCalling('outer', cwd)).toBe(1);
  expect(lint(inner, { ...JOINED, cwd, filename: 'inner.js' })).toHaveLength(1);
});

test('a helper that calls more functions than are searched is still followed', () => {
  const names = Array.from({ length: LIMITS.functionsSearched }, (_, index) => `step${index}`);
  const steps = names.map((name) => `function ${name}() {} ${name}();`).join('\n');
  const cwd = folderWith({
    'outer.js': `${WITH_SHELL} const middle = (a) => inner(a);
      export async function outer(a) { ${steps} await middle(a); }`,
  });
  expect(faultsOfCalling('outer', cwd)).toBe(1);
});
