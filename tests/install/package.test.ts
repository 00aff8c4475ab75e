import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as sample from '../support/cli.js';
import { folderWith, newFolder, removeFolder, ROOT, writeFiles } from '../support/folders.js';
import { RUNTIMES } from '../support/runtimes.js';

// The `bugs` preset takes a command-stream that is not installed for a release that minds no quotes.
const [RIGHT, WRONG] = [sample.RIGHT, sample.WRONG].map((code) =>
  code.replace('command-stream', 'zx'),
);

const SLOW = { timeout: 600_000 };
const PACKAGED =
  'src docs package.json package-lock.json tsconfig.json rolldown.config.js README.md LICENSE'.split(
    ' ',
  );

/** The README's two configs, for JavaScript and for TypeScript. */
const [CONFIG, TYPESCRIPT_CONFIG] = Array.from(
  readFileSync(path.join(ROOT, 'README.md'), 'utf8').matchAll(
    /```js\n(\/\/ eslint\.config\.mjs[^]*?)```/g,
  ),
  ([, code]) => code,
);

// The variables of the npm that runs the tests would point the inner one at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_(?:local_)?prefix)/.test(name),
  ),
);

const must = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const install = (cwd, ...names) =>
  must(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...names);
const bin = (cwd, name, ...args) =>
  spawnSync(path.join(cwd, 'node_modules/.bin', name), args, { cwd, env, encoding: 'utf8' });

const shelf = newFolder();
const repository = path.join(shelf, 'repository');
let tarball;

