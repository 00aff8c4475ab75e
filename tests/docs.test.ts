import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, cli, eslint, RIGHT, WRONG } from './support/cli.js';
import { folderWith, ROOT, writeFiles } from './support/folders.js';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');

const blockUnder = (page, heading) =>
  /```\w+\n([^]*?)```/.exec(page.slice(page.indexOf(`## ${heading}`)))[1];

test('every link between pages leads to a file', () => {
  const pages = readdirSync(path.join(ROOT, 'docs'), { recursive: true }).filter((name) =>
    name.endsWith('.md'),
  );
  const targets = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([\w./-]+)/g)].map(([, link]) =>
      path.join(ROOT, page, '..', link),
    ),
  );
  expect(targets.length).toBeGreaterThan(30);
  expect(targets.filter((file) => !existsSync(file))).toEqual([]);
});

test("the README's first output is what the command prints", () => {
  const [, ...shown] = /```text\n([^]*?)```/.exec(read('README.md'))[1].split('\n');
  const code = `import { $ } from 'command-stream';\n\n${shown[2].replace('  3 | ', '')}`;
  const folder = folderWith({
    'release.mjs': code,
    'package.json': { dependencies: { 'command-stream': '0.19.0' } },
  });
  expect(
    cli(folder).stdout.replace(ROOT, 'node_modules/eslint-plugin-command-stream/').split('\n'),
  ).toEqual(shown);
});

test('the finding on the page of the command is what it prints', () => {
  const shown = blockUnder(read('docs/cli.md'), 'Reading a finding');
  const lineAfter = (mark) => shown.split(mark)[1].split('\n')[0];
  const folder = folderWith({
    'release.mjs': `import { $ } from 'command-stream';\n\n${lineAfter('3:15 | ')}\n${lineAfter('  4 | ')}`,
    'package.json': { dependencies: { 'command-stream': '0.19.0' } },
  });
  expect(cli(folder).stdout.slice(0, shown.length)).toBe(shown);
});

test('the demo shows the corrupted notes, then the intact ones', () => {
  const output = execFileSync(process.execPath, [path.join(ROOT, 'examples/demo.js')], {
    encoding: 'utf8',
  });
  const [before, after] = output.split('After the fix');
  expect(before).toContain("[--notes] ['Fixed the upload that didn'\\''t retry'] []\n");
  expect(after).toContain("[--notes] [Fixed the upload that didn't retry]\n");
});

describe('the CI recipes', () => {
  const page = read('docs/ci.md');

  /** A repository with the command installed, and a way to run shell text in it. */
  function repository(files) {
    const cwd = folderWith({ 'package.json': {}, ...files });
    const bin = path.join(cwd, 'node_modules/.bin');
    mkdirSync(bin, { recursive: true });
    chmodSync(BIN, 0o755);
    symlinkSync(BIN, path.join(bin, 'command-stream-lint'));
    const shell = (text) => spawnSync('sh', ['-c', text], { cwd, encoding: 'utf8' });
    shell('git init && git config user.name test && git config user.email test');
    return { cwd, shell };
  }

  test('the workflow fails on a finding, and still writes its report', () => {
    const { cwd, shell } = repository({ 'a.js': WRONG });
    const [annotate, report] = blockUnder(page, 'GitHub Actions')
      .match(/npx .*/g)
      .map(shell);
    expect(annotate).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::error file=a\.js/),
    });
    expect(report.status).toBe(0);
    expect(JSON.parse(readFileSync(path.join(cwd, 'results.sarif'))).runs[0].results).toHaveLength(
      1,
    );
  });

  test('the report of the workflow is uploaded although a file does not parse', () => {
    const { cwd, shell } = repository({ 'a.js': WRONG, 'b.js': `${WRONG}const =` });
    const steps = blockUnder(page, 'GitHub Actions').match(/npx .*/g);
    expect(steps.map((step) => shell(step).status)).toEqual([2, 0]);
    const [run] = JSON.parse(readFileSync(path.join(cwd, 'results.sarif'))).runs;
    expect([run.results.length, run.invocations[0].executionSuccessful]).toEqual([1, true]);
  });

  test('no recipe lets npx download a package', () => {
    for (const name of ['ci', 'cli', 'editors']) {
      const blocks = read(`docs/${name}.md`).match(/```\w+\n[^]*?```/g);
      expect(blocks.join().match(/npx (?!--no -- ).*/g)).toBeNull();
    }
  });

  test('the suppressions of version 0.2 hold, and need pruning once', () => {
    // Version 0.2 reported each call of the helper, and wrote this file.
    const recorded = { 'a.js': { 'command-stream/no-unsafe-raw': { count: 3 } } };
    const { cwd, shell } = repository({
      'package.json': { 'command-stream-lint': { preset: 'bugs' } },
      'eslint-suppressions.json': recorded,
      'lib.js':
        "import { $, raw } from 'command-stream';\nexport const log = (range) => $`git log ${raw(range)}`;",
      'a.js': `import { log } from './lib.js';\n${[2, 3, 4].map((index) => `await log(process.argv[${index}]);\n`).join('')}`,
    });
    expect(cli(cwd)).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^1 old error suppressed/),
      stderr: expect.stringContaining('--prune-suppressions'),
    });
    expect(cli(cwd, ['--pass-on-unpruned-suppressions']).status).toBe(0);
    expect(shell(blockUnder(page, 'After an upgrade')).status).toBe(0);
    expect(cli(cwd)).toMatchObject({ status: 0, stderr: '' });
  });

  test('the hook judges what is staged', () => {
    const { cwd, shell } = repository({ 'a b.js': WRONG });
    writeFiles(cwd, { '.git/hooks/pre-commit': blockUnder(page, 'A pre-commit hook') });
    shell('chmod +x .git/hooks/pre-commit && git add "a b.js"');
    writeFiles(cwd, { 'a b.js': RIGHT });
    expect(shell('git commit -m a').status).toBe(1);
    expect(shell('git commit -am a').status).toBe(0);
    expect(shell('git add package.json && git commit -m b').status).toBe(0);
  });

  test('suppressions let old findings stand, and fail new ones', () => {
    const unfixable = `${RIGHT}await $\`cat 'a\`;\n`;
    const { cwd, shell } = repository({
      'package.json': { 'command-stream-lint': { preset: 'bugs' } },
      'old.js': unfixable,
    });
    shell(blockUnder(page, 'A repository with old findings'));
    expect(shell('npx --no -- command-stream-lint').status).toBe(0);
    writeFiles(cwd, { 'new.js': unfixable });
    expect(shell('npx --no -- command-stream-lint').status).toBe(1);
  });
});

test("the editors page's config keeps an ESLint without our rules quiet about the comments", () => {
  const blocks = [...read('docs/editors.md').matchAll(/```js\n([^]*?)```/g)].map(
    ([, code]) => code,
  );
  const [nextLine, pair, config] = blocks;
  const cwd = folderWith({
    'a.js': `import { $, raw } from 'command-stream';\n${nextLine}${pair}`,
    'eslint.config.mjs': config.replace('eslint-plugin-command-stream', `${ROOT}dist/index.js`),
  });
  expect(eslint(cwd, 'a.js')).toMatchObject({ status: 0, stdout: '' });
  expect(cli(cwd, ['a.js', '--report-unused-disable-directives']).status).toBe(0);
  writeFiles(cwd, { 'eslint.config.mjs': 'export default [{}];' });
  expect(eslint(cwd, 'a.js').stdout).toMatch(/Definition for rule .* not found/);
});
