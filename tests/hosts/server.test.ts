import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { analyze } from '../../src/analyzer/index.js';
import { cli, IMPORT, RIGHT, UNSAFE, WARNED, WRONG } from '../support/cli.js';
import { editorIn } from '../support/editor.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { lint } from '../support/lint.js';

const QUOTED = 'command-stream/no-quoted-interpolation';
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const ON_OLD = { 'package.json': { dependencies: { 'command-stream': '0.19.0' } } };
const hasAny = (diagnostics) => diagnostics.length > 0;
const hasNone = (diagnostics) => diagnostics.length === 0;

test('a diagnostic has its place, its rule, its page and its related places', async () => {
  const { open } = await editorIn(folderWith(ON_OLD));
  const text = `\uFEFF${IMPORT}'\u2028😀';\r\nawait $\`cp "\${from}" \\\r\n  "\${to}"\`;`;
  const file = await open('a é.js', text);
  const [diagnostic] = file.diagnostics;
  expect(file.diagnostics).toMatchObject([{ code: QUOTED, severity: 1 }]);
  expect(file.textAt(diagnostic.range)).toBe('"${from}"');
  expect(existsSync(new URL(diagnostic.codeDescription.href))).toBe(true);
  const { location } = diagnostic.relatedInformation.at(-1);
  expect([location.uri, file.textAt(location.range)]).toEqual([file.uri, '"${to}"']);
  const [fix] = await file.actions(diagnostic.range);
  expect(fix.text).toBe(text.replaceAll('"', ''));
  expect(await file.after(file.close)).toEqual([]);
});

