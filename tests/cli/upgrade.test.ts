import { expect, test } from 'vitest';
import { defaultsChanged } from '../../src/libraries/changed-defaults.js';
import { cli, findings, IMPORT, listed, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const SORTS = `${IMPORT}await $\`ls | sort -k2\`;\n`;
const COMPARES = `${IMPORT}const { stdout } = await $\`tool\`;\nif (stdout === '') stop();\n`;
const ALWAYS = `${IMPORT}await $\`tool \${process.argv.join(' ')} "a\`;\n`;

const on = (name, version, files) =>
  folderWith({ 'package.json': { dependencies: { [name]: version } }, ...files });

test('lists only what newly goes wrong, then what ends and which defaults change', () => {
  const folder = on('command-stream', '0.19.0', {
    'ends.js': WRONG.replace('file', 'process.argv[2]'),
    'new.js': SORTS,
    'stays.js': ALWAYS,
  });
  const args = ['upgrade', 'command-stream@2.0.0', '--preset', 'bugs'];
  expect(findings(folder, args)).toEqual([expect.stringMatching(/^new\.js:2:/)]);
  const { status, stdout } = cli(folder, args);
  expect(stdout.slice(stdout.indexOf('The upgrade')).split('\n')).toEqual([
    'The upgrade to command-stream 2.0.0 brings 1 error and 0 warnings, and ends 1 finding.',
    'These defaults change too, which no single line shows:',
    ...['0.20.1', '0.21.0', '1.0.0', '1.6.2'].map((by) => expect.stringMatching(`^  ${by} +\\w`)),
    'Checked 3 templates in 3 files, as command-stream 0.19.0.',
    '',
  ]);
  expect(status).toBe(1);
});

test('a fault that becomes a mere convention has ended', () => {
  const folder = on('command-stream', '0.19.0', { 'a.js': WRONG });
  expect(cli(folder, ['upgrade', 'command-stream@0.21.0'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('brings no new findings, and ends 1 finding.'),
  });
});

test.each([
  ['a pin in the specifier', { 'a.js': COMPARES.replace('command-stream', 'npm:$&@0.19.0') }],
  [
    'the version setting',
    { 'a.js': COMPARES, 'deno.json': { 'command-stream-lint': { settings: { version: '0.19' } } } },
  ],
  [
    'the installed version',
    { 'a.js': COMPARES, 'node_modules/command-stream/package.json': { version: '0.19.0' } },
  ],
])('the new version wins over %s', (_, files) => {
  const folder = folderWith(files);
  expect(findings(folder)).toEqual([]);
  expect(findings(folder, ['upgrade', 'command-stream'])).toEqual([
    expect.stringContaining('a.js:3:'),
  ]);
});

test('another library is left as it is, and paths and suppressions hide nothing new', () => {
  const recorded = { 'lib/a.js': { 'command-stream/no-misread-command': { count: 5 } } };
  const folder = on('command-stream', '0.19.0', {
    'lib/a.js': SORTS,
    'b.js': SORTS,
    'eslint-suppressions.json': recorded,
  });
  expect(cli(folder, ['upgrade', 'zx@8'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(
      'no new findings, and ends 0 findings.\nNo template here uses zx.',
    ),
  });
  const args = ['upgrade', 'command-stream@2', 'lib', '--preset', 'bugs', '-f', 'json'];
  const { status, stdout, stderr } = cli(folder, args);
  expect([status, listed(folder, stdout)]).toEqual([1, [expect.stringContaining('lib/a.js')]]);
  expect(stderr).toContain('brings 1 error');
});

test('says when either version is not known', () => {
  const { stdout } = cli(folderWith({ 'a.js': WRONG }), ['upgrade', 'command-stream@99']);
  expect(stdout).toContain('The version in use is unknown');
  expect(stdout).toContain('command-stream 99 is newer than any');
});

test('a major version stands for its newest release', () => {
  const folder = on('zx', '^7.2.0', { 'a.js': "import { $ } from 'zx'; await $`ls`;" });
  expect(cli(folder, ['upgrade', 'zx@8']).stdout).toMatch(
    /zx 8\.\d+\.\d+ brings[^]*\$\.verbose[^]*8\.4\.0 +An empty value/,
  );
});

test.each([
  [['7.2.4'], '8.0.0', ['8.0.0']],
  [['8.0.0'], '8.3.2', []],
  [['8.8.5', '^8.1.0'], '8.8.5', ['8.4.0']],
  [['8.8.5'], '7.2.4', []],
])('the defaults between zx %j and %s are those of %j', (inUse, target, expected) => {
  const releases = defaultsChanged('zx', inUse, target).map(({ by }) => by);
  expect([...new Set(releases)]).toEqual(expected);
});
