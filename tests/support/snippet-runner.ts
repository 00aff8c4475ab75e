// Runs snippets against one library, in a process of its own. See runtimes.ts.
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { commandStreamModel } from './command-stream-model.js';

const AsyncFunction = (async () => {}).constructor;
const [source, inputFile, outputFile, first] = process.argv.slice(2);
const { CALL_LOG } = process.env;

const modelled = /^model:(\d+)$/.exec(source);
const library = modelled ? commandStreamModel(Number(modelled[1])) : await import(source);

/** Turns the snippet's import into a plain declaration. */
const asFunctionBody = (code) =>
  code
    .replace(
      /^import (\{.*\}) from .*/,
      (_, names) => `const ${names.replaceAll(' as ', ': ')} = library;`,
    )
    .replace(/^import \$ from .*/, () => 'const $ = library.default;');

function takeCalls() {
  const fields = readFileSync(CALL_LOG, 'utf8').split('\0').slice(0, -1);
  writeFileSync(CALL_LOG, '');
  const calls = [];
  while (fields.length > 0) calls.push(fields.splice(0, Number(fields.shift()) + 1));
  return calls;
}

const home = process.cwd();

function takeFiles() {
  const names = readdirSync(home).filter((name) => !['my dir', 'dir'].includes(name));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(name, 'utf8')]));
  for (const name of names) rmSync(name);
  return files;
}

// A run that was stopped may have left these behind.
takeCalls();
takeFiles();
for (const { code, values } of JSON.parse(readFileSync(inputFile, 'utf8')).slice(first)) {
  const outcome = {};
  try {
    const snippet = new AsyncFunction('library', '{ v, w, d, p }', asFunctionBody(code));
    outcome.returned = await snippet(library, values);
  } catch (error) {
    outcome.error = String(error?.message ?? error);
  }
  process.chdir(home);
  const line = JSON.stringify({ ...outcome, calls: takeCalls(), files: takeFiles() });
  appendFileSync(outputFile, `${line}\n`);
}
process.exit(0);
