import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inject } from 'vitest';
import { newFolder, removeFolder, ROOT, writeFiles } from './folders.js';

/** Bun's own package needs an install script to pick its binary, and npm may not have run that. */
function bunBinary(name = 'bun') {
  const system = `bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}`;
  const { resolve } = createRequire(path.join(ROOT, 'node_modules', name, 'package.json'));
  const binaries = resolve
    .paths('@oven')
    .flatMap((folder) =>
      [system, `${system}-baseline`].map((each) => path.join(folder, '@oven', each, 'bin/bun')),
    );
  const versionOf = (folder) => JSON.parse(readFileSync(path.join(folder, 'package.json'))).version;
  const wanted = versionOf(path.join(ROOT, 'node_modules', name));
  const found = binaries.find(
    (each) => existsSync(each) && versionOf(path.join(each, '../..')) === wanted,
  );
  return found ?? path.join(ROOT, 'node_modules', name, 'bin/bun.exe');
}

/** What a snippet can run on: `library` and `version` are for the linter, `source` for the runner. */
export const RUNTIMES = {
  'command-stream 0.7.1': { version: '0.7.1', source: 'command-stream' },
  'a model of 0.11 to 0.19': { version: '0.19.0', source: 'model:19' },
  'a model of 0.20': { version: '0.20.0', source: 'model:20' },
  'a model of 0.21 and later': { version: '0.21.0', source: 'model:21' },
  zx: { library: 'zx', source: 'zx' },
  execa: { library: 'execa', source: 'execa' },
  'dax 0.44': { library: 'dax', version: '0.44.1', source: 'dax-sh' },
  'dax 0.50': { library: 'dax', version: '0.50.2', source: 'dax', host: bunBinary() },
  Bun: { library: 'bun', source: 'bun', host: bunBinary() },
  'zx 8.3': { library: 'zx', version: '8.3.2', source: 'zx83' },
};

/** Releases on which only what differs between versions is tried. execa 10 needs a newer Node, so Bun runs it. */
export const OTHER_RELEASES = {
  'zx 7': { library: 'zx', version: '7.2.4', source: 'zx7' },
  'execa 8': { library: 'execa', version: '8.0.1', source: 'execa8' },
  'execa 10': { library: 'execa', version: '10.2.1', source: 'execa10', host: bunBinary() },
  'Bun 1.3': { library: 'bun', version: '1.3.5', source: 'bun', host: bunBinary('bun13') },
};

/** The models have no parser of their own, so only here does `literal()` meet the real one. */
export const REAL_WITH_LITERAL = { version: '0.11.0', source: 'with-literal:command-stream' };

/** The runtime for a copy of command-stream that is not the installed one. */
export function runtimeIn(folder) {
  const { version } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return { version, source: pathToFileURL(path.resolve(folder, 'src/$.mjs')).href };
}

/** The lint set-up for a runtime. */
export const setupFor = ({ library, version }) => ({ version, settings: { library } });

/** Variables that snippets may expand. */
export const SHELL_VARIABLES = { SPACED: 'two  words', PLAIN: 'plain' };

const RECORD = `#!/bin/sh\nprintf '%s\\0' "$#" "\${0##*/}" "$@" >> "$CALL_LOG"\n`;

const recordIf = (test, yes, no) =>
  RECORD.replace('\n', () => `\nif ${test}; then set -- '${yes}'; else set -- '${no}'; fi\n`);

/** Hands the input to `sink`, after an option that names stdin as a file. */
const READ_INPUT = `case "$*" in *'-file -' | *' -F -' | *' -F body=@-') sink ;; esac\n`;

/** They only touch the temporary folder that a snippet runs in. */
const REAL_PROGRAMS =
  'sh bash cat cp mv rm mkdir touch ls env test sort basename seq sed awk grep find date stat'.split(
    ' ',
  );

/** The only other programs on the PATH. */
const STAND_INS = {
  ...Object.fromEntries(['tool', 'docker', 'ran', 'powershell'].map((name) => [name, RECORD])),
  gh: RECORD + READ_INPUT,
  git: RECORD + READ_INPUT,
  fail: `${RECORD}exit 3\n`,
  curl: `${RECORD}exit 22\n`,
  // A login shell asks it for the user's number.
  id: RECORD.replace('\n', () => '\n[ $# -gt 0 ] && echo 1000 && exit\n'),
  whoami: '#!/bin/sh\necho main\n',
  // Record the folder that they run in, and one variable.
  where: `#!/bin/sh\nprintf '%s\\0' 1 where "\${PWD##*/}" >> "$CALL_LOG"\n`,
  show: `#!/bin/sh\nprintf '%s\\0' 1 show "$SHOWN" >> "$CALL_LOG"\n`,
  // Each says whether it got what the real program needs of its streams.
  vim: recordIf('[ -t 0 ] && [ -t 1 ]', 'edits', 'has no terminal'),
  crontab: '#!/bin/sh\nvim\n',
  tmux: recordIf('[ -t 0 ]', 'attaches', 'has no terminal'),
  dnf: recordIf('[ "$2" = -y ] || { [ -t 0 ] && [ -t 1 ]; }', 'installs', 'waits'),
  rg: recordIf('[ $# -gt 1 ] || [ -c /dev/stdin ]', 'searches files', 'reads stdin'),
  say: `#!/bin/sh\nprintf '%s' "$*"\n`,
  // Records its input as its argument. The dot keeps line breaks at the end.
  sink: `#!/bin/sh\ntext=$(cat; echo "$*.")\nprintf '%s\\0' 1 sink "\${text%.}" >> "$CALL_LOG"\n`,
};

