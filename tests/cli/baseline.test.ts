import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, cli, eslint, eslintConfig, RIGHT, WARNED, WRONG } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';

const FILE = 'eslint-suppressions.json';
const QUOTED = 'command-stream/no-quoted-interpolation';
const DYNAMIC = 'command-stream/no-dynamic-command';
const ONE_MORE = 'await $`cat "${other}"`;\n';
const OLD = {
  'lib/b.js': WRONG + ONE_MORE,
  'a.js': `${WRONG}await $\`\${line}\`;`,
  'warned.js': WARNED,
};

const textIn = (folder, name = FILE) => readFileSync(path.join(folder, name), 'utf8');
const entriesIn = (folder) => JSON.parse(textIn(folder));

test('old errors stand, and one more in a file fails', () => {
  const folder = folderWith(OLD);
  expect(cli(folder, ['--suppress-all'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 old errors suppressed.'),
  });
  expect(cli(folder)).toMatchObject({ status: 0, stdout: expect.stringContaining('warned.js:2') });
  writeFiles(folder, { 'lib/b.js': WRONG + ONE_MORE + ONE_MORE });
  expect(cli(folder)).toMatchObject({ status: 1, stdout: expect.stringContaining('3 errors') });
});

test.each([
  '--suppress-all',
  `--suppress-all --suppressions-location kept/`,
  `--suppress-rule ${DYNAMIC}`,
])('ESLint and the command read what the other wrote with %s', (flags) => {
  const args = flags.split(' ');
  const location = args.slice(args.includes('kept/') ? 1 : 2);
  const [ours, theirs] = [0, 1].map(() =>
    folderWith({ ...OLD, ...eslintConfig('recommended'), 'kept/a': '' }),
  );
  const { status } = cli(ours, args);
  expect(eslint(theirs, ...args).status).toBe(status);
  expect([eslint(ours, ...location).status, cli(theirs, location).status]).toEqual([
    status,
    status,
  ]);
  if (location.length === 0) expect(textIn(ours)).toBe(textIn(theirs));
});

test('an entry that is too generous fails until it is pruned, and those of others stay', () => {
  const others = { 'no-var': { count: 2 } };
  const folder = folderWith({
    ...OLD,
    'gone.js': WRONG,
    'broken.js': WRONG,
    [FILE]: { 'a.js': others, 'gone.js': others },
  });
  cli(folder, ['--suppress-all']);
  writeFiles(folder, { 'a.js': RIGHT, 'lib/b.js': WRONG });
  rmSync(path.join(folder, 'gone.js'));
  expect(cli(folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--prune-suppressions'),
  });
  expect(cli(folder, ['--pass-on-unpruned-suppressions']).status).toBe(0);
  expect(cli(folder, ['broken.js']).status).toBe(0);

  writeFiles(folder, { 'broken.js': `${WRONG}const =` });
  cli(folder, ['--prune-suppressions']);
  expect(entriesIn(folder)).toEqual({
    'a.js': others,
    'broken.js': { [QUOTED]: { count: 1 } },
    'gone.js': others,
    'lib/b.js': { [QUOTED]: { count: 1 } },
  });
});

test('--fix leaves recorded errors alone, as ESLint does', () => {
  const files = {
    'a.js': WRONG,
    'b.js': WRONG,
    [FILE]: { 'a.js': { [QUOTED]: { count: 1 } } },
    ...eslintConfig('recommended'),
  };
  const [ours, theirs] = [folderWith(files), folderWith(files)];
  expect([cli(ours, ['--fix']).status, eslint(theirs, '--fix').status]).toEqual([0, 0]);
  for (const folder of [ours, theirs])
    expect([textIn(folder, 'a.js'), textIn(folder, 'b.js')]).toEqual([WRONG, RIGHT]);
});

test.each(['<<<<<<< HEAD', '[]', '{ "a.js": { "no-var": 1 } }'])(
  'the damaged file %s is named, and kept',
  (text) => {
    const folder = folderWith({ 'a.js': WRONG, [FILE]: text });
    expect(cli(folder, ['--suppress-all'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${FILE} could not be read`),
    });
    expect(textIn(folder)).toBe(text);
  },
);

test("a run in a folder below finds the file beside the project's options", () => {
  const folder = folderWith({ ...OLD, 'package.json': { 'command-stream-lint': {} } });
  cli(folder, ['--suppress-all']);
  const before = textIn(folder);
  expect(cli(path.join(folder, 'lib'), ['--prune-suppressions']).status).toBe(0);
  expect(textIn(folder)).toBe(before);
});

test("--suppress-all in a folder below writes the file beside the project's options", () => {
  const folder = folderWith({ ...OLD, 'package.json': { 'command-stream-lint': {} } });
  cli(path.join(folder, 'lib'), ['--suppress-all']);
  expect(readdirSync(path.join(folder, 'lib'))).toEqual(['b.js']);
  expect(entriesIn(folder)).toEqual({ 'lib/b.js': { [QUOTED]: { count: 2 } } });
  expect(cli(folder, ['lib']).status).toBe(0);
});

test('runs that record and prune at the same time lose nothing', async () => {
  const names = [...'abcdef'].map((name) => `${name}.js`);
  const folder = folderWith({
    ...Object.fromEntries(names.map((name) => [name, WRONG])),
    'mended.js': RIGHT,
    [FILE]: { 'mended.js': { [QUOTED]: { count: 1 } } },
  });
  const runs = [
    ...names.map((name) => ['--suppress-all', name]),
    ['--prune-suppressions', 'mended.js'],
  ];
  const exits = await Promise.all(
    runs.map((args) => once(spawn(process.execPath, [BIN, ...args], { cwd: folder }), 'exit')),
  );
  expect(exits.map(([status]) => status)).toEqual(runs.map(() => 0));
  expect(Object.keys(entriesIn(folder))).toEqual(names);
});

test('what a killed run left behind is named, and nothing is written', () => {
  const lock = `${FILE}.lint-lock`;
  const folder = folderWith({ 'a.js': WRONG, [lock]: '' });
  utimesSync(path.join(folder, lock), 0, 0);
  expect(cli(folder, ['--suppress-all'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`delete ${lock}`),
  });
  expect(readdirSync(folder)).toEqual(['a.js', lock]);
});

test.each(['--suppress-all', `--suppress-rule=${DYNAMIC}`, '--prune-suppressions'])(
  '--fix-dry-run with %s writes nothing, and says so',
  (flag) => {
    const before = JSON.stringify({ 'gone.js': { [QUOTED]: { count: 1 } } });
    const folder = folderWith({ ...OLD, [FILE]: before });
    expect(cli(folder, ['--fix-dry-run', flag]).stderr).toContain(`${FILE} was not written`);
    expect(textIn(folder)).toBe(before);
  },
);
