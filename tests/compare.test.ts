import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, IMPORT, RIGHT, WARNED, WRONG } from './support/cli.js';
import { folderWith, ROOT } from './support/folders.js';

/** A stand-in for an old build: it runs the real command, then `alter` on its list of files. */
const buildThat = (alter) =>
  folderWith({
    'dist/cli/bin.js': `
      const { stdout } = require('node:child_process')
        .spawnSync(process.execPath, [${JSON.stringify(BIN)}, ...process.argv.slice(2)]);
      const files = JSON.parse(stdout);
      const report = files[0].messages[0];
      ${alter};
      console.log(JSON.stringify(files));`,
  });

function compare(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(ROOT, 'scripts/compare.js'), ...args],
    { cwd: ROOT, env: { ...process.env, INIT_CWD: cwd }, encoding: 'utf8' },
  );
  const lines = stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
  return { status, stdout, stderr, lines, titles: lines.filter((line) => /^\S+\.js\b/.test(line)) };
}

const PACKAGE = { 'package.json': { dependencies: { 'command-stream': '0.19.0' } } };

const compareWith = (alter, flags = [], files = { 'a.js': WRONG }) =>
  compare(folderWith({ ...PACKAGE, ...files }), ...flags, buildThat(alter), '.');

test('a build does not differ from itself, and the reports of all folders are counted', () => {
  const cwd = folderWith({ ...PACKAGE, 'a/a.js': WRONG, 'b/b.js': WRONG });
  const { status, lines } = compare(cwd, ROOT, 'a', 'b');
  expect(lines).toEqual([
    'rule old new reports fixes suggestions',
    'no-quoted-interpolation 2 2 - - -',
    'all 2 2 - - -',
    '',
  ]);
  expect(status).toBe(0);
});

test('a report that came is shown with its source line and its fix', () => {
  const { status, stdout, lines } = compareWith('files[0].messages = []');
  expect(stdout.split('\n').slice(0, 9)).toEqual([
    'no-quoted-interpolation (1)',
    '===========================',
    '',
    'a.js:2:13  report came, fix came',
    '                2 | await $`cat "${file}"`;',
    '                  |             ^^^^^^^^^',
    expect.stringMatching(/^ +message \| error \(\w+\): .*`file`/),
    '          new fix | - await $`cat "${file}"`;',
    '                  | + await $`cat ${file}`;',
  ]);
  expect(lines).toContain('no-quoted-interpolation 0 1 1 came 1 came -');
  expect(status).toBe(1);
});

const SUGGEST = "report.suggestions = [{ desc: 'Unquote it.', fix: report.fix }]";

test.each([
  ['files[0].messages.push({ ...report, fix: undefined })', 'report went', 'all 2 1 1 went - -'],
  ['report.column = 7', 'report changed', 'old place | 2:7 to 2:22'],
  ['report.severity = 1', 'report changed', /^old message \| «warning» /],
  ["report.message += ' Today.'", 'report changed', /^old message \| [^«]+« Today\.»$/],
  ['delete report.fix', 'fix came', 'all 1 1 - 1 came -'],
  ["report.fix.text += ' -n'", 'fix changed', /^\| \+ await .* -n/],
  [SUGGEST, 'suggestion went', 'old suggestion | Unquote it.'],
])('an old build with %s gives "%s"', (alter, title, line) => {
  const { status, titles, lines } = compareWith(alter);
  expect(titles).toEqual([`a.js:2:13 ${title}`]);
  expect(lines).toContainEqual(typeof line === 'string' ? line : expect.stringMatching(line));
  expect(status).toBe(1);
});

test('the same words on another line are another report', () => {
  const { titles } = compareWith('report.line = report.endLine = 1; delete report.fix');
  expect(titles).toEqual(['a.js:1:13 report went', 'a.js:2:13 report came, fix came']);
});

test('a fix is judged by the text that it gives, also after a byte order mark', () => {
  const wholeFile = JSON.stringify({ range: [0, WRONG.length], text: RIGHT });
  const { status, lines } = compareWith(`report.fix = ${wholeFile}`, [], {
    'a.js': `\uFEFF${WRONG}`,
  });
  expect(lines).toContain('all 1 1 - - -');
  expect(status).toBe(0);
});

test('--ignore-wording hides new words, and nothing else', () => {
  const titlesAfter = (alter) =>
    compareWith(`report.message = 'Other words.'; ${alter}`, ['--ignore-wording']).titles;
  expect(titlesAfter('')).toEqual([]);
  expect(titlesAfter("report.messageId = 'other'")).toEqual(['a.js:2:13 report changed']);
  expect(titlesAfter('delete report.fix')).toEqual(['a.js:2:13 fix came']);
});

test('a suggestion in new words has changed, unless the wording is ignored', () => {
  const files = { 'a.js': `${IMPORT}await $\`tool \${parts.join(' ')}\`;\n` };
  const alter = "report.suggestions[0].desc = 'Other words.'";
  expect(compareWith(alter, [], files).titles).toEqual([
    expect.stringMatching(/^a\.js:2:\d+ suggestion changed$/),
  ]);
  expect(compareWith(alter, ['--ignore-wording'], files).status).toBe(0);
});

test('--preset goes to both builds', () => {
  const cwd = folderWith({ 'a.js': WARNED });
  expect(compare(cwd, ROOT, '.').lines).toContain('all 1 1 - - -');
  expect(compare(cwd, '--preset', 'bugs', ROOT, '.').lines).toContain('all 0 0 - - -');
});

test("a folder's suppressions hide nothing", () => {
  const suppressions = { 'a.js': { 'command-stream/no-quoted-interpolation': { count: 1 } } };
  const cwd = folderWith({ ...PACKAGE, 'a.js': WRONG, 'eslint-suppressions.json': suppressions });
  expect(compare(cwd, ROOT, '.').lines).toContain('all 1 1 - - -');
});

test('files that a build could not check are named, with the cause', () => {
  const { status, titles, lines } = compareWith(
    "files[0].messages = [{ fatal: true, message: 'Too deep.' }]; files.pop()",
    [],
    { 'a.js': WRONG, 'b.js': `${WRONG}(`, 'c.js': WRONG },
  );
  expect(titles).toEqual([
    'a.js the old build could not check this file',
    'b.js neither build could check this file',
    'c.js the old build could not check this file',
  ]);
  expect(lines).toEqual(expect.arrayContaining(['old | Too deep.', 'old | It skipped the file.']));
  expect(status).toBe(1);
});

test('a build that crashes fails the comparison', () => {
  const { status, stdout } = compareWith("throw new Error('Out of luck')");
  expect(stdout).toMatch(/the old build could not check this whole folder[^]*Error: Out of luck/);
  expect(status).toBe(2);
});

test.each([
  [[ROOT], 'Usage:'],
  [['.', '.'], 'Run npm run build in that checkout.'],
  [[ROOT, 'missing'], 'There is no folder'],
  [['--wrong', ROOT, '.'], "'--wrong'"],
])('the arguments %j are refused', (args, says) => {
  expect(compare(folderWith(), ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(says),
  });
});
