import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyAll } from '../../src/analyzer/fixing.js';
import { analyze, ParseError } from '../../src/analyzer/index.js';
import { text as textFormat } from '../../src/cli/formats/text.js';
import { cli, IMPORT, RIGHT, UNSAFE, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const read = (folder, name) => readFileSync(path.join(folder, name), 'utf8');
const MENDED = UNSAFE.replaceAll('"', '');

describe('--unsafe-fixes', () => {
  const files = { 'a.js': WRONG, 'b.js': UNSAFE };

  test('the diff and the risk are shown, and the summary counts both kinds', () => {
    const { stdout } = cli(folderWith(files));
    expect(stdout).toMatch(
      /\n {2}Unsafe fix: .+\n {2}3 - await \$`cat "\$\{name\}"`;\n {2}3 \+ await \$`cat \$\{name\}`;\n {2}Risk: .+\n/,
    );
    expect(stdout).toContain('--fix can mend 1, and --fix --unsafe-fixes 1 more.');
  });

  test('only the flag applies them, and a second run changes nothing', () => {
    const folder = folderWith(files);
    expect(cli(folder, ['--fix']).stdout).toContain('remain. --fix --unsafe-fixes can mend 1.');
    expect([read(folder, 'a.js'), read(folder, 'b.js')]).toEqual([RIGHT, UNSAFE]);
    expect(cli(folder, ['--fix-dry-run', '--unsafe-fixes']).stdout).toContain(
      '+await $`cat ${name}`',
    );
    expect(read(folder, 'b.js')).toBe(UNSAFE);
    expect(cli(folder, ['--fix', '--unsafe-fixes']).status).toBe(0);
    expect(read(folder, 'b.js')).toBe(MENDED);
    expect(cli(folder, ['--fix', '--unsafe-fixes']).stdout).toMatch(/^Checked/);
  });

  test('a mere choice is shown, and neither counted nor applied', () => {
    const code = `${IMPORT}await $\`docker exec -it db psql\`;`;
    const folder = folderWith({ 'a.js': code });
    const { stdout } = cli(folder, ['--fix', '--unsafe-fixes']);
    expect(stdout).toMatch(/\n {2}(?:Suggestion|One of \d choices): .*\n {2}2 - /);
    expect([read(folder, 'a.js'), stdout.includes('can mend')]).toEqual([code, false]);
  });

  test('the API takes the same option', () => {
    const cwd = folderWith();
    expect(analyze(UNSAFE, { cwd, fix: true }).output).toBeUndefined();
    expect(analyze(UNSAFE, { cwd, fix: true, unsafeFixes: true }).output).toBe(MENDED);
    expect(() => analyze(UNSAFE, { cwd, unsafeFixes: true })).toThrow('needs the fix option');
  });

  test('nothing is promised for errors that --fix leaves alone as recorded', () => {
    const recorded = { 'a.js': { 'command-stream/no-quoted-interpolation': { count: 1 } } };
    const folder = folderWith({
      'a.js': `${WRONG}await $\`cat "\${b}"\`;`,
      'eslint-suppressions.json': recorded,
    });
    expect(cli(folder).stdout).toContain('\n2 errors and 0 warnings.\n');
  });
});

test.each(['--fix', '--fix-dry-run'])('with %s, a caller sees its helper as fixed', (flag) => {
  const folder = folderWith({
    'a.js': "import { log } from './z.js';\nawait log(process.argv[2]);",
    'z.js':
      "import { $, raw } from 'command-stream';\nexport const log = (range) => $`git log ${raw(range)}`;",
  });
  expect(cli(folder, ['--preset', 'bugs', 'a.js']).status).toBe(1);
  expect(cli(folder, [flag, '--unsafe-fixes'])).toMatchObject({ status: 0 });
});

test('a file in a circle of imports is fixed again, after the one that it imports', () => {
  const files = {
    'a.js': `${IMPORT}import './b.js';\nexport const git = (words) => $\`git "\${words}"\`;\n`,
    'b.js': `${IMPORT}import { git } from './a.js';\nawait git('status --short');\nawait $\`cat "\${file}"\`;\n`,
  };
  const flags = ['--unsafe-fixes', '--library-version', '0.19.0'];
  const written = folderWith(files);
  expect(cli(written, ['--fix', ...flags]).status).toBe(0);
  expect(read(written, 'b.js')).toContain(
    "await git(['status', '--short']);\nawait $`cat ${file}`;",
  );
  expect(cli(written, ['--fix', ...flags]).stdout).not.toContain('Fixed');

  const patched = folderWith(files);
  execFileSync('git', ['apply'], {
    cwd: patched,
    input: cli(patched, ['--fix-dry-run', ...flags]).stdout,
  });
  for (const name of Object.keys(files)) expect(read(patched, name)).toBe(read(written, name));
});

test('the diff names the risk of each unsafe fix above its file, and still applies', () => {
  const folder = folderWith({ 'a.js': WRONG, 'b.js': `${UNSAFE}await $\`ls "\${name}"\`;\n` });
  const { stdout } = cli(folder, ['--fix-dry-run', '--unsafe-fixes']);
  expect(stdout.match(/^#.*\n.*/gm)).toEqual([
    "# b.js: 2 unsafe fixes for command-stream/no-quoted-interpolation. Risk: './gone.js' could not be followed.\n--- a/b.js",
  ]);
  execFileSync('git', ['apply'], { cwd: folder, input: stdout });
  expect(read(folder, 'b.js')).toBe(`${MENDED}await $\`ls \${name}\`;\n`);
});

describe('the rounds of fixing, with a stand-in for the rules', () => {
  const ALL = { wants: () => true, isUnsafe: true };
  /** Each `x` draws a finding whose rewrite is given by `fixAt`. */
  const linterWith = (safety, fixAt) => (text) => {
    if (text.includes('(')) throw new ParseError({ message: 'Unexpected token' });
    const findings = [...text.matchAll(/x/g)].map(({ index }) => {
      const fix = fixAt(index, text);
      return { ...(safety === 'safe' && { fix }), rewrites: [{ safety, fix }] };
    });
    return { text, findings };
  };
  const fixed = (text, lint) => {
    const { linted, trouble } = applyAll(lint(text), ALL, lint);
    return [linted.text, trouble];
  };
  const replacing = (text) => (index) => ({ range: [index, index + 1], text });

  test('a choice is never applied', () => {
    expect(fixed('x', linterWith('choice', replacing('y')))).toEqual(['x', undefined]);
    expect(fixed('x', linterWith('unsafe', replacing('y')))).toEqual(['y', undefined]);
  });

  test('fixes that overlap go on for as many rounds as they need', () => {
    const fromStart = (index, text) => ({
      range: [0, index + 1],
      text: `${text.slice(0, index)}y`,
    });
    expect(fixed('x'.repeat(30), linterWith('safe', fromStart))).toEqual([
      'y'.repeat(30),
      undefined,
    ]);
  });

  test.each([
    ['(', 'its unsafe fixes would leave text that does not parse'],
    ['xy', 'its unsafe fixes keep asking for more fixes'],
  ])('a fix that writes %j is dropped, and that is said', (text, trouble) => {
    expect(fixed('x', linterWith('unsafe', replacing(text)))).toEqual(['x', trouble]);
  });
});

describe('the text under a finding', () => {
  const file = path.resolve('a.js');
  const shown = (original, finding, more = {}) => {
    const findings = [{ ruleId: 'r', severity: 2, message: 'M.', line: 1, column: 1, ...finding }];
    return textFormat([{ file, original, findings, ...more }], (_, text) => text)
      .split('\n')
      .slice(4, -1);
  };
  const rewrite = (safety, range, text) => ({ safety, description: 'D.', fix: { range, text } });

  test('has the evidence, and the related places under their labels', () => {
    const other = path.resolve('lib/b.js');
    const place = (file, line, label) => ({ file, line, column: 3, label });
    const finding = {
      evidence: { summary: 'With a = b, cat receives', shown: 'b\nc' },
      related: [place(other, 1, 'From'), place(file, 2, 'Same'), place(file, 3, 'Same')],
    };
    const otherTexts = new Map([[other, '  far();']]);
    expect(shown('one();\n  two();\n  three();', finding, { otherTexts })).toEqual([
      '  With a = b, cat receives: b\\nc',
      '  From:',
      '    lib/b.js:1:3 | far();',
      '  Same:',
      '    a.js:2:3 | two();',
      '    a.js:3:3 | three();',
    ]);
  });

  test('has only the changed lines of the first rewrite, numbered before and after', () => {
    const lines = [...'abcdefghij'];
    const text = ['new', ...lines.slice(0, -1), 'J'].join('\r\n');
    const rewrites = [rewrite('choice', [0, 28], text), rewrite('choice', [0, 0], 'other')];
    expect(shown(lines.join('\r\n'), { rewrites })).toEqual([
      '  One of 2 choices: D.',
      '   1 + new',
      '  10 - j',
      '  11 + J',
    ]);
  });

  test('of many changes, has the one at the finding', () => {
    const rewrites = [rewrite('safe', [0, 11], 'A\nB\nC\nD\nE\nF')];
    expect(shown('a\nb\nc\nd\ne\nf', { line: 5, rewrites })).toEqual([
      '  Fix:',
      '  5 - e',
      '  5 + E',
      '  ... and 10 more changed lines',
    ]);
  });

  test('cuts a long diff, and a long line around its change', () => {
    const long = shown('a', { rewrites: [rewrite('safe', [0, 0], 'b\n'.repeat(30))] });
    expect([long.length, long.at(-1)]).toEqual([10, '  ... and 22 more changed lines']);
    const wide = shown('a'.repeat(2000), { rewrites: [rewrite('safe', [1000, 1001], 'B')] });
    expect(wide[2]).toMatch(/^ {2}1 \+ \.{3}a{60}Ba{119}\.{3}$/);
  });
});
