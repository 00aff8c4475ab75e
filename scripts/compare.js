// Lints folders with an old build and with this checkout's, and lists what differs.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { compareFolder } from './compare/differences.js';
import { describe } from './compare/describe.js';
import { commandOf, lintFolder } from './compare/lint-folder.js';

const USAGE = 'Usage: npm run compare -- [--preset NAME] [--ignore-wording] OLD_BUILD DIR...';
const THIS_BUILD = fileURLToPath(new URL('..', import.meta.url));

// npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
const callerFolder = process.env.INIT_CWD ?? '.';

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { preset: { type: 'string' }, 'ignore-wording': { type: 'boolean' } },
    allowPositionals: true,
  });
  const [oldBuild, ...folders] = positionals.map((name) => path.resolve(callerFolder, name));
  if (!oldBuild || folders.length === 0) throw new Error(USAGE);
  for (const build of [oldBuild, THIS_BUILD]) {
    if (!existsSync(commandOf(build))) {
      throw new Error(`There is no ${commandOf(build)}. Run npm run build in that checkout.`);
    }
  }
  for (const folder of folders) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`There is no folder ${folder}.`);
    }
  }
  return { oldBuild, folders, preset: values.preset, ignoresWording: !!values['ignore-wording'] };
}

async function main() {
  const { oldBuild, folders, preset, ignoresWording } = readArguments();
  const comparisons = [];
  for (const [index, folder] of folders.entries()) {
    if (process.stderr.isTTY) console.error(`${index + 1}/${folders.length} ${folder}`);
    const [before, after] = await Promise.all([
      lintFolder(oldBuild, folder, preset),
      lintFolder(THIS_BUILD, folder, preset),
    ]);
    comparisons.push(compareFolder(folder, before, after, ignoresWording));
  }
  const pairs = comparisons.flatMap((comparison) => comparison.pairs);
  const unchecked = comparisons.flatMap((comparison) => comparison.unchecked);
  console.log(describe(pairs, unchecked, callerFolder));

  if (unchecked.some(({ isFolder }) => isFolder)) return 2;
  const differs =
    pairs.some(({ changes }) => changes.length > 0) ||
    unchecked.some(({ before, after }) => !before || !after);
  return differs ? 1 : 0;
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
