// The rules share one pass over a file, and templates share parsed text. Neither may show.
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import plugin from '../../src/index.js';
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

test.each([
  ['changes', { 'inner.js': 'export const inner = (words) => console.log(words);' }],
  ['appears', {}],
])('the summary of a helper is made anew when a file behind it %s', (_, first) => {
  const cwd = folderWith({
    ...first,
    'outer.js': `${PRELUDE}import { inner } from './inner.js'; export const outer = (a) => inner(a);`,
  });
  const code = "import { outer } from './outer.js'; await outer('status --short');";
  const count = () => lint(code, { cwd, version: '2.0.0', rules: ['no-joined-arguments'] }).length;
  expect([count(), count()]).toEqual([0, 0]);
  writeFiles(cwd, { 'inner.js': `${PRELUDE}export const inner = (words) => $\`git \${words}\`;` });
  expect([count(), count()]).toEqual([1, 1]);
});

test('a helper is found to reach a shell once a file that it imports begins to', () => {
  const cwd = folderWith({
    'inner.js': 'export const inner = (words) => console.log(words);',
    'outer.js': "import { inner } from './inner.js'; export const outer = (a) => inner(a);",
    'first.js': `${PRELUDE}import { outer } from './outer.js'; export const first = (a) => outer(a);`,
  });
  const code = "import { first } from './first.js'; await first('status --short');";
  const count = () => lint(code, { cwd, version: '2.0.0', rules: ['no-joined-arguments'] }).length;
  expect([count(), count()]).toEqual([0, 0]);
  writeFiles(cwd, { 'inner.js': `${PRELUDE}export const inner = (words) => $\`git \${words}\`;` });
  expect([count(), count()]).toEqual([1, 1]);
});