// The README's step for every package manager: a tarball made from the git URL.
beforeAll(() => {
  for (const name of PACKAGED)
    cpSync(path.join(ROOT, name), path.join(repository, name), { recursive: true });
  must(repository, 'git', 'init');
  must(repository, 'git', 'add', '.');
  must(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test', 'commit', '-m', 'test');
  const packed = must(shelf, 'npm', 'pack', '--silent', `git+file://${repository}`);
  tarball = path.join(shelf, packed.trim().split('\n').at(-1));
}, SLOW.timeout);

afterAll(() => removeFolder(shelf));

describe('the tarball, installed in an empty folder', () => {
  const cwd = path.join(shelf, 'project');
  const node = (...args) => must(cwd, process.execPath, ...args).trim();

  beforeAll(() => {
    writeFiles(cwd, { 'package.json': { type: 'commonjs' }, 'eslint.config.mjs': CONFIG });
    install(cwd, tarball);
  }, SLOW.timeout);

  test('fixes with ESLint', () => {
    writeFiles(cwd, { 'a.mjs': WRONG });
    expect(bin(cwd, 'eslint', '--fix', 'a.mjs').status).toBe(0);
    expect(readFileSync(path.join(cwd, 'a.mjs'), 'utf8')).toBe(RIGHT);
  });

  test('has the command', () => {
    writeFiles(cwd, { 'b.ts': `${WRONG}let a: string;` });
    const { status, stdout } = bin(cwd, 'command-stream-lint', 'b.ts');
    expect(status).toBe(1);
    expect(stdout).toContain('See node_modules/eslint-plugin-command-stream/docs/rules/');
  });

  test('loads by require, with nothing of the command', () => {
    const script = `const plugin = require('eslint-plugin-command-stream');
      const loaded = Object.keys(require.cache).filter((file) => /node_modules.(typescript|eslint|ignore)\\b(?!-plugin)/.test(file));
      console.log(plugin.configs.all.plugins['command-stream'] === plugin, loaded.length);`;
    expect(node('--input-type=commonjs', '-e', script)).toBe('true 0');
  });

  test('keeps the code of the command out of the files that the plugin imports', () => {
    const dist = path.join(cwd, 'node_modules/eslint-plugin-command-stream/dist');
    const withImports = (file) => {
      const code = readFileSync(file, 'utf8');
      const imported = [...code.matchAll(/^(?:im|ex)port .*"(\..*)";$/gm)];
      return [code, ...imported.map(([, name]) => withImports(path.join(file, '..', name)))].join();
    };
    const plugin = withImports(path.join(dist, 'index.js'));
    const command = withImports(path.join(dist, 'cli/bin.js'));
    for (const sign of ['--fix-dry-run', 'SourceLinter', '--unsafe-fixes']) {
      expect([plugin.includes(sign), command.includes(sign)], sign).toEqual([false, true]);
    }
    expect(plugin).toContain('Includes unbash');
    expect(plugin + command).not.toContain('vscode-languageserver');
  });

  test('needs @typescript-eslint/utils neither to run nor for its types', () => {
    const dist = path.join(cwd, 'node_modules/eslint-plugin-command-stream/dist');
    const files = readdirSync(dist, { recursive: true }).filter((name) => /\.[jt]s$/.test(name));
    const mentionsIt = (name) =>
      readFileSync(path.join(dist, name), 'utf8').includes('@typescript-eslint/utils');
    expect(files).toContain('index.d.ts');
    expect(files.filter(mentionsIt)).toEqual([]);
  });

  test('type-checks in defineConfig, and through the analyzer', () => {
    writeFiles(cwd, {
      'check.ts': `import { defineConfig } from 'eslint/config';
        import plugin from 'eslint-plugin-command-stream';
        import { analyze, explain } from 'eslint-plugin-command-stream/analyzer';
        export default defineConfig(plugin.configs.recommended, { plugins: { 'command-stream': plugin } });
        export const line: number | undefined = analyze('').findings[0]?.line;
        // @ts-expect-error
        explain('', { settings: { library: 'shelljs' } });`,
    });
    expect(
      bin(cwd, 'tsc', '--noEmit', '--strict', '--module', 'nodenext', 'check.ts'),
    ).toMatchObject({ status: 0, stdout: '' });
  });
});

test('the command reads TypeScript beside TypeScript 7 and ESLint 9', SLOW, () => {
  const cwd = folderWith({
    'package.json': {},
    'tsconfig.json': {},
    'a.ts': `${WRONG}let a: string;`,
  });
  install(cwd, 'typescript@7', 'eslint@9');
  install(cwd, tarball);
  for (const args of [[], ['--type-aware']]) {
    expect(bin(cwd, 'command-stream-lint', ...args)).toMatchObject({ status: 1, stderr: '' });
  }
});

test(
  "an install from a git URL builds itself, and the README's TypeScript config works",
  SLOW,
  () => {
    const cwd = folderWith({
      'package.json': {},
      'eslint.config.mjs': TYPESCRIPT_CONFIG,
      'a.js': WRONG,
      'b.ts': `${WRONG}let a: string;`,
    });
    install(cwd, 'eslint', '@typescript-eslint/parser', 'typescript@6', `git+file://${repository}`);
    expect(sample.listed(cwd, bin(cwd, 'eslint', '-f', 'json').stdout)).toEqual([
      'a.js:2:13 no-quoted-interpolation',
      'b.ts:2:13 no-quoted-interpolation',
    ]);
  },
);

describe('other package managers', () => {
  const tools = path.join(shelf, 'tools');
  const script = (file) => [process.execPath, path.join(tools, 'node_modules', file)];
  const MANAGERS = {
    pnpm: script('pnpm/bin/pnpm.cjs'),
    'yarn 1': script('yarn/bin/yarn.js'),
    'yarn 4': script('yarn4/bin/yarn.js'),
    bun: [RUNTIMES.Bun.host],
  };

  beforeAll(() => {
    writeFiles(tools, { 'package.json': {} });
    install(tools, 'pnpm@10', 'yarn@1', 'yarn4@npm:@yarnpkg/cli-dist@4');
    // Yarn 4 does not read npm's settings, and writes no lock file on a CI machine.
    env.YARN_NPM_REGISTRY_SERVER = must(tools, 'npm', 'config', 'get', 'registry').trim();
    env.YARN_ENABLE_IMMUTABLE_INSTALLS = 'false';
  }, SLOW.timeout);

  test.each(Object.keys(MANAGERS))(
    '%s installs the tarball, with the native parser and resolver',
    SLOW,
    (name) => {
      const cwd = folderWith({
        'package.json': { name: 'project', scripts: { check: 'command-stream-lint a.ts' } },
        'a.ts': WRONG.replace('zx', './shell.js'),
        'shell.js': "export { $ } from 'zx';",
      });
      const [program, ...first] = MANAGERS[name];
      must(cwd, program, ...first, 'add', '-D', tarball);
      const { stdout } = spawnSync(program, [...first, 'run', 'check'], {
        cwd,
        env,
        encoding: 'utf8',
      });
      expect(stdout).toContain('1 error and 0 warnings');
      expect(stdout).toContain('as zx');
    },
  );
});
