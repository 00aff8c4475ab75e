import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import {
  cli,
  eslint,
  eslintConfig,
  filesWithFindings,
  findings,
  IMPORT,
  repositoryWith,
  RIGHT,
  UNSAFE,
  WARNED,
  WRONG,
} from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';

const QUOTED = 'command-stream/no-quoted-interpolation';
const LITERAL = 'command-stream/prefer-literal';
const read = (folder, name) => readFileSync(path.join(folder, name), 'utf8');

describe('--statistics', () => {
  const files = { 'a.js': `${WRONG}await $\`cat "\${b}"\`;`, 'b.js': UNSAFE, 'c.js': WARNED };

  test('counts by rule, with what can be fixed', () => {
    const { status, stdout } = cli(folderWith(files), ['--statistics']);
    expect(stdout.split('\n').slice(0, 5)).toEqual([
      'findings  files  safe fix  unsafe fix  rule',
      `       3      2         2           1  ${QUOTED}`,
      `       1      1         1           0  ${LITERAL} (warning)`,
      '',
      '3 errors and 1 warning. --fix can mend 3, and --fix --unsafe-fixes 1 more.',
    ]);
    expect(status).toBe(1);
  });

  test('gives the same as JSON, and leaves warnings out with --quiet', () => {
    const { stdout } = cli(folderWith(files), ['--statistics', '--quiet', '-f', 'json']);
    expect(JSON.parse(stdout)).toEqual([
      {
        ruleId: QUOTED,
        count: 3,
        errorCount: 3,
        fileCount: 2,
        fixableCount: 2,
        unsafeFixableCount: 1,
      },
    ]);
  });
});

test('concise gives one line for each finding', () => {
  const { stdout } = cli(folderWith({ 'a.js': WRONG, 'b.js': WARNED }), ['-f', 'concise']);
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    expect.stringMatching(/^a\.js:2:13: error: .+ \[command-stream\/no-quoted-interpolation\]$/),
    expect.stringMatching(/^b\.js:2:\d+: warning: .+ \[command-stream\/prefer-literal\]$/),
    '',
    expect.stringMatching(/^1 error and 1 warning/),
  ]);
});

describe('--only', () => {
  const files = { 'a.js': WRONG, 'b.js': WARNED };

  test('reports and fixes one rule', () => {
    const folder = folderWith(files);
    expect(filesWithFindings(folder, ['--only', 'prefer-literal'])).toEqual(['b.js']);
    expect(filesWithFindings(folder, ['--only', `prefer-literal,${QUOTED}`])).toHaveLength(2);
    expect(cli(folder, ['--fix', '--only', QUOTED]).status).toBe(0);
    expect([read(folder, 'a.js'), read(folder, 'b.js')]).toEqual([RIGHT, WARNED]);
  });

  test('turns on a rule that is off', () => {
    const args = ['--rule', `${QUOTED}: off`, '--only', QUOTED];
    expect(filesWithFindings(folderWith(files), args)).toEqual(['a.js']);
  });

  test('neither records, prunes nor misses the suppressions of other rules', () => {
    const folder = folderWith(files);
    cli(folder, ['--preset', 'all', '--suppress-all', '--only', QUOTED]);
    const recorded = read(folder, 'eslint-suppressions.json');
    expect(Object.keys(JSON.parse(recorded))).toEqual(['a.js']);
    expect(cli(folder, ['--only', LITERAL])).toMatchObject({ status: 0, stderr: '' });
    cli(folder, ['--only', LITERAL, '--prune-suppressions']);
    expect(read(folder, 'eslint-suppressions.json')).toBe(recorded);
  });
});

