import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { cli, IMPORT } from '../support/cli.js';
import { folderWith, ROOT } from '../support/folders.js';

const SOURCES = {
  'a.js': `${IMPORT}await $\`gh release create "v\${a}" --notes "é \${b}" \${c ? '--draft' : ''}\`;`,
  'b.mjs': readFileSync(path.join(ROOT, 'examples/release.mjs'), 'utf8'),
  'd.js': "import { $, text } from './e.js'; await $`tool \"${text}\" ${['-a', text].join(' ')}`;",
  'e.js': "export { $ } from 'zx'; export const text = 'a b';",
  'c.ts': `import { $, raw } from 'command-stream';
    export async function run(a: string, count: number) {
      await $\`\${a}\`.catch(console.error);
      await $\`sh -c \${'cat ' + a} \${raw(a)} \${raw(\`\${count}\`)} \${['-a', a].join(' ')}\`;
      await $\`echo \${a} | grep '\\d' \${\`"\${a}"\`} # \${a}\`;
      await $\`cat \${\`"\${a}"\`} \${'--b ' + a} --format {{json .A}}\`;
    }`,
};

const CONFIG = {
  jsPlugins: [path.join(ROOT, 'dist/index.js')],
  categories: { correctness: 'off' },
  settings: { 'command-stream': { version: '0.19.0' } },
  rules: plugin.configs.recommended.rules,
};

const oxlint = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(ROOT, 'node_modules/oxlint/bin/oxlint'), ...args], {
    cwd,
    encoding: 'utf8',
  });

const contents = (folder) =>
  Object.keys(SOURCES).map((name) => readFileSync(path.join(folder, name), 'utf8'));

test('oxlint gives the same findings', () => {
  const folder = folderWith({ ...SOURCES, '.oxlintrc.json': CONFIG });
  const theirs = JSON.parse(oxlint(folder, '-f', 'json').stdout).diagnostics.map(
    ({ filename, labels, message }) => `${filename}:${labels[0]?.span.line} ${message}`,
  );
  const results = JSON.parse(cli(folder, ['-f', 'json', '--library-version', '0.19.0']).stdout);
  const ours = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, message }) => `${path.basename(filePath)}:${line} ${message}`),
  );
  const rules = new Set(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)));
  expect(rules.size).toBeGreaterThanOrEqual(12);
  expect(theirs.sort()).toEqual(ours.sort());
});

test('oxlint gives the same fixes, one round in each run', () => {
  const [theirs, ours] = [
    folderWith({ ...SOURCES, '.oxlintrc.json': CONFIG }),
    folderWith(SOURCES),
  ];
  for (let round = 0; round < 4; round++) oxlint(theirs, '--fix');
  cli(ours, ['--fix', '--library-version', '0.19.0']);
  expect(contents(ours)).not.toEqual(Object.values(SOURCES));
  expect(contents(theirs)).toEqual(contents(ours));
});
