import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, IMPORT, RIGHT, WRONG } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { analyzeLikeLint, lint } from '../support/lint.js';

const PATHS = '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }';
const IMPORTS = '{ "imports": { "@lib/": "./lib/" } }';
const cut = (text) => text.slice(0, -1);

const LIB = {
  'lib/shell.js': "export { $ as sh } from 'zx';",
  'lib/names.js': "export const name = 'a';",
  'lib/barrel.js': "export * from '@lib/shell.js';",
};
const ALIASED =
  'import { sh } from \'@lib/shell.js\';\nawait sh`cat "${a}"`; await sh`cat "${b}"`;';

const noticesIn = (code, cwd) =>
  [lint(code, { cwd }), analyzeLikeLint(code, { cwd }).findings].map((messages) =>
    messages
      .filter(({ messageId }) => messageId === 'unreadableManifest')
      .map(({ message }) => message),
  );

function expectNamed(name, code, files) {
  const cwd = folderWith({ ...LIB, ...files, 'a.js': code, 'b.js': code });
  const { status, stderr } = cli(cwd);
  expect(status).toBe(2);
  expect(stderr.split('\n')).toEqual([
    expect.stringMatching(
      new RegExp(`^command-stream-lint: ${name}: Could not be read, and a.js needs it: \\w`),
    ),
    '',
  ]);
  const once = [expect.stringContaining(`${name} could not be read (`)];
  expect(noticesIn(code, cwd)).toEqual([once, once]);
}

test.each([
  ['tsconfig.json', 'is cut off', { 'tsconfig.json': cut(PATHS) }],
  ['jsconfig.json', 'is cut off', { 'jsconfig.json': cut(PATHS) }],
  ['tsconfig.json', 'has a string for a list', { 'tsconfig.json': PATHS.replace(/[[\]]/g, '') }],
  ['tsconfig.json', 'is UTF-16', { 'tsconfig.json': Buffer.from(`\uFEFF${PATHS}`, 'utf16le') }],
  ['base.json', 'is extended', { 'tsconfig.json': { extends: './base' }, 'base.json': cut(PATHS) }],
  [
    'app/tsconfig.json',
    'is referred to',
    { 'tsconfig.json': { references: [{ path: 'app' }] }, 'app/tsconfig.json': cut(PATHS) },
  ],
  ['deno.json', 'is cut off', { 'deno.json': cut(IMPORTS) }],
  ['deno.jsonc', 'has a conflict', { 'deno.jsonc': `<<<<<<< HEAD\n${IMPORTS}` }],
  [
    'map.json',
    'is an import map',
    { 'deno.json': { importMap: 'map.json' }, 'map.json': cut(IMPORTS) },
  ],
  ['package.json', 'is cut off', { 'package.json': '{' }],
])('%s, which %s, is named once where a tag comes through an alias', (name, _, files) => {
  expectNamed(name, ALIASED, files);
});

test.each([
  ['a tag behind a barrel', ALIASED.replace('@lib/shell', './lib/barrel')],
  ['a tag with options', ALIASED.replaceAll('sh`', 'sh({ quiet: true })`')],
  ['a value', `${IMPORT}import { name } from '@lib/names.js'; await $\`cat \${name}\`;`],
  ['a module that may flip a switch', `${RIGHT}import '@lib/names.js';`],
])('a broken tsconfig.json is named for %s', (_, code) => {
  expectNamed('tsconfig.json', code, { 'tsconfig.json': cut(PATHS) });
});

test.each([
  ['package.json', { 'package.json': '{' }],
  ['deno.json', { 'deno.json': '{' }],
  ['node_modules/command-stream/package.json', { 'node_modules/command-stream/package.json': '{' }],
  [
    'pnpm-workspace.yaml',
    {
      'package.json': { dependencies: { 'command-stream': 'catalog:' } },
      'pnpm-workspace.yaml': '[',
    },
  ],
])('a broken %s is named where it would have given the version', (name, files) => {
  expectNamed(name, RIGHT, files);
});

test.each([
  [
    'relative imports, built-ins and a library',
    `${RIGHT}import './lib/names.js'; import 'node:fs';`,
  ],
  ['a package that is declared', `${RIGHT}import chalk from 'chalk'; chalk.red(1);`],
  ['an alias in a comment', `${RIGHT}// import a from '@lib/names.js'`],
  ['no template', `${IMPORT}import { name } from '@lib/names.js'; name();`],
  [
    "another package's template",
    "import chalk from 'chalk'; import { a } from '@lib/a'; chalk`${a()}`",
  ],
])('broken files are no fault beside %s', (_, code) => {
  const cwd = folderWith({
    ...LIB,
    'a.js': code,
    'package.json': { dependencies: { 'command-stream': '0.19.0', chalk: '5' } },
    'tsconfig.json': cut(PATHS),
    'deno.json': cut(IMPORTS),
    // A run meets this one first.
    '0/package.json': '{',
    '0/a.js': "import 'chalk';",
  });
  expect(cli(cwd)).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining('misjudged'),
    stderr: '',
  });
  expect(noticesIn(code, cwd)).toEqual([[], []]);
});

test.each([
  ['comments and trailing commas', '// a\n{ "compilerOptions": {}, }'],
  ['nothing in it', ''],
  [
    'a base that is not installed or generated',
    '{ "extends": ["@tsconfig/node22", "./.nuxt/tsconfig.json"] }',
  ],
  ['a circle', '{ "extends": "./tsconfig.json", "references": [{ "path": "." }] }'],
])('a tsconfig.json with %s is not broken', (_, text) => {
  const cwd = folderWith({ 'a.js': `${RIGHT}import 'missing';`, 'tsconfig.json': text });
  expect(cli(cwd)).toMatchObject({ status: 0, stderr: '' });
});

test('nothing is fixed or pruned on what a broken file hides', () => {
  const read = (name) => readFileSync(path.join(cwd, name), 'utf8');
  const cwd = folderWith({ ...LIB, 'a.js': ALIASED, 'tsconfig.json': PATHS });
  cli(cwd, ['--suppress-all']);
  const recorded = read('eslint-suppressions.json');
  const code = `${WRONG}import '@lib/names.js';`;
  writeFiles(cwd, { 'tsconfig.json': cut(PATHS), 'b.js': code });
  expect(cli(cwd, ['--fix', '--prune-suppressions']).status).toBe(2);
  expect([read('eslint-suppressions.json'), read('b.js')]).toEqual([recorded, code]);
  expect(recorded).toContain('a.js');
});
