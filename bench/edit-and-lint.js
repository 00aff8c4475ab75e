// Lints one file as an editor does: with one ESLint, again after each unsaved edit.
// Prints the seconds of each lint after the warm-up, as a JSON list.
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { here } from './measure.js';

/** Long enough for the engine to warm up, and for the plugin to trust its cache of new files. */
const WARM_UP_MILLISECONDS = 3000;
const WARM_UP_LINTS = 20;
const TIMED_LINTS = 30;

const [filePath = ''] = process.argv.slice(2);
const text = readFileSync(filePath, 'utf8');
const eslint = new ESLint({ overrideConfigFile: here('eslint.config.js') });
let edits = 0;

async function editAndLint() {
  const start = performance.now();
  const [result] = await eslint.lintText(`${text}\nvoid ${edits++};\n`, {
    filePath,
    warnIgnored: false,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!result) throw new Error(`ESLint skips ${filePath}.`);
  const failure = result.messages.find(({ fatal }) => fatal);
  if (failure) throw new Error(`${filePath}: ${failure.message}`);
  return seconds;
}

while (edits < WARM_UP_LINTS || performance.now() < WARM_UP_MILLISECONDS) await editAndLint();
const times = [];
while (times.length < TIMED_LINTS) times.push(await editAndLint());
console.log(JSON.stringify(times));
