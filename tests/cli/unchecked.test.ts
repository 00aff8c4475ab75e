import { expect, test } from 'vitest';
import { analyze } from '../../src/analyzer/index.js';
import { LIMITS } from '../../src/limits.js';
import { cli, IMPORT, lastLineOf, RIGHT } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const REPLACED = "import { $, usePwsh } from 'zx';\nusePwsh();\nawait $`dir ${a}`;";
const UNKNOWN = "import { $ } from 'our-shell';\nawait $`ls ${a}`;";
const TOO_LONG = `${IMPORT}await $\`${'a'.repeat(LIMITS.templateLength + 1)}\`;`;
const NO_LIBRARY = "whose $ is no known library's";

test.each([
  [REPLACED, 'whose shell the code replaces', 0],
  [UNKNOWN, NO_LIBRARY, 0],
  ["import { $ as sh } from 'our-shell';\nawait sh`ls`;", NO_LIBRARY, 0],
  ["import tools from 'our-shell';\nawait tools.$({ cwd }).sync`ls`;", NO_LIBRARY, 0],
  ["import { $ } from 'our-shell';\nconst $$ = $({ cwd });\n$$.sync`ls`;", NO_LIBRARY, 0],
  ['const $ = (parts) => run(parts.join());\nawait $`ls`;', NO_LIBRARY, 0],
  [`${IMPORT}import { sh } from './gone.js';\nawait sh\`ls\`;`, 'could not be read', 0],
  [
    `${IMPORT}const run = (parts, ...values) => $(parts, ...values.map(String));\nawait run\`ls\`;`,
    'builds the command',
    0,
  ],
  [TOO_LONG, 'past a limit', 1],
])('the last line counts template %#, with its reason', (code, reason, status) => {
  const run = cli(folderWith({ 'a.js': code }));
  expect(lastLineOf(run.stdout)).toMatch(/^Checked 1 file\. Not checked: 1 template /);
  expect(lastLineOf(run.stdout)).toContain(`${reason}. --list-unchecked shows where.`);
  expect(run.status).toBe(status);
});

test.each([
  `${RIGHT}import { html } from 'lit'; html\`<p>\${a}</p>\`; String.raw\`a\`;`,
  `${RIGHT}export const draw = (page) => page.sql\`select 1\`;`,
])('another kind of template is not counted in %j', (code) => {
  expect(cli(folderWith({ 'a.js': code })).stdout).toBe(
    'Checked 1 template in 1 file, as command-stream (version unknown).\n',
  );
});

test("dax's $.dedent is not a command", () => {
  const code = 'import $ from \'dax\';\nawait $`tool ${$.dedent`a "${b}"`}`;';
  expect(cli(folderWith({ 'a.js': code })).stdout).toBe(
    'Checked 1 template in 1 file, as dax (version unknown).\n',
  );
});

const MIXED = {
  'a.js': RIGHT,
  'b.js': `${REPLACED}\nawait $\`dir\`;`,
  'c.js': UNKNOWN,
  'd.js': 'export default ($) => $`ls`;',
};

test('--list-unchecked names each place, and the guesses', () => {
  const { status, stdout } = cli(folderWith(MIXED), ['--list-unchecked']);
  expect(stdout.split('\n')).toEqual([
    'b.js:3:7: not checked: the code replaces the shell or the quoting',
    'b.js:4:7: not checked: the code replaces the shell or the quoting',
    expect.stringMatching(/^c\.js:2:7: not checked: `\$` is not the \$ of one known library/),
    expect.stringMatching(/^d\.js:1:23: guessed: checked as command-stream/),
    '',
    expect.stringMatching(
      /^Checked 2 templates in 2 files, .* Not checked: 2 templates whose shell the code replaces, 1 template whose \$ is no known library's\.$/,
    ),
    '',
  ]);
  expect(status).toBe(0);
});

test.each(['json', 'sarif', 'github'])('%s has no last line, so stderr gets the count', (name) => {
  const { status, stderr } = cli(folderWith(MIXED), ['-f', name]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Not checked: 2 templates')]);
});

test('JSON, SARIF and the API hold the places', () => {
  const folder = folderWith(MIXED);
  const [checked, , unknown, guessed] = JSON.parse(cli(folder, ['-f', 'json']).stdout);
  expect(Object.keys(checked)).not.toContain('unchecked');
  expect(unknown.unchecked).toMatchObject([{ line: 2, column: 7, kind: 'unknown-tag' }]);
  expect(guessed.guessed).toEqual([{ line: 1, column: 23, library: 'command-stream' }]);
  expect(analyze(UNKNOWN, { cwd: folder }).unchecked).toEqual(unknown.unchecked);
  const [invocation] = JSON.parse(cli(folder, ['-f', 'sarif']).stdout).runs[0].invocations;
  expect(invocation.executionSuccessful).toBe(true);
  expect(invocation.toolExecutionNotifications.map(({ level }) => level)).toEqual(
    Array(3).fill('note'),
  );
});

test('a run that missed a file does not claim that there are no templates', () => {
  expect(cli(folderWith({ 'a.js': '', 'b.js': `${RIGHT}const =` })).stdout).toBe(
    'Checked 1 file. 1 path could not be checked.\n',
  );
});

test.each([
  ['zx', '99.0.0', true],
  ['zx', '^99', true],
  ['command-stream', '99.1.0', true],
  ['zx', '8.8.99', false],
  ['zx', '>=8', false],
  ['command-stream', '2.0.0', false],
])('%s %s is newer than any known release: %s', (name, range, isNewer) => {
  const folder = folderWith({
    'package.json': { dependencies: { [name]: range } },
    'a.js': `import { $ } from '${name}'; await $\`ls\`; await $\`pwd\`;`,
  });
  const notes = (text) => text.split('\n').filter((line) => line.includes('is newer than any'));
  const expected = isNewer ? [expect.stringContaining(`${name} ${range} is newer`)] : [];
  expect(notes(cli(folder).stdout)).toEqual(expected);
  expect(notes(cli(folder, ['-f', 'json']).stderr)).toEqual(expected);
});
