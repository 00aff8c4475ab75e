import path from 'node:path';
import { expect, test } from 'vitest';
import { readPackageOptions } from '../../src/cli/options/package-options.js';
import { cli, filesWithFindings, findings, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const withOptions = (options, files = {}) =>
  folderWith({ 'package.json': { 'command-stream-lint': options }, ...files });

test('the preset and settings hold, and flags win', () => {
  const folder = withOptions(
    { preset: 'bugs', settings: { version: '0.21.0' } },
    { 'a.js': WRONG },
  );
  const statusWith = (...args) => cli(folder, args).status;
  expect([
    statusWith(),
    statusWith('--preset', 'recommended'),
    statusWith('--library-version', '0.19.0'),
  ]).toEqual([0, 1, 1]);
});

test('a level in a flag keeps the options of the rule', () => {
  const rules = { 'no-quoted-interpolation': ['off', { onlyHarmful: true }] };
  const folder = withOptions(
    { rules },
    { 'a.js': WRONG, 'b.js': WRONG.replace('command-stream', 'zx') },
  );
  expect(findings(folder)).toEqual([]);
  expect(filesWithFindings(folder, ['--rule', 'no-quoted-interpolation: error'])).toEqual(['b.js']);
});

test('paths start from the package, wherever the command runs', () => {
  const code = 'import { $ } from "./shell.js"; await $`cat "${a}"`';
  const folder = withOptions(
    { ignorePatterns: ['/lib/old'], settings: { modules: ['./lib/shell.js'] } },
    {
      'lib/a.js': code,
      'lib/shell.js': 'export const $ = String.raw;',
      'lib/old/a.js': WRONG,
      'lib/package.json': {},
    },
  );
  expect(filesWithFindings(path.join(folder, 'lib'))).toEqual(['a.js']);
});

test.each([
  [{ presets: 'bugs' }, "presets is not a known key. Did you mean 'preset'?"],
  [{ version: '1.0.0' }, "Did you mean 'settings.version'?"],
  [{ ignore: [] }, "Did you mean 'ignorePatterns'?"],
  [{ preset: 'recomended' }, `but is "recomended". Did you mean 'recommended'?`],
  [{ rules: { 'no-unsafe-row': 'off' } }, "no rule 'no-unsafe-row'. Did you mean 'no-unsafe-raw'?"],
  [{ rules: { 'prefer-literal': 'warning' } }, `but is "warning". Did you mean 'warn'?`],
  [{ rules: { 'prefer-literal': [1, { onlyHarmfull: true }] } }, "Did you mean 'onlyHarmful'?"],
  [{ rules: { 'prefer-literal': [1, { ignoredNames: 'a' }] } }, 'ignoredNames must be an array'],
  [{ settings: { libary: 'zx' } }, "settings.libary is not a setting. Did you mean 'library'?"],
  [{ settings: { library: 'exeka' } }, "Did you mean 'execa'?"],
  [{ ignorePatterns: 'dist' }, 'ignorePatterns must be an array'],
  ['bugs', 'must be an object'],
])('%j is refused by name', (options, cause) => {
  expect(() => readPackageOptions(withOptions(options))).toThrow(cause);
});

test('a package.json that has the key and does not parse stops the run', () => {
  const folder = folderWith({ 'package.json': '{ "command-stream-lint": { , }', 'a.js': '' });
  expect(cli(folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('package.json: '),
  });
});

test.each(['deno.json', 'deno.jsonc'])('the key is read from %s too', (name) => {
  const text = '// Ours.\n{ "command-stream-lint": { "ignorePatterns": ["a.js"], }, }';
  const folder = folderWith({ [name]: text, 'package.json': {}, 'a.js': WRONG, 'b.js': WRONG });
  expect(filesWithFindings(folder)).toEqual(['b.js']);
});

test('options that the run does not use are named once, and fail nothing', () => {
  const options = { 'command-stream-lint': { preset: 'all' } };
  const folder = withOptions(
    {},
    {
      'deno.json': options,
      'packages/a/package.json': options,
      'packages/a/one.js': '',
      'packages/a/lib/two.js': '',
      'packages/b/package.json': { bin: { 'command-stream-lint': 'bin.js' } },
      'packages/b/bin.js': '',
    },
  );
  const { status, stderr } = cli(folder);
  expect(stderr.replaceAll('command-stream-lint: ', '').split('\n')).toEqual([
    'deno.json: This run does not use its options. Move them to package.json.',
    'packages/a/package.json: This run does not use its options. A run in its folder would.',
    '',
  ]);
  expect(status).toBe(0);
  expect(cli(path.join(folder, 'packages/a')).stderr).toBe('');
});
