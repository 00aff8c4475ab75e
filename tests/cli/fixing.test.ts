import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  watch,
} from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, cli, findings, RIGHT, WARNED, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const read = (folder, name, encoding = 'utf8') => readFileSync(path.join(folder, name), encoding);

test.each([
  ['a BOM', (text) => Buffer.from(`\uFEFF${text}`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('a file with %s gives the same finding, and keeps its form', (_, save) => {
  const folder = folderWith({ 'a.js': save(`${WRONG}// é 😀\n`) });
  expect(findings(folder)).toEqual(['a.js:2:13 no-quoted-interpolation']);
  expect(cli(folder, ['--fix'])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Fixed 1 file.\n/),
    stderr: '',
  });
  expect(read(folder, 'a.js', null)).toEqual(save(`${RIGHT}// é 😀\n`));
});

test('keeps the mode and a symbolic link', () => {
  const folder = folderWith({ 'real/a.js': WRONG });
  chmodSync(path.join(folder, 'real/a.js'), 0o771);
  symlinkSync('real/a.js', path.join(folder, 'link.js'));
  cli(folder, ['--fix', 'link.js']);
  expect(read(folder, 'real/a.js')).toBe(RIGHT);
  expect(statSync(path.join(folder, 'real/a.js')).mode & 0o777).toBe(0o771);
  expect(lstatSync(path.join(folder, 'link.js')).isSymbolicLink()).toBe(true);
});

test('refuses by name to rewrite bytes that it could not decode', () => {
  const latin1 = Buffer.from(`${WRONG}// café\n`, 'latin1');
  const folder = folderWith({ 'a.js': latin1, 'b.js': WRONG });
  const { status, stdout, stderr } = cli(folder, ['--fix']);
  expect(status).toBe(2);
  expect(stderr).toContain('a.js: Not fixed: it holds bytes that are not valid UTF-8');
  expect(stdout).toContain('a.js:2:13 error');
  expect([read(folder, 'a.js', null), read(folder, 'b.js')]).toEqual([latin1, RIGHT]);
});

test('an interrupted run leaves every file whole, and no other', async () => {
  const names = Array.from({ length: 300 }, (_, index) => `${1000 + index}.js`);
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, WRONG])));
  const child = spawn(process.execPath, [BIN, '--fix'], { cwd: folder, stdio: 'ignore' });
  const watcher = watch(folder, () => child.kill('SIGINT'));
  const [, signal] = await once(child, 'exit');
  watcher.close();
  expect(signal).toBe('SIGINT');
  expect(readdirSync(folder)).toEqual(names);
  expect(names.filter((name) => ![WRONG, RIGHT].includes(read(folder, name)))).toEqual([]);
});

test('--fix-dry-run changes nothing, and prints a diff that applies', () => {
  const folder = folderWith({ 'a.js': WRONG });
  const { stdout } = cli(folder, ['--fix-dry-run']);
  expect(read(folder, 'a.js')).toBe(WRONG);
  expect(JSON.parse(cli(folder, ['--fix-dry-run', '-f', 'json']).stdout)[0].output).toBe(RIGHT);
  execFileSync('git', ['apply'], { cwd: folder, input: stdout });
  expect(read(folder, 'a.js')).toBe(RIGHT);
});

test('the diff applies to a file with a BOM', () => {
  const folder = folderWith({ 'a.js': `\uFEFF${WRONG}` });
  execFileSync('git', ['apply'], { cwd: folder, input: cli(folder, ['--fix-dry-run']).stdout });
  expect(read(folder, 'a.js')).toBe(`\uFEFF${RIGHT}`);
});

test('--quiet fixes errors only', () => {
  const folder = folderWith({ 'a.js': WRONG, 'b.js': WARNED });
  cli(folder, ['--fix', '--quiet']);
  expect([read(folder, 'a.js'), read(folder, 'b.js')]).toEqual([RIGHT, WARNED]);
});

/** Stand-ins for an editor, which are loaded into the command so that they save at a known moment. */
const EDITORS = {
  'is analysed': `const read = fs.readFileSync;
    fs.readFileSync = (file, ...rest) => {
      const bytes = read(file, ...rest);
      if (String(file).endsWith('a.js')) save();
      return bytes;
    };
    require('node:module').syncBuiltinESMExports();`,
  'is written': `const watcher = fs.watch('.', () => (watcher.close(), save())).unref();`,
};

test.each(Object.keys(EDITORS))('keeps a save that lands while the fix %s', (moment) => {
  const folder = folderWith({
    'a.js': WRONG,
    'b.js': WRONG,
    editor: `const fs = require('node:fs');
      const save = () => fs.appendFileSync('a.js', '// saved');
      ${EDITORS[moment]}`,
  });
  const env = { ...process.env, NODE_OPTIONS: '--require ./editor' };
  expect(cli(folder, ['--fix'], { env })).toMatchObject({
    status: 2,
    stderr: 'command-stream-lint: a.js: Not fixed: it changed while the command ran\n',
  });
  expect(read(folder, 'a.js').replace(/(?:\/\/ saved)+$/, 'saved')).toBe(`${WRONG}saved`);
  expect(read(folder, 'b.js')).toBe(RIGHT);
  expect(readdirSync(folder)).toEqual(['a.js', 'b.js', 'editor']);
});

test('leaves a file whole when there is room for only a part of it', () => {
  const text = WRONG + '// more\n'.repeat(1000);
  const folder = folderWith({ 'a.js': text });
  expect(cli(folder, ['--fix'], { limit: '-f 2' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.js: Not fixed: the file would be larger than'),
  });
  expect([readdirSync(folder), read(folder, 'a.js')]).toEqual([['a.js'], text]);
});
