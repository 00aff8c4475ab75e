// A fix can depend on what another file exports. Here the fixed files run as real modules.
import { expect, test } from 'vitest';
import { folderWith, writeFiles } from '../support/folders.js';
import { fix } from '../support/lint.js';
import { runModule, RUNTIMES, setupFor } from '../support/runtimes.js';

const SHARED = `
import { raw } from 'command-stream';
export { $ } from 'command-stream';
export const TITLE = "it's $(ran) here";
export const NAMES = ['a b', 'c'];
export const OPTIONS = raw('-a -b');
export const describe = (name) => \`about \${name}\`;
`;

const MAIN = `
import { $, describe, NAMES, OPTIONS, TITLE } from './shared.mjs';
await $\`tool "\${TITLE}"\`;
await $\`tool "\${describe(NAMES[0])}"\`;
for (const name of NAMES) await $\`tool \${OPTIONS} "name: \${name}"\`;
await $\`tool "\${OPTIONS}"\`;
`;

const MEANT = [
  ['tool', "it's $(ran) here"],
  ['tool', 'about a b'],
  ['tool', '-a', '-b', 'name: a b'],
  ['tool', '-a', '-b', 'name: c'],
  // Its quotes are needed, and stay.
  ['tool', '-a -b'],
];

test('the fix mends imported strings, and keeps the quotes around an imported raw()', () => {
  const runtime = RUNTIMES['command-stream 0.7.1'];
  const [before, after] = [0, 1].map(() => folderWith({ 'shared.mjs': SHARED, 'main.mjs': MAIN }));
  const { output, messages } = fix(MAIN, {
    ...setupFor(runtime),
    cwd: after,
    filename: 'main.mjs',
  });
  writeFiles(after, { 'main.mjs': output });

  expect(runModule(runtime, before)).toContainEqual(['ran']);
  expect(runModule(runtime, after)).toEqual(MEANT);
  expect(messages).toEqual([]);
});
