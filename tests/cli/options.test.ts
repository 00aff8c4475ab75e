import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sourceOptionsOf } from '../../src/cli/options/source-options.js';
import plugin from '../../src/index.js';
import { cli, findings, WARNED, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

test('warnings fail a run only past --max-warnings', () => {
  const folder = folderWith({ 'a.js': WARNED });
  const statusWith = (...args) => cli(folder, args).status;
  expect([
    statusWith(),
    statusWith('--max-warnings', '1'),
    statusWith('--max-warnings', '-1'),
  ]).toEqual([0, 0, 0]);
  expect(cli(folder, ['--quiet', '--max-warnings=0'])).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^Checked 1 template/),
    stderr: 'command-stream-lint: Too many warnings: 1 (at most 0).\n',
  });
});

test('--rule sets levels and options, and --library-version the version', () => {
  const folder = folderWith({ 'a.js': WRONG });
  const onlyHarmful = ['--rule', 'no-quoted-interpolation: [error, {onlyHarmful: true}]'];
  expect(findings(folder, ['--rule', 'command-stream/no-quoted-interpolation: off'])).toEqual([]);
  expect(findings(folder, [...onlyHarmful, '--library-version', '0.21.0'])).toEqual([]);
  expect(findings(folder, [...onlyHarmful, '--library-version', '0.19.0'])).toHaveLength(1);
});

test('--library and --errexit set the settings', () => {
  const folder = folderWith({
    'a.js': 'await tools.$`cat "${a}"`',
    'b.js': "require('command-stream').$`a`.catch(b)",
  });
  expect(findings(folder)).toHaveLength(2);
  expect(findings(folder, ['--library', 'bun', '--errexit'])).toEqual([]);
});

test('--preset picks the rules, and --sh-is-bash allows its syntax', () => {
  const folder = folderWith({ 'a.js': `${WRONG}await $\`tool &> log\`;` });
  expect(findings(folder)).toHaveLength(2);
  expect(findings(folder, ['--preset', 'bugs'])).toEqual(['a.js:3:14 no-bash-syntax']);
  expect(cli(folder, ['--preset', 'bugs']).status).toBe(1);
  expect(cli(folder, ['--preset', 'bugs', '--sh-is-bash']).status).toBe(0);
});

test('--tag and --module add tags', () => {
  const folder = folderWith({
    'a.js': 'sh`cat "${a}"`',
    'b.js': 'import { $ } from "our-shell"; $`cat "${b}"`',
  });
  expect(findings(folder)).toEqual([]);
  expect(findings(folder, ['--tag', 'sh', '--module', 'our-shell'])).toHaveLength(2);
});

test('--stdin-filename picks the parser and names the findings', () => {
  const args = ['--stdin', '--stdin-filename', 'lib/a.ts'];
  expect(findings(folderWith(), args, { input: `${WRONG}let a: string;` })).toEqual([
    'lib/a.ts:2:13 no-quoted-interpolation',
  ]);
});

test('--ignore-pattern hides the text on stdin by its name', () => {
  const args = ['--stdin-filename', 'lib/a.js', '--ignore-pattern', 'lib'];
  expect(findings(folderWith(), args, { input: WRONG })).toEqual([]);
});

test('--type-aware uses the tsconfig, and says when a file has none', () => {
  const code = "import { raw } from 'command-stream'; import { A } from './data'; raw(A);";
  const folder = folderWith({
    'typed/tsconfig.json': { compilerOptions: { types: [], lib: ['es2020'] }, files: ['a.ts'] },
    'typed/data.ts': "export declare const A: ReturnType<() => '-a'>;",
    'typed/a.ts': code,
    'typed/left-out.ts': code,
    'untyped.ts': code,
  });
  expect(findings(folder)).toHaveLength(3);
  const { stdout, stderr } = cli(folder, ['--type-aware']);
  expect(stdout.match(/^\S+\.ts/gm)).toEqual(['typed/left-out.ts', 'untyped.ts']);
  expect(stderr).toContain(
    'typed/left-out.ts: Checked without types: no tsconfig.json includes it',
  );
  expect(stderr).toContain('untyped.ts: Checked without types: it has no tsconfig.json');
});

test('--output-file takes the report', () => {
  const folder = folderWith({ 'a.js': WRONG });
  expect(cli(folder, ['-o', 'out/report.txt'])).toMatchObject({ status: 1, stdout: '' });
  expect(readFileSync(path.join(folder, 'out/report.txt'), 'utf8')).toContain('a.js:2:13');
});

