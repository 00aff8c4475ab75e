// Runs snippets against one library, in a process of its own. See runtimes.ts.
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { commandStreamModel, withLiteral } from './command-stream-model.js';

const AsyncFunction = (async () => {}).constructor;
const [source, inputFile, outputFile, first] = process.argv.slice(2);
const { CALL_LOG } = process.env;

async function load() {
  const [kind, rest] = source.split(':');
  if (kind === 'model') return commandStreamModel(Number(rest));
  return kind === 'with-literal' ? withLiteral(await import(rest)) : import(source);
}

const library = await load();

// execa 8 puts Node's folder first on the PATH, where real programs would hide the stand-ins.
if (source === 'execa8') process.execPath = `${process.env.PATH}/node`;

/** Turns the snippet's import into a plain declaration. */
const asFunctionBody = (code) =>
  code
    .replace(
      /^import (\{.*\}) from .*/,
      (_, names) => `const ${names.replaceAll(' as ', ': ')} = library;`,
    )
    .replace(/^import \$ from .*/, () => 'const $ = library.default;');

const PARAMETERS = 'library, { v, w, d, p }, log, process';
let modules = 0;

async function compile(code, asModule) {
  if (!asModule) return new AsyncFunction(PARAMETERS, asFunctionBody(code));
  // Bun reads a folder only once, so each file gets a new one.
  const folder = `${process.env.HOME}/${first}-${modules++}`;
  mkdirSync(folder);
  const text = `export default async (${PARAMETERS}) => {${asFunctionBody(code)}};`;
  writeFileSync(`${folder}/snippet.mjs`, text);
  return (await import(`${folder}/snippet.mjs`)).default;
}

function takeCalls() {
  const fields = readFileSync(CALL_LOG, 'utf8').split('\0').slice(0, -1);
  writeFileSync(CALL_LOG, '');
  const calls = [];
  while (fields.length > 0) calls.push(fields.splice(0, Number(fields.shift()) + 1));
  return calls;
}

const home = process.cwd();

const FOLDER = '<folder>';
const FIXTURES = {
  dir: FOLDER,
  'dir/a.txt': '',
  'my dir': FOLDER,
  'my dir/a.txt': '',
  'my dir/b.txt': '',
};

/** What differs from the fixtures, with null for what is gone. Then puts them back. */
function takeFiles() {
  const contentOf = (name) => (statSync(name).isDirectory() ? FOLDER : readFileSync(name, 'utf8'));
  const found = Object.fromEntries(
    readdirSync('.', { recursive: true }).map((name) => [name, contentOf(name)]),
  );
  const names = Object.keys({ ...found, ...FIXTURES }).filter(
    (name) => found[name] !== FIXTURES[name],
  );
  if (names.length === 0) return {};
  for (const name of readdirSync('.')) rmSync(name, { recursive: true });
  for (const [name, content] of Object.entries(FIXTURES)) {
    if (content === FOLDER) mkdirSync(name);
    else writeFileSync(name, content);
  }
  return Object.fromEntries(names.sort().map((name) => [name, found[name] ?? null]));
}

// A snippet may leave a command to fail with nobody waiting for it.
process.on('unhandledRejection', () => {});
const environment = { ...process.env };

/** Lets a snippet call `process.exit()`, and the runner go on. */
const ownProcess = {
  ...process,
  exit(status) {
    throw new Error(`exit ${status}`);
  },
};

/** Resolves when nothing is left running, as when a script would end. */
const idle = () => new Promise((done) => setImmediate(() => process.once('beforeExit', done)));

// A run that was stopped may have left these behind.
takeCalls();
takeFiles();
const snippets = JSON.parse(readFileSync(inputFile, 'utf8')).slice(first);
for (const { code, values, waits, asModule } of snippets) {
  const outcome = {};
  try {
    const log = (value) => (outcome.logged ??= []).push(value);
    const snippet = await compile(code, asModule);
    outcome.returned = await snippet(library, values, log, ownProcess);
  } catch (error) {
    outcome.error = String(error?.message ?? error);
    // Programs that the snippet started may still be running.
    if (!waits) await new Promise((done) => setTimeout(done, 30));
  }
  // Bun 1.3 never says that it is idle while a module waits.
  if (waits && !process.versions.bun?.startsWith('1.3.')) await idle();
  // A built-in that failed on one file may still be at work on the others.
  while (process.getActiveResourcesInfo().some((name) => name.startsWith('FSReq')))
    await new Promise(setImmediate);
  process.chdir(home);
  for (const name of Object.keys(process.env)) if (!(name in environment)) delete process.env[name];
  library.shell?.errexit(false);
  if (source === 'bun') library.$.throws(true);
  if (source.includes('zx')) library.$.cwd = undefined;
  const line = JSON.stringify({ ...outcome, calls: takeCalls(), files: takeFiles() });
  appendFileSync(outputFile, `${line}\n`);
}
process.exit(0);
