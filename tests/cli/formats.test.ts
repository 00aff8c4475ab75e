import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { Baseline } from '../../src/cli/baseline/baseline.js';
import { checkFile } from '../../src/cli/check-file.js';
import { commandLineOf } from '../../src/cli/options/command-line.js';
import { readOptions } from '../../src/cli/options/read-options.js';
import { DiskView } from '../../src/project/disk-view.js';
import { BIN, cli, IMPORT, RIGHT, WARNED, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const SARIF_SCHEMA = createRequire(import.meta.url)(
  '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
);

function schemaErrorsIn(log) {
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  ajv.validate(SARIF_SCHEMA, log);
  return ajv.errors;
}

/** A folder inside a repository. */
function subfolder() {
  const files = { '.git/HEAD': '', 'lib/a, é.js': WRONG, 'lib/broken.js': `${WRONG}const = 1` };
  return path.join(folderWith(files), 'lib');
}

test('text shows the line, carets and the doc', () => {
  const { stdout } = cli(folderWith({ 'a.js': `${IMPORT}\t$\`日本 "\${file}"\`.run();` }));
  expect(stdout.split('\n')).toEqual([
    'a.js:2:7 error command-stream/no-quoted-interpolation',
    expect.stringContaining('Take `file` out of the quotes'),
    '  2 |   $`日本 "${file}"`.run();',
    '    |          ^^^^^^^^^',
    expect.stringMatching(/^ {2}\w.*ith file = /),
    '  Fix:',
    '  2 -   $`日本 "${file}"`.run();',
    '  2 +   $`日本 ${file}`.run();',
    expect.stringMatching(/^ {2}See .*docs\/rules\/no-quoted-interpolation\.md$/),
    '',
    '1 error and 0 warnings. --fix can mend 1.',
    'Checked 1 template in 1 file, as command-stream (version unknown).',
    '',
  ]);
});

test('sarif fits the schema, with rule help and paths from the repository', () => {
  const log = JSON.parse(cli(subfolder(), ['-f', 'sarif']).stdout);
  expect(schemaErrorsIn(log)).toBeNull();

  const [{ results, tool, invocations }] = log.runs;
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'lib/a%2C%20%C3%A9.js' },
    region: { startLine: 2, startColumn: 13, endColumn: 22 },
  });
  expect(tool.driver.rules[results[0].ruleIndex].help.markdown).toContain('onlyHarmful');
  // GitHub drops the results of a run that did not succeed.
  expect(invocations).toMatchObject([
    {
      executionSuccessful: true,
      toolExecutionNotifications: [{ message: { text: 'Parsing error: Unexpected token =' } }],
    },
  ]);
});

const sarifRun = (files, ...args) =>
  JSON.parse(cli(folderWith(files), ['-f', 'sarif', ...args]).stdout).runs[0];

test('sarif calls a run that checked nothing a failure, so that no alert is closed by it', () => {
  expect(sarifRun({}, 'missing').invocations[0].executionSuccessful).toBe(false);
});

test('sarif describes each rule as GitHub requires, and with no HTML', () => {
  for (const { shortDescription, fullDescription, help } of sarifRun({ 'a.js': '' }).tool.driver
    .rules) {
    expect(fullDescription.text.length).toBeGreaterThan(shortDescription.text.length);
    expect(fullDescription.text.length).toBeLessThanOrEqual(1024);
    expect(help.markdown).not.toContain('<!--');
  }
});

test('sarif escapes what would read as a placeholder or a link', () => {
  const { results, invocations } = sarifRun({
    'a.js': `${IMPORT}await $\`cat "\${a[1]({0:/\\[\\d/})}"\``,
    'b.js': `${RIGHT}const }`,
  });
  expect(results[0].message.text).toContain(String.raw`a\[1\]({{0:/\\\[\d/}})`);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/token }}$/);
});

test('github writes annotations', () => {
  expect(cli(subfolder(), ['-f', 'github']).stdout).toContain('%0AAt lib/a, é.js:2:13\n');
  expect(cli(subfolder(), ['-f', 'github']).stdout.split('\n')).toEqual([
    expect.stringContaining(
      '::error file=lib/a%2C é.js,line=2,endLine=2,col=13,endColumn=22,title=command-stream/no-quoted-interpolation::Take',
    ),
    '::error file=lib/broken.js,line=3,col=7::Parsing error: Unexpected token =',
    '',
  ]);
});

test.each([
  [
    { 'a.js': RIGHT, 'b.js': '', 'package.json': { dependencies: { 'command-stream': '0.19.0' } } },
    'Checked 1 template in 1 file, as command-stream 0.19.0.',
  ],
  [
    { 'a.js': `${RIGHT}await $\`a\``, 'b.js': "import { $ } from 'npm:zx@8'; $`a`" },
    'Checked 3 templates in 2 files, 2 as command-stream (version unknown), 1 as zx 8.',
  ],
  [{ 'a.js': 'export default ($) => $`a`' }, 'as command-stream (guessed, version unknown).'],
  [
    { 'a.js': 'sh`a`', 'b.js': '' },
    "Found no shell templates in 2 files. If your tag is not a library's $, name it with --tag",
  ],
])('a clean run of %j says what it checked, in one line', (files, line) => {
  expect(cli(folderWith(files)).stdout.split('\n')).toEqual([expect.stringContaining(line), '']);
});