function prepare(folder, snippets) {
  const bin = path.join(folder, 'bin');
  writeFiles(bin, STAND_INS);
  for (const name of Object.keys(STAND_INS)) chmodSync(path.join(bin, name), 0o755);
  for (const name of REAL_PROGRAMS) {
    const real = execFileSync('/bin/sh', ['-c', `which ${name}`], { encoding: 'utf8' });
    symlinkSync(real.trim(), path.join(bin, name));
  }
  symlinkSync(process.execPath, path.join(bin, 'node'));
  writeFiles(folder, {
    // command-stream starts a login shell, which sets the PATH anew.
    'home/.profile': `PATH='${bin}'\n`,
    'work/empty': '',
    'calls.log': '',
    'output.jsonl': '',
    'input.json': snippets,
  });
  const home = path.join(folder, 'home');
  return { ...SHELL_VARIABLES, PATH: bin, HOME: home, CALL_LOG: path.join(folder, 'calls.log') };
}

/** command-stream 0.7.1 loops for ever on a stray `&`, which misplaced quotes can leave. */
const STALL_MILLISECONDS = 5000;

/** Waits for the runner to end, and stops it if it writes nothing for a while. */
async function watch(runner, output) {
  let size = statSync(output).size;
  const timer = setInterval(() => {
    const previous = size;
    size = statSync(output).size;
    if (size === previous) runner.kill('SIGKILL');
  }, STALL_MILLISECONDS);
  await once(runner, 'exit');
  clearInterval(timer);
}

/** The `script` of util-linux runs a program in a terminal of its own. */
const SCRIPT = '/usr/bin/script';
export const HAS_TERMINAL = process.platform === 'linux' && existsSync(SCRIPT);

function startInTerminal(host, args, options) {
  const words = [host, ...args].map((word) => `'${String(word).replaceAll("'", `'\\''`)}'`);
  const stdio = ['pipe', 'ignore', 'ignore'];
  return spawn(SCRIPT, ['-qec', words.join(' '), '/dev/null'], { ...options, stdio });
}

/**
 * Runs each `{ code, values }` in an empty folder with stand-in programs. Gives for each the
 * `calls` that they got, the `files` written, and what the snippet `logged`, `returned` or its
 * `error`. With `waits`, commands that the snippet did not await get to end first, except in
 * Bun 1.3. With
 * `asModule`, the snippet is loaded from a file, so that Bun compiles it.
 */
export async function runSnippets(runtime, snippets) {
  const { source, host = process.execPath, inTerminal, hasPrograms = true } = runtime;
  const folder = newFolder();
  try {
    const env = prepare(folder, snippets);
    if (!hasPrograms) env.PATH = env.HOME;
    const [input, output] = ['input.json', 'output.jsonl'].map((name) => path.join(folder, name));
    const runner = inject('snippetRunner');
    const options = { cwd: path.join(folder, 'work'), env, stdio: 'ignore' };
    const done = () => readFileSync(output, 'utf8').split('\n').slice(0, -1);
    while (done().length < snippets.length) {
      const start = inTerminal ? startInTerminal : spawn;
      await watch(start(host, [runner, source, input, output, done().length], options), output);
      const stopped = JSON.stringify({ error: 'the runner was stopped', calls: [], files: {} });
      if (done().length < snippets.length) appendFileSync(output, `${stopped}\n`);
    }
    return done().map((line) => JSON.parse(line.replaceAll(env.HOME, '<home>')));
  } finally {
    removeFolder(folder);
  }
}

/** Runs `main.mjs` of a folder as a real module, with the stand-in programs. Gives their calls. */
export function runModule({ host = process.execPath }, folder) {
  const env = prepare(folder, []);
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
  const options = { cwd: path.join(folder, 'work'), env, stdio: ['ignore', 'ignore', 'pipe'] };
  execFileSync(host, [path.join(folder, 'main.mjs')], options);
  const fields = readFileSync(env.CALL_LOG, 'utf8').split('\0').slice(0, -1);
  const calls = [];
  while (fields.length > 0) calls.push(fields.splice(0, Number(fields.shift()) + 1));
  return calls;
}