test('quick fixes offer each rewrite, and fix-all takes only the safe ones', async () => {
  const cwd = folderWith();
  const { open } = await editorIn(cwd);
  const unsafe = await open('a.js', UNSAFE);
  const [offer] = await unsafe.actions(unsafe.diagnostics[0].range, ['quickfix']);
  expect(offer).toMatchObject({ isPreferred: false, text: UNSAFE.replaceAll('"', '') });
  expect(offer.title).toContain('Risk: ');
  expect(await unsafe.actions(START, ['source.fixAll'])).toEqual([]);

  // The second needs two rounds: out of its quotes, and then into literal().
  const text = `${UNSAFE}await $\`cat "\${a}"\`;\nawait $\`gh --notes "\${'' + text}"\`;\n`;
  const all = await (await open('b.js', text)).actions(START, ['source.fixAll']);
  expect(all).toMatchObject([{ text: analyze(text, { cwd, fix: true }).output }]);
  expect(all[0].text).toMatch(/"\$\{name\}"[^]*literal\(/);
  expect(await unsafe.actions(START)).toEqual([]);
});

test('a hover says what the program receives, and who runs it', async () => {
  const { open } = await editorIn(folderWith(ON_OLD), '--value', "it's");
  const file = await open('a.js', `${WRONG}await $\`mkdir \${'a b'}\`; html\`<p>\`;`);
  const { contents, range } = await file.hover('cat');
  expect(file.textAt(range)).toBe('$`cat "${file}"`');
  expect(contents.value).toContain('command-stream 0.19.0');
  expect((await file.hover('mkdir')).contents.value).toMatch(/built-in[^]*\[mkdir\] \[a b\]/);
  await file.type(WRONG.replace('cat', 'tool'));
  expect((await file.hover('tool')).contents.value).toMatch(
    /run by \/bin\/sh[^]*\[tool\] \['it'\\''s'\]/,
  );
  await file.type(`${RIGHT}html\`<p>\`;`);
  expect([await file.hover('<p>'), await file.hover('import')]).toEqual([null, null]);
  await file.type("import { $ } from 'ours'; $`ls`");
  expect((await file.hover('ls')).contents.value).toContain('Not checked');
});

test('the action that disables a finding leaves every template as it is', async () => {
  const { open } = await editorIn(folderWith());
  const BAD = '"${a}"';
  const templatesIn = (text) => text.match(/`[^`]*`/g);
  const texts = [
    `if (a) {\n  await $\`cat ${BAD}\`;\n}\n`,
    `// eslint-disable-next-line no-var -- why\nvar b = await $\`cat ${BAD}\`;`,
    `await $\`cd b &&\r\n  cat ${BAD} \\\r\n  c\`;\r\n`,
    `await $\`cd b &&\n  cat ${BAD}\``,
    `const b = \`one\ntwo\`, c = await $\`cat ${BAD}\`, d = \`three\nfour\`;\n`,
    `/* one\ntwo */ await $\`cat ${BAD}\`; /* three\nfour */\n`,
    `// eslint-disable-next-line no-var\nvar b = await $\`cd b &&\n  cat ${BAD}\`;\n`,
    `const b = <p>\n  {await $\`cat ${BAD}\`}\n</p>;\n`,
  ];
  const results = [];
  for (const [index, each] of texts.entries()) {
    const text = `${IMPORT}${each}\nawait $\`cat "\${other}"\`;`;
    const file = await open(`${index}.jsx`, text);
    const actions = await file.actions(file.diagnostics[0].range);
    const { text: disabled } = actions.find(({ title }) => title.startsWith('Disable'));
    const languageOptions = { parserOptions: { ecmaFeatures: { jsx: true } } };
    const left = lint(disabled, { languageOptions }).filter(({ ruleId }) => ruleId === QUOTED);
    expect(left.map(({ line }) => line)).toEqual([disabled.split('\n').length]);
    expect(templatesIn(disabled)).toEqual(templatesIn(text));
    results.push(disabled);
  }
  expect(results[0]).toContain(`{\n  // eslint-disable-next-line ${QUOTED}\n  await`);
  expect(results[1]).toContain(`no-var, ${QUOTED} -- why\nvar`);
  expect(results[6]).toContain('no-var\nvar');
  expect(results[7]).toContain(`${QUOTED} */\nconst b = <p>`);
});

const USES_FLAGS =
  "import { $, raw } from 'command-stream'; import { flags } from './lib/flags.js'; await $`tool ${raw(flags)}`;";
const [FIXED_FLAGS, OUTSIDE_FLAGS] = ["'-a'", 'process.argv[2]'].map(
  (value) => `export const flags = ${value};`,
);

test('follows an import as it is made, saved, edited and closed', async () => {
  const real = folderWith({ 'lib/other.js': '' });
  // The editor may know the project by a link, while imports lead to real paths.
  const cwd = path.join(folderWith(), 'link');
  symlinkSync(real, cwd);
  writeFiles(cwd, { 'a.js': '' });
  const { open } = await editorIn(cwd);
  const file = await open('a.js', USES_FLAGS);
  expect(file.diagnostics).toHaveLength(1);
  await file.after(() => writeFiles(cwd, { 'lib/flags.js': FIXED_FLAGS }), hasNone);
  await file.after(() => writeFiles(cwd, { 'lib/flags.js': OUTSIDE_FLAGS }), hasAny);
  let flags;
  await file.after(async () => (flags = await open('lib/flags.js', FIXED_FLAGS)), hasNone);
  expect(await file.after(flags.close, hasAny)).toMatchObject([
    { code: 'command-stream/no-unsafe-raw' },
  ]);
});

test('follows the options and the installed version, and flags win', async () => {
  const cwd = folderWith({ 'lib/package.json': { 'command-stream-lint': { preset: 'all' } } });
  const { open } = await editorIn(cwd, '--stdio', '--rule', 'no-unsafe-raw: off');
  expect((await open('lib/a.js', WARNED)).diagnostics).toMatchObject([{ severity: 1 }]);
  expect((await open('b.js', USES_FLAGS)).diagnostics).toEqual([]);
  expect((await open('node_modules/a/a.js', WRONG)).diagnostics).toEqual([]);

  const file = await open('a.js', WRONG.replace('file', 'process.argv[2]'));
  const setting = (options) => () =>
    writeFiles(cwd, { 'deno.json': { 'command-stream-lint': options } });
  const install = () =>
    writeFiles(cwd, { 'node_modules/command-stream/package.json': { version: '0.19.0' } });
  await file.after(setting({ preset: 'bugs' }), hasNone);
  await file.after(install, hasAny);
  await file.after(setting({ ignorePatterns: ['a.js'] }), hasNone);
  const [{ message }] = await file.after(setting({ preset: 'bug' }), hasAny);
  expect(message).toContain("Did you mean 'bugs'?");
});

test('goes on after text that does not parse, crashes the parser or has a wrong comment', async () => {
  const { open } = await editorIn(folderWith());
  const file = await open('a.ts', RIGHT, 'typescript');
  for (const text of [
    `${IMPORT}await $\`cat "\${`,
    `${RIGHT}let a: ${'Map<a,'.repeat(60_000)}`,
    `${RIGHT}/* eslint command-stream/no-such-rule: 2 */`,
    RIGHT + ' '.repeat(1_100_000),
  ]) {
    const diagnostics = await file.after(() => file.type(text));
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('not checked') }]);
    expect([await file.hover('cat'), await file.actions(START)]).toEqual([null, []]);
  }
  expect(await file.after(() => file.type(WRONG))).toMatchObject([{ code: QUOTED }]);
  expect((await open('untitled:Untitled-1', WRONG)).diagnostics).toHaveLength(1);
});

test('ends when it is told to, and starts beside a folder named server', async () => {
  const { connection, server } = await editorIn(folderWith({ 'server/a.js': '' }), '--stdio');
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test("no other command loads the protocol's packages", () => {
  const cwd = folderWith({
    'a.js': WRONG,
    'watch.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).some((file) => file.includes('vscode-'))));`,
  });
  const env = { ...process.env, NODE_OPTIONS: '--require ./watch.cjs' };
  const loads = (...args) => cli(cwd, args, { env, input: '' }).stderr.trim();
  expect([loads('a.js'), loads('server')]).toEqual(['false', 'true']);
});
