import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { withSlashes } from '../../src/cli/paths.js';
import {
  cli,
  eslint,
  eslintConfig,
  filesWithFindings,
  findings,
  IMPORT,
  listed,
  RIGHT,
  WRONG,
} from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { analyzeLikeLint, asInESLint, lint } from '../support/lint.js';

test('reads every kind of source file, and nothing else', () => {
  const typed = `${WRONG}let a: string;`;
  const sources = {
    '.github/a.mjs': WRONG,
    'a é.js': WRONG,
    'a.cjs': 'const { $ } = require(\'command-stream\'); if (a) return; $`cat "${a}"`.run()',
    'a.cts': typed,
    'a.jsx': `${WRONG}<p>it's</p>;`,
    'a.mts': typed,
    'a.ts': typed,
    'a.tsx': `${typed}<p />;`,
    'by-bun': `#!/usr/bin/env bun\n${typed}`,
    'by-node': `#!/usr/bin/env node\n${WRONG}`,
    'by-zx': '#!/usr/bin/env zx\nawait $`cat "${a}"`',
  };
  const folder = folderWith({ ...sources, 'a.md': WRONG, 'by-sh': `#!/bin/sh\n${WRONG}` });
  expect(filesWithFindings(folder)).toEqual(Object.keys(sources));
  expect(cli(folder)).toMatchObject({ status: 1, stderr: '' });
});

test('honours .gitignore at every level, and checks what is named', () => {
  const folder = folderWith({
    '.git/HEAD': '',
    '.gitignore': 'dist/\r\n*.min.js\r\n',
    'lib/.gitignore': 'b.js\n!keep.min.js',
    ...Object.fromEntries(
      [
        'dist/a.js',
        'lib/a.js',
        'lib/a.min.js',
        'lib/b.js',
        'lib/keep.min.js',
        'node_modules/a/a.js',
      ].map((name) => [name, WRONG]),
    ),
  });
  expect(filesWithFindings(folder)).toEqual(['lib/a.js', 'lib/keep.min.js']);
  expect(filesWithFindings(path.join(folder, 'lib'))).toEqual(['a.js', 'keep.min.js']);
  expect(filesWithFindings(folder, ['dist', 'node_modules/a/a.js'])).toEqual([
    'dist/a.js',
    'node_modules/a/a.js',
  ]);
  expect(filesWithFindings(folder, ['**/a.js'])).toEqual(['lib/a.js']);
  expect(filesWithFindings(folder, ['--ignore-pattern', 'keep.*'])).toEqual(['lib/a.js']);
  expect(filesWithFindings(path.join(folder, 'dist'), ['../lib/a.js'])).toEqual(['../lib/a.js']);
});

test('checks a linked file once, and survives a loop of links', () => {
  const folder = folderWith({ 'b.js': WRONG });
  symlinkSync('b.js', path.join(folder, 'a.js'));
  symlinkSync('.', path.join(folder, 'loop'));
  expect(filesWithFindings(folder)).toEqual(['b.js']);
});

test("ignores the project's config, and obeys comments without minding other rules", () => {
  const folder = folderWith({
    'eslint.config.js': 'throw new Error()',
    'a.js': `/* eslint no-var: error */ /* eslint-disable react/other */ /* eslint-env node */ var a;
      ${IMPORT}// eslint-disable-next-line command-stream/no-quoted-interpolation, unicorn/other
      await $\`cat "\${a}"\``,
  });
  expect(cli(folder)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Checked 1 template/),
    stderr: '',
  });
});

test('does not parse a declaration file, which runs nothing', () => {
  const text = "import 'zx';\ndeclare module 'a' {\n  declare global {}\n}\n";
  expect(cli(folderWith({ 'a.ts': text }), []).status).toBe(2);
  expect(cli(folderWith({ 'a.d.ts': text }), [])).toMatchObject({ status: 0, stderr: '' });
});

test('does not parse a file that cannot hold a finding', () => {
  const folder = folderWith({ 'a.js': 'const = `${a}`', 'b.js': 'const = $(a)' });
  expect(cli(folder)).toMatchObject({ status: 0, stderr: '' });
});

test('says what could not be checked, checks the rest, and exits 2', () => {
  const folder = folderWith({ 'a.js': WRONG, 'broken.js': `${RIGHT}const = 1`, 'empty/a.md': '' });
  symlinkSync('gone', path.join(folder, 'dangling.js'));
  const { status, stdout, stderr } = cli(folder, [
    '.',
    'missing.js',
    'empty',
    'empty/a.md',
    '*.ts',
  ]);
  expect(status).toBe(2);
  expect(stdout).toContain('a.js:2:13 error');
  expect(stderr.trim().replaceAll('command-stream-lint: ', '').split('\n')).toEqual([
    expect.stringMatching(/^\*\.ts: No files matched/),
    'broken.js:3:7: Parsing error: Unexpected token =',
    'dangling.js: Could not be read: no such file or folder',
    expect.stringMatching(/^empty: No files matched/),
    expect.stringMatching(/^empty\/a\.md: Not a JavaScript or TypeScript file/),
    'missing.js: Could not be read: no such file or folder',
  ]);
});

test('finds what ESLint finds with the recommended preset', () => {
  const folder = folderWith({
    ...eslintConfig('recommended'),
    'a.js': `${WRONG}$(\`a \${b}\`).catch(c); await $\`echo \${a} | sed "s/\${b}/\\1/"\``,
    'b.js': 'export default ($) => { const quiet = $({}); return quiet /* a */ `cat "${a}"`; }',
  });
  const report = eslint(folder, '-f', 'json').stdout;
  expect(findings(folder)).toHaveLength(4);
  expect(findings(folder)).toEqual(listed(folder, report));
});

test.each([
  '/* eslint-disable */ @ /* eslint-enable command-stream/no-quoted-interpolation */ @',
  '@ // eslint-disable-line -- a reason\n@',
  '/* eslint-disable-next-line\n "command-stream/no-quoted-interpolation" */\n@\n@',
  '// eslint-disable\n@ /* eslint-disable command-stream/prefer-literal */ @',
  '/* eslint command-stream/no-quoted-interpolation: warn */ @',
  '/* eslint "command-stream/no-quoted-interpolation": ["error", { "onlyHarmful": true }] */ @ await $`a ${b.join(" ")}`',
])('the comments in %j mean what they mean to ESLint', (text) => {
  const code = IMPORT + text.replaceAll('@', () => 'await $`cat "${a}"`;');
  const expected = lint(code).filter(({ ruleId }) => ruleId);
  expect(expected).not.toEqual([]);
  expect(analyzeLikeLint(code).findings.map(asInESLint)).toEqual(expected);
});

test('a backslash in a glob parts folders on Windows, and escapes elsewhere', () => {
  const folder = folderWith({ 'lib/deep/a.js': WRONG, 'lib/[b].js': WRONG, 'lib/b.js': WRONG });
  const matched = (glob, { sep }) => filesWithFindings(folder, [withSlashes(glob, sep)]);
  expect(matched(String.raw`.\lib\**\a.js`, path.win32)).toEqual(['lib/deep/a.js']);
  expect(matched(String.raw`*/\[b\].js`, path.posix)).toEqual(['lib/[b].js']);
});

test('checks a script that is named, whatever follows the dot in its name', () => {
  const folder = folderWith({ 'deploy.prod': `#!/usr/bin/env node\n${WRONG}` });
  expect(filesWithFindings(folder, ['deploy.prod'])).toEqual(['deploy.prod']);
});