test('--help and --version', () => {
  expect(cli(folderWith(), ['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Usage:'),
  });
  expect(cli(folderWith(), ['-v'])).toMatchObject({
    status: 0,
    stdout: `${plugin.meta.version}\n`,
  });
});

test.each([
  ['--stagde', "Unknown option '--stagde'. Did you mean '--staged'? See --help."],
  ['--max-warn', "Did you mean '--max-warnings'?"],
  ['--formt', "Did you mean '--format'?"],
  ['--format=xml', '--format takes one of text, concise, json, sarif, github'],
  ['--max-warnings=few', '--max-warnings takes a whole number'],
  ['--library-version=new', '--library-version takes a version'],
  ['--tag=a-b', 'tags must be an array of names'],
  ['--rule=no-such:off', "there is no rule 'no-such'"],
  ['--rule=prefer-literal:loud', 'must be off, warn or error'],
  ['--rule=prefer-literal:[warn,{a:1}]', 'prefer-literal.a is not an option'],
  ['--rule=prefer-literal', "--rule takes 'NAME: LEVEL'"],
  ['--fix --fix-dry-run', 'not both'],
  ['--preset=bug', "Did you mean 'bugs'?"],
  ['--suppress-all --prune-suppressions', 'not both'],
  ['--suppress-all --stdin', 'not both'],
  ['--suppress-rule=prefer-litteral', "Did you mean 'prefer-literal'?"],
  ['--suppressions-location=none.json', 'none.json does not exist'],
  ['--staged --fix', '--fix changes the working copy'],
  ['--staged', 'not a git repository'],
  ['--fix --stdin', 'use --fix-dry-run'],
  ['a.js --ignore-pattern=a.js', 'No files matched'],
  ['explain', 'explain takes one FILE'],
  ['explain a.js --fix', 'explain takes no --fix'],
  ['--value=a', '--value belongs to explain'],
  ['--unsafe-fixes', 'goes with --fix-dry-run or --fix'],
  ['--statistics -f sarif', '--statistics has the formats text and json'],
  ['--only=prefer-litteral', "--only: there is no rule 'prefer-litteral'"],
  ['--only=prefer-literal --suppress-rule=no-unsafe-raw', 'which --only leaves out'],
  ['--since=main', '--since: fatal: not a git repository'],
  ['--since=main --staged', 'not both'],
  ['--platforms=linux,windows', '--platforms takes one of linux, darwin, win32'],
  ['upgrade', 'upgrade takes LIBRARY@VERSION'],
  ['upgrade exeka@10', "Did you mean 'execa'?"],
  ['upgrade zx@next', "a version such as 8.1.0, not 'next'"],
  ['upgrade zx@8 --fix', 'upgrade takes no --fix'],
  ['server a.js', 'server takes no paths'],
  ['server --preset=bug', "Did you mean 'bugs'?"],
])('%s is refused with its cause', (args, cause) => {
  expect(cli(folderWith({ 'a.js': '' }), args.split(' '))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test.each([
  ...['--init', '--diff', '--watch', '--cache', '--config', '--ext'],
  // These are near a flag that writes.
  ...['--fixx', '--fi', '--unsafe', '--suppress', '--supress-all', '--prune', '--output'],
  ...['--format=xml', '--library=shelljs', '--rule=semi:off'],
])('%s is refused with no guess at what was meant', (flag) => {
  const { status, stderr } = cli(folderWith({ 'a.js': '' }), [flag]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^[^?]+\.\n$/);
});

test('a word that is nearly a command is told so', () => {
  expect(cli(folderWith(), ['rules'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'rules' is no command. Did you mean 'rule'?"),
  });
});

test('--platforms takes a list, and wins over the stored setting', () => {
  const stored = { settings: { platforms: ['darwin'] } };
  expect(sourceOptionsOf({}, stored).settings.platforms).toEqual(['darwin']);
  const flags = { platforms: ['linux, darwin', 'win32'] };
  expect(sourceOptionsOf(flags, stored).settings.platforms).toEqual(['linux', 'darwin', 'win32']);
  const folder = folderWith({ 'a.js': "import { $ } from 'bun'; await $`command -v git`;" });
  expect(findings(folder, ['--platforms', 'linux', '--preset', 'bugs'])).toHaveLength(1);
  expect(findings(folder, ['--platforms', 'darwin', '--preset', 'bugs'])).toEqual([]);
});
