import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { folderWith, ROOT } from './folders.js';

export const BIN = path.join(ROOT, 'dist/cli/bin.js');

export const IMPORT = "import { $ } from 'command-stream';\n";
export const WRONG = `${IMPORT}await $\`cat "\${file}"\`;\n`;
export const RIGHT = `${IMPORT}await $\`cat \${file}\`;\n`;
export const WARNED = `${IMPORT}await $\`gh --notes \${'' + text}\`;\n`;
/** Its fix is unsafe, as the import that the value comes from is missing. */
export const UNSAFE = `${IMPORT}import { name } from './gone.js';\nawait $\`cat "\${name}"\`;\n`;

/** Runs the built command. A `limit` is given to `ulimit` first. */
export function cli(cwd, args = [], { limit, ...options } = {}) {
  const shell = limit ? ['sh', '-c', `ulimit ${limit} && exec "$@"`, 'sh'] : [];
  const [program, ...rest] = [...shell, process.execPath, BIN, ...args];
  const { status, stdout, stderr } = spawnSync(program, rest, {
    cwd,
    encoding: 'utf8',
    ...options,
  });
  return { status, stdout, stderr };
}

const ESLINT = path.join(ROOT, 'node_modules/eslint/bin/eslint.js');

/** Runs the real ESLint, which needs an `eslintConfig`. */
export const eslint = (cwd, ...args) =>
  spawnSync(process.execPath, [ESLINT, ...args], { cwd, encoding: 'utf8' });

export const eslintConfig = (preset, more = {}) => ({
  'eslint.config.mjs': `import plugin from '${ROOT}dist/index.js'; export default [plugin.configs.${preset}, ${JSON.stringify(more)}];`,
});

/** `file:line:column rule` for each message in a JSON report. */
export const listed = (cwd, report) =>
  JSON.parse(report).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, column, ruleId }) =>
        `${path.relative(cwd, filePath)}:${line}:${column} ${ruleId?.replace(/.*\//, '')}`,
    ),
  );

export const findings = (cwd, args = [], options = {}) =>
  listed(cwd, cli(cwd, ['--format', 'json', ...args], options).stdout);

export const filesWithFindings = (cwd, args) =>
  findings(cwd, args).map((each) => each.split(':')[0]);

export const lastLineOf = (text) => text.trimEnd().split('\n').at(-1);

/** A folder with these files, all staged in a new repository, and a way to run git there. */
export function repositoryWith(files) {
  const cwd = folderWith(files);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test', ...args], {
      cwd,
      stdio: 'pipe',
    });
  git('init', '--initial-branch=main');
  git('add', '.');
  return { cwd, git };
}
