import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, filesWithFindings, RIGHT, WRONG } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';

function staging(files) {
  const cwd = folderWith(files);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test', ...args], {
      cwd,
      stdio: 'pipe',
    });
  git('init');
  git('add', '.');
  return { cwd, git };
}

test('judges the staged text of each file, not the working copy', () => {
  const { cwd, git } = staging({
    'a é.js': WRONG,
    'b.js': RIGHT,
    'lib/deleted.ts': WRONG,
    'lib/script': `#!/usr/bin/env node\n${WRONG}`,
    'notes.md': WRONG,
  });
  symlinkSync('lib/script', path.join(cwd, 'link.js'));
  git('add', 'link.js');
  writeFiles(cwd, { 'a é.js': RIGHT, 'b.js': WRONG, 'untracked.js': WRONG });
  rmSync(path.join(cwd, 'lib/deleted.ts'));
  expect(filesWithFindings(cwd, ['--staged'])).toEqual(['a é.js', 'lib/deleted.ts', 'lib/script']);
  expect(
    filesWithFindings(path.join(cwd, 'lib'), ['--staged', '--ignore-pattern', '*.ts']),
  ).toEqual(['script']);
});

test('leaves out what is committed or removed, and takes a renamed file by its new name', () => {
  const { cwd, git } = staging({ 'a.js': WRONG, 'b.js': `${WRONG}//`, 'c.js': '' });
  git('commit', '-m', 'test');
  git('rm', 'c.js');
  expect(cli(cwd, ['--staged'])).toEqual({
    status: 0,
    stdout: 'No file was checked.\n',
    stderr: '',
  });
  git('mv', 'b.js', 'd.js');
  expect(filesWithFindings(cwd, ['--staged'])).toEqual(['d.js']);
});

test('follows an import into its staged text', () => {
  const { cwd } = staging({
    'a.js': "import { raw } from 'command-stream'; import { flags } from './flags.js'; raw(flags);",
    'flags.js': 'export const flags = process.argv[2];',
  });
  writeFiles(cwd, { 'flags.js': "export const flags = '-a';" });
  expect([filesWithFindings(cwd, ['--staged']), filesWithFindings(cwd)]).toEqual([['a.js'], []]);
});
