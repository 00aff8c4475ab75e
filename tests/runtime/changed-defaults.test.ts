// `upgrade` says that these defaults change. Each is tried on a release before, and on one after.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { defaultsChanged } from '../../src/libraries/changed-defaults.js';
import { folderWith, ROOT } from '../support/folders.js';
import { OTHER_RELEASES, RUNTIMES } from '../support/runtimes.js';

const RELEASES = {
  ...RUNTIMES,
  ...OTHER_RELEASES,
  zx: { ...RUNTIMES.zx, version: '8.8.5' },
  execa: { ...RUNTIMES.execa, version: '9.6.1' },
  Bun: { ...RUNTIMES.Bun, version: '1.5.0' },
};

/** All that a script prints. */
function printedOn({ source, host = process.execPath }, code) {
  const cwd = folderWith({
    'main.mjs': `import { $ } from '${source}';\n${code}`,
    'bin/ours': '#!/bin/sh\necho found\n',
  });
  spawnSync('chmod', ['+x', 'bin/ours'], { cwd });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(cwd, 'node_modules'));
  const { stdout, stderr } = spawnSync(host, ['main.mjs'], { cwd, encoding: 'utf8' });
  return stdout + stderr;
}

const COUNT = "/bin/sh -c ${'echo got $#'} sh";

test.each([
  ['no longer printed', 'zx 7', 'zx 8.3', 'await $`echo shown`', /shown/, /^$/],
  [
    'empty value',
    'zx 8.3',
    'zx',
    `console.log((await $\`${COUNT} \${''}\`).stdout)`,
    /got 0/,
    /got 1/,
  ],
  [
    'line break',
    'execa 8',
    'execa',
    `console.log((await $\`${COUNT} a\nb\`).stdout)`,
    /got 1/,
    /got 2/,
  ],
  [
    'unhandled rejection',
    'execa 8',
    'execa',
    "process.on('unhandledRejection', () => console.log('unhandled')); $`/bin/sh -c false`",
    /^$/,
    /unhandled/,
  ],
  [
    'ChildProcess',
    'execa',
    'execa 10',
    'const command = $`/bin/sh -c true`; console.log(typeof command.on, typeof command.nodeChildProcess?.on); await command',
    /function undefined/,
    /undefined function/,
  ],
  [
    'several lines',
    'dax 0.44',
    'dax 0.50',
    'await $`false;\necho went on`.noThrow()',
    /went on/,
    /^$/,
  ],
  ['glob', 'dax 0.44', 'dax 0.50', 'await $`echo *.none`.noThrow()', /no matches/, /^\*\.none\n$/],
  [
    'PATH',
    'Bun 1.3',
    'Bun',
    'await $`ours`.env({ PATH: `${process.cwd()}/bin` }).nothrow()',
    /not found/,
    /^found/,
  ],
])('the change about "%s" lies between %s and %s', (words, older, newer, code, before, after) => {
  const [from, to] = [RELEASES[older], RELEASES[newer]];
  const changes = defaultsChanged(from.library, [from.version], to.version);
  expect(changes.filter(({ change }) => change.includes(words))).toHaveLength(1);
  expect(printedOn(from, code)).toMatch(before);
  expect(printedOn(to, code)).toMatch(after);
});