test('findings without a template draw no advice about the tag', () => {
  const files = { 'a.js': "import { sh } from 'command-stream'; sh(`ls ${v}`)" };
  expect(cli(folderWith(files)).stdout).toMatch(/1 error and 0 warnings\.\nChecked 1 file\.\n$/);
});

const NAME = '::notice::a\n::notice::\u001B[2J.js';
const FORGERY = `${IMPORT}/*\n::notice::b\n*/ $\`cat "\${a['\u001B[2J\u009B\u202E##[notice]']}"\r::notice::c\`;`;

test.each([
  ...['text', 'json', 'sarif', 'github'].map((format) => [['-f', format]]),
  [['--fix-dry-run']],
  [['explain', NAME]],
])('source text stays text with %j', (args) => {
  const { stdout, stderr } = cli(folderWith({ [NAME]: FORGERY }), args);
  expect(stdout).toContain('notice');
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n\t]|\u202E|##\[|^\s*::notice/mu);
});

// Only util-linux has a `script` with these flags.
test.runIf(spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0)(
  'a terminal gets progress and, unless NO_COLOR is set, colour',
  () => {
    const cwd = folderWith({ 'a.js': WRONG });
    const onTerminal = (NO_COLOR) => {
      const env = { ...process.env, TERM: 'xterm', NO_COLOR, NODE: process.execPath, BIN };
      return spawnSync('script', ['-qec', '"$NODE" "$BIN"', '/dev/null'], {
        cwd,
        env,
        encoding: 'utf8',
      }).stdout;
    };
    expect(onTerminal('')).toContain('\u001B[31merror');
    expect(onTerminal('1')).toContain('Checking 1 of 1');
    expect(onTerminal('1')).not.toContain('\u001B');
  },
);

describe('evidence and related places', () => {
  const files = {
    '.git/HEAD': '',
    'package.json': { dependencies: { 'command-stream': '0.19.0' } },
    'bin/a.js': "import { log } from '../lib/b.js';\nawait log(process.argv[2]);",
    'lib/b.js':
      "import { $, raw } from 'command-stream';\nexport const log = (range) => $`git log ${raw(range)}`;",
  };
  const printed = (folder, format) =>
    cli(path.join(folder, 'bin'), ['--preset', 'bugs', '-f', format]).stdout;

  test('every format that has room shows the same', () => {
    const folder = folderWith(files);
    const [{ evidence, related, strikes }] = JSON.parse(printed(folder, 'json'))[0].messages;
    const place = related.find(({ file }) => file === path.join(folder, 'lib/b.js'));
    expect([strikes, place.line, evidence.summary]).toEqual([
      'shown-value',
      2,
      expect.stringContaining('range'),
    ]);

    const text = printed(folder, 'text');
    expect(text).toContain(`\n  ${evidence.summary}: ${evidence.shown}\n`);
    expect(text).toContain(
      `${place.label}:\n    ${place.file}:2:${place.column} | export const log`,
    );
    expect(printed(folder, 'github')).toContain(`%0A${evidence.summary}`);

    const log = JSON.parse(printed(folder, 'sarif'));
    expect(schemaErrorsIn(log)).toBeNull();
    expect(log.runs[0].results[0].properties).toEqual({ strikes, evidence });
    expect(log.runs[0].results[0].relatedLocations).toContainEqual({
      id: expect.any(Number),
      message: { text: place.label },
      physicalLocation: {
        artifactLocation: { uri: 'lib/b.js', uriBaseId: '%SRCROOT%' },
        region: expect.objectContaining({ startLine: 2, startColumn: place.column }),
      },
    });
  });
});

test.each([
  [[], [true, true]],
  [['--quiet'], [true, false]],
  [['--suppress-all'], [false, true]],
  [['--statistics'], [false, false]],
  [['--format=concise'], [false, false]],
])('with %j, evidence is worked out only for what is printed', async (args, expected) => {
  const folder = folderWith({ 'package.json': { dependencies: { 'command-stream': '0.19.0' } } });
  const options = readOptions(commandLineOf(args));
  const location = path.join(folder, 'kept.json');
  const baseline =
    options.baseline.record && (await Baseline.open({ ...options.baseline, location }));
  const code = Buffer.from(WRONG + WARNED.replace(IMPORT, ''));
  const checking = { options, baseline, disk: new DiskView(folder) };
  const { findings } = await checkFile(path.join(folder, 'a.js'), code, checking);
  expect(findings.map(({ evidence }) => evidence !== undefined)).toEqual(expected);
});