describe('--since', () => {
  function branch() {
    const names = ['old.js', 'on-main.js', 'gone.js', 'lib/committed.js', 'lib/edited.js'];
    const { cwd, git } = repositoryWith(Object.fromEntries(names.map((name) => [name, WRONG])));
    const commit = (files) => {
      writeFiles(cwd, files);
      git('commit', '-am', 'test');
    };
    commit({});
    git('branch', 'topic');
    commit({ 'on-main.js': `${WRONG}//` });
    git('checkout', 'topic');
    commit({ 'lib/committed.js': `${WRONG}//` });
    return { cwd, git };
  }

  test('checks what this branch has committed, staged, edited or added', () => {
    const { cwd, git } = branch();
    writeFiles(cwd, { 'lib/edited.js': `${WRONG}//`, 'new é.js': WRONG, 'staged.js': WRONG });
    git('add', 'staged.js');
    rmSync(path.join(cwd, 'gone.js'));
    expect(filesWithFindings(cwd, ['--since', 'main'])).toEqual([
      'lib/committed.js',
      'lib/edited.js',
      'new é.js',
      'staged.js',
    ]);
    const lib = path.join(cwd, 'lib');
    expect(filesWithFindings(lib, ['--since', 'HEAD'])).toEqual(['edited.js']);
    cli(cwd, ['--since', 'main', '--fix', 'lib']);
    expect(filesWithFindings(cwd)).toEqual(['new é.js', 'old.js', 'on-main.js', 'staged.js']);
  });

  test('says when nothing changed, and fails on a wrong ref or path', () => {
    const { cwd } = branch();
    expect(cli(cwd, ['--since', 'HEAD'])).toEqual({
      status: 0,
      stdout: 'No file was checked, as none has changed since HEAD.\n',
      stderr: '',
    });
    for (const [args, cause] of [
      [['--since', 'mian'], "no commit that 'mian' and HEAD share"],
      [['--since=--all'], "no commit that '--all' and HEAD share"],
      [['--since', 'main', 'lbi'], 'lbi: Could not be read'],
    ])
      expect(cli(cwd, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });
});

describe('rule', () => {
  test('lists every rule, and prints the page of one', () => {
    const folder = folderWith();
    const listed = cli(folder, ['rule']).stdout.match(/^[\w-]+(?= +(?:error|warn) )/gm);
    expect(listed).toEqual(Object.keys(plugin.rules).sort());
    const { status, stdout } = cli(folder, ['rule', QUOTED]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^# no-quoted-interpolation\n/)]);
    expect(stdout).toContain('## Wrong');
    expect(stdout).not.toContain('<!--');
    expect(cli(folder, ['rule', 'prefer-litteral'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean 'prefer-literal'?"),
    });
  });

  test.each(['rule', 'upgrade', 'server'])('a folder named %s is still checked', (name) => {
    const folder = folderWith({ [`${name}/a.js`]: WRONG, 'lib/b.js': WRONG });
    expect(filesWithFindings(folder, [name])).toEqual([`${name}/a.js`]);
    expect(filesWithFindings(folder, [name, 'lib'])).toHaveLength(2);
    expect(cli(folder, ['rule', 'prefer-literal']).stdout).toMatch(/^# prefer-literal/);
  });
});

describe('--report-unused-disable-directives', () => {
  const FLAG = '--report-unused-disable-directives';
  const codeOf = (text) =>
    IMPORT +
    text
      .replaceAll('BAD', () => 'await $`cat "${a}"`;')
      .replaceAll('GOOD', () => 'await $`cat ${a}`;')
      .replaceAll('QUOTED', QUOTED)
      .replaceAll('LITERAL', LITERAL);
  const TEXTS = [
    '// eslint-disable-next-line QUOTED\nGOOD',
    '// eslint-disable-next-line QUOTED\nBAD',
    '// eslint-disable-next-line QUOTED, LITERAL -- why\nBAD',
    'GOOD // eslint-disable-line QUOTED, LITERAL, command-stream/no-unsafe-raw',
    '/* eslint-disable QUOTED */ GOOD /* eslint-enable QUOTED */ BAD',
    '/* eslint-disable QUOTED */ /* eslint-disable QUOTED */ BAD',
    '/* eslint-disable QUOTED */\nBAD // eslint-disable-line QUOTED',
    'GOOD /* eslint-enable QUOTED, LITERAL */',
    '/* eslint-disable */ BAD /* eslint-enable QUOTED */ /* eslint-enable QUOTED */',
    '/* eslint QUOTED: off */\nBAD // eslint-disable-line QUOTED',
  ];

  test('reports what ESLint reports', () => {
    const files = Object.fromEntries(TEXTS.map((text, index) => [`${index}.js`, codeOf(text)]));
    files['no-shell.js'] = `// eslint-disable-next-line ${QUOTED}\nrun();`;
    const folder = folderWith({ ...files, ...eslintConfig('recommended') });
    const unusedIn = ({ stdout }) =>
      JSON.parse(stdout).flatMap(({ filePath, messages }) =>
        messages
          .filter(({ ruleId }) => ruleId === null)
          .map(({ line, column, severity, message }) => [
            `${path.basename(filePath)}:${line}:${column}`,
            severity,
            message,
          ]),
      );
    const expected = unusedIn(eslint(folder, FLAG, '-f', 'json'));
    expect(expected).toHaveLength(10);
    expect(unusedIn(cli(folder, [FLAG, '-f', 'json']))).toEqual(expected);
    expect(unusedIn(cli(folder, ['-f', 'json']))).toEqual([]);
  });

  test.each([
    ['  // eslint-disable-next-line QUOTED\r\nGOOD', 'GOOD'],
    ['GOOD // eslint-disable-line QUOTED\nGOOD', 'GOOD\nGOOD'],
    [
      'BAD // eslint-disable-line LITERAL, QUOTED -- why',
      'BAD // eslint-disable-line QUOTED -- why',
    ],
    ['GOOD // eslint-disable-line QUOTED, no-var, LITERAL', 'GOOD // eslint-disable-line no-var'],
    // ESLint may need these for other rules.
    ['GOOD // eslint-disable-line', 'GOOD // eslint-disable-line'],
  ])('--fix makes of %j only what is needed', (before, after) => {
    const folder = folderWith({ 'a.js': codeOf(before) });
    expect(cli(folder, [FLAG, '--fix']).status).toBe(0);
    expect(read(folder, 'a.js')).toBe(codeOf(after));
  });

  test('is not hidden by a suppressions file, and with --only judges that rule', () => {
    const folder = folderWith({ 'a.js': codeOf(TEXTS[0]), 'eslint-suppressions.json': {} });
    expect(findings(folder, [FLAG])).toHaveLength(1);
    expect(findings(folder, [FLAG, '--only', LITERAL])).toEqual([]);
  });
});
