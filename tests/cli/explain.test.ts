import { describe, expect, test } from 'vitest';
import { analyze, DEFAULT_SAMPLE, explain, ParseError } from '../../src/analyzer/index.js';
import { cli, IMPORT, RIGHT, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { preludeFor } from '../support/lint.js';
import { runSnippets, RUNTIMES, setupFor } from '../support/runtimes.js';

describe('the explain command', () => {
  const files = {
    'node_modules/command-stream/package.json': { version: '0.19.0' },
    'a.js': `${IMPORT}await $\`gh --notes "\${text}"\`;\nhtml\`<p>\`;\nthrow new Error('must not run');`,
  };

  test('says why a template is flagged', () => {
    const { status, stdout } = cli(folderWith(files), [
      'explain',
      'a.js:2',
      '--value',
      "it's $(id)",
    ]);
    expect(status).toBe(0);
    expect(stdout.split('\n').slice(3, -1)).toEqual([
      'a.js:2:7',
      '  template | $`gh --notes "${text}"`',
      "  library  | command-stream (loaded from 'command-stream')",
      '  version  | 0.19.0 (the version in node_modules/command-stream/package.json)',
      '  values   | text: in double quotes, free text for --notes of gh; any text',
      expect.stringContaining('findings | command-stream/no-quoted-interpolation'),
      '           |   It goes wrong for a value that the source shows can turn up.',
      expect.stringMatching(/^ +\| {3}With text = .*gh receives: /),
      '  run by   | /bin/sh',
      "  before   | [gh] [--notes] ['it'\\''s $(id)']",
      '           | [id]   <- part of the value runs',
      '  fix      | $`gh --notes ${text}`',
      "  after    | [gh] [--notes] [it's $(id)]",
    ]);
  });

  test('says why one is not', () => {
    const folder = folderWith(files);
    expect(cli(folder, ['explain', 'a.js:3']).stdout).toContain(
      '`html` does not come from a shell library',
    );
    expect(cli(folder, ['explain', 'a.js:4'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no tagged template on line 4'),
    });
    expect(cli(folder, ['explain', 'b.js'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('b.js: no such file'),
    });
  });

  test('explains every finding, on its own line and in the whole file', () => {
    const cwd = folderWith({
      ...files,
      'b.js': [
        "import { $, sh } from 'command-stream';",
        'const result = await $`tool`;',
        'if (result.ok) stop();',
        'await $`tool`.catch(() => process.exit(1));',
        'await sh(`ls ${process.argv[2]}`);',
        '$`tool`',
        '  .nothrow();',
      ].join('\n'),
    });
    const [{ messages }] = JSON.parse(cli(cwd, ['b.js', '-f', 'json']).stdout);
    expect(messages.length).toBeGreaterThanOrEqual(4);
    const whole = cli(cwd, ['explain', 'b.js']).stdout;
    for (const { line, column, message } of messages) {
      const { status, stdout } = cli(cwd, ['explain', `b.js:${line}:${column}`]);
      expect([status, stdout]).toEqual([0, expect.stringContaining(message)]);
      expect(stdout).not.toContain('findings | none');
      expect(whole).toContain(message);
    }
  });

  test('takes a folder, and goes on after a file that does not parse', () => {
    const cwd = folderWith({
      ...files,
      'lib/b.js': RIGHT,
      'lib/c.js': `${RIGHT}const =`,
      'd.js': '',
    });
    const { status, stdout, stderr } = cli(cwd, ['explain', '.']);
    expect(stdout.match(/^\S+\.js:\d+/gm)).toEqual(['a.js:2', 'lib/b.js:2']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('lib/c.js:3:')]);
    const data = JSON.parse(cli(cwd, ['explain', 'lib', '-f', 'json']).stdout);
    expect(data).toMatchObject([{ filePath: `${cwd}/lib/b.js`, templates: [{ line: 2 }] }]);
  });

  test('prints what the API gives', () => {
    const cwd = folderWith(files);
    const printed = JSON.parse(cli(cwd, ['explain', 'a.js', '-f', 'json']).stdout);
    expect(printed).toEqual(explain(files['a.js'], { cwd, filename: 'a.js' }));
  });
});

describe('the API', () => {
  test('gives findings and fixed text', () => {
    expect(analyze(WRONG).findings).toMatchObject([
      { ruleId: 'command-stream/no-quoted-interpolation', line: 2, column: 13 },
    ]);
    expect(analyze(WRONG, { fix: true })).toEqual({ findings: [], output: RIGHT });
    expect(() => analyze(`${WRONG}const =`)).toThrow(ParseError);
    expect(analyze(WRONG, { preset: 'bugs', settings: { version: '0.21.0' } }).findings).toEqual(
      [],
    );
    expect(() => analyze(WRONG, { preset: 'bug' })).toThrow("Did you mean 'bugs'?");
  });

  test('predicts for each behaviour when the version is unknown', () => {
    const [{ before }] = explain(WRONG, { cwd: folderWith() }).templates;
    expect(before.map(({ versions }) => versions)).toEqual([['0.19.0'], ['0.20.0', '0.21.0']]);
  });

  test.each([
    ['0.19.0 || 0.20.5', [['0.19.0'], ['0.20.5']]],
    [
      '>=0.7.1',
      [
        ['0.7.1', '0.13.0'],
        ['0.18.0', '0.19.0'],
        ['0.20.0', '0.20.3', '0.20.4', '0.21.0', '0.22.0', '1.6.0'],
      ],
    ],
    ['~1.2.0', [['1.2.0']]],
  ])('predicts for each behaviour within %s', (version, expected) => {
    const [{ before }] = explain(WRONG, { settings: { version } }).templates;
    expect(before.map(({ versions }) => versions)).toEqual(expected);
  });

  test('shows what the runner of that version does', () => {
    const code = `${IMPORT}await $\`cd dir && git push 2>&1\``;
    const on = (version) => explain(code, { settings: { version } }).templates[0].before[0];
    expect(on('0.7.1')).toMatchObject({
      runner: 'a built-in of the library',
      misreading: expect.stringContaining('never runs'),
      commands: [{ argv: ['cd', 'dir', '&&', 'git', 'push', '2>&1'] }],
    });
    expect(on('0.19.0')).toMatchObject({
      runner: '/bin/sh',
      commands: [{ argv: ['cd', 'dir'] }, { argv: ['git', 'push'] }],
    });
  });

  test('says so where the model cannot tell what runs', () => {
    const folder = folderWith({ 'a.js': `${IMPORT}await $\`export A=1 && tool\`` });
    const { stdout } = cli(folder, ['explain', 'a.js', '--library-version', '0.7.1']);
    expect(stdout).toContain('the model cannot say');
    expect(stdout).not.toContain('[tool]');
  });

  test('takes a list for arguments, and knows that execa rejects a boolean', () => {
    const code = "import { $ } from 'execa'; $`git log ${args} ${false}`";
    const [{ values, before }] = explain(code).templates;
    expect(values[0].place).toContain('an argument of git');
    expect(before[0].failure).toContain('throws');
  });

  test.each(Object.keys(RUNTIMES))('predicts what the program receives on %s', async (name) => {
    const runtime = RUNTIMES[name];
    const { version, settings } = setupFor(runtime);
    const prelude = preludeFor('', runtime.library);
    const snippets = [
      {
        code: `${prelude}await $\`tool --a=\${v} \${['-b', v]} "c d"\``,
        values: { v: DEFAULT_SAMPLE },
      },
      { code: `${prelude}await $\`tool "\${v}"\``, values: { v: 'a b' } },
    ];
    const predicted = snippets.map(({ code, values }) => {
      const [{ before }] = explain(code, {
        value: values.v,
        settings: { ...settings, version },
      }).templates;
      return before[0].commands.map(({ argv }) => argv);
    });
    expect(predicted).toEqual((await runSnippets(runtime, snippets)).map(({ calls }) => calls));
  });
});
