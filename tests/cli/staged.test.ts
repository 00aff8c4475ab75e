import { readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, filesWithFindings, findings, repositoryWith, RIGHT, WRONG } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';

test('judges the staged text of each file, not the working copy', () => {
  const { cwd, git } = repositoryWith({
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
  const { cwd, git } = repositoryWith({ 'a.js': WRONG, 'b.js': `${WRONG}//`, 'c.js': '' });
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
  const { cwd } = repositoryWith({
    'a.js': "import { raw } from 'command-stream'; import { flags } from './flags.js'; raw(flags);",
    'flags.js': 'export const flags = process.argv[2];',
  });
  writeFiles(cwd, { 'flags.js': "export const flags = '-a';" });
  expect([filesWithFindings(cwd, ['--staged']), filesWithFindings(cwd)]).toEqual([['a.js'], []]);
});

const SHELL = "export { $ as sh } from 'zx';";
const usesTag = (specifier) => `import { sh } from '${specifier}'; await sh\`cat "\${a}"\`;`;
const aliasTo = (folder) => ({ compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } });

test.each([
  ['../lib/shell.js', {}],
  ['../lib/shell', {}],
  ['@/shell', { 'tsconfig.json': aliasTo('lib') }],
  ['#shell', { 'package.json': { imports: { '#shell': { default: './lib/shell.ts' } } } }],
  ['@/shell.ts', { 'deno.json': { imports: { '@/': './lib/' } } }],
])('follows %s to a file that the working copy has renamed', (specifier, files) => {
  const { cwd } = repositoryWith({
    ...files,
    'bin/a.ts': usesTag(specifier),
    'lib/shell.ts': SHELL,
  });
  renameSync(path.join(cwd, 'lib'), path.join(cwd, 'moved'));
  // What now has the old name is not what would be committed.
  writeFiles(cwd, { 'lib/shell.js': '', 'tsconfig.json': aliasTo('moved') });
  const env = { ...process.env, TMPDIR: folderWith() };
  expect(findings(cwd, ['--staged'], { env })).toEqual([expect.stringContaining('bin/a.ts')]);
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test('follows an import from a folder that the working copy no longer has', () => {
  const { cwd } = repositoryWith({ 'bin/a.js': usesTag('../shell.js'), 'shell.js': SHELL });
  rmSync(path.join(cwd, 'bin'), { recursive: true });
  expect(filesWithFindings(cwd, ['--staged'])).toEqual(['bin/a.js']);
});

test.each(['--assume-unchanged', '--skip-worktree'])('is not misled by %s', (flag) => {
  const { cwd, git } = repositoryWith({
    'a.js': WRONG,
    'lib/b.js': usesTag('../shell.js'),
    'shell.js': SHELL,
  });
  git('update-index', flag, 'a.js', 'shell.js');
  writeFiles(cwd, { 'a.js': RIGHT, 'shell.js': '' });
  expect(filesWithFindings(cwd, ['--staged'])).toEqual(['a.js', 'lib/b.js']);
  expect(filesWithFindings(path.join(cwd, 'lib'), ['--staged'])).toEqual(['b.js']);
});

test('reads a file that git keeps in another form as a checkout would give it', () => {
  const { cwd, git } = repositoryWith({ '.gitattributes': '*.js filter=secret' });
  for (const way of ['clean', 'smudge']) git('config', `filter.secret.${way}`, 'tr a-z n-za-m');
  writeFiles(cwd, { 'a.js': WRONG });
  git('add', 'a.js');
  writeFiles(cwd, { 'a.js': RIGHT });
  expect(cli(cwd, ['--staged']).stdout).toContain('as command-stream (version unknown)');
});

test('names a path that git does not know, but not one with nothing staged', () => {
  const { cwd, git } = repositoryWith({ 'old/a.js': WRONG, 'gone.js': '' });
  git('commit', '-m', 'test');
  git('rm', 'gone.js');
  writeFiles(cwd, { 'scripts/a.js': WRONG });
  git('add', '.');
  expect(cli(cwd, ['--staged', 'old', 'gone.js', 'old/**/*.js', ':!scripts'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const { status, stdout, stderr } = cli(cwd, ['--staged', 'scripts', 'scirpts', '*.tx']);
  expect([status, stdout]).toEqual([2, expect.stringContaining('scripts/a.js:2')]);
  expect(stderr.match(/\S+(?=: No files matched)/g)).toEqual(['scirpts', '*.tx']);
});

test.each(['lib/**/*.js', 'lib/*.{js,ts}', '*.js'])('takes the glob %s', (glob) => {
  const { cwd } = repositoryWith({ 'lib/a.js': WRONG, 'b.mjs': WRONG });
  expect(filesWithFindings(cwd, ['--staged', glob])).toEqual(['lib/a.js']);
});
