// no-unsupported-api lists the options and settings that each library ignores or rejects. Here each
// one is tried. library-members.test.ts does the same for members and exports.
import { beforeAll, describe, expect, test } from 'vitest';
import { libraryFor } from '../../src/libraries/library.js';
import { preludeFor } from '../support/lint.js';
import { OTHER_RELEASES, runSnippets, RUNTIMES } from '../support/runtimes.js';
import { INSTALLED, ran } from './claims/claim.js';

/** Values that would show, if the option or setting were honoured. Any other name is a flag. */
const VALUES = {
  cwd: ["'dir'"],
  env: ["{ ...process.env, SHOWN: 'a' }"],
  shell: ["'fail'"],
  prefix: ["'ran;'"],
  encoding: ["'hex'"],
  stdio: ["'ignore'"],
  timeout: ['1'],
  cancelSignal: ['AbortSignal.abort()'],
};

/** Logs a command's result or error, and what it printed. Its calls show its folder and variable. */
const observe = (tag) => `
  const streams = [globalThis.process.stdout, globalThis.process.stderr];
  let printed = '';
  for (const each of streams) each.write = (text) => !!(printed += text);
  try {
    log((await ${tag}\`sh -c \${'where; show; say OUT; say ERR >&2; exit 3'}\`).stdout);
  } catch (error) {
    log(['threw', String(error.stdout)]);
  }
  for (const each of streams) delete each.write;
  log(printed.match(/OUT|ERR/g)?.sort());`;

const valuesOf = (name) => VALUES[name] ?? [true, false];

const PROBES = {
  error: (name) => [
    `library.shell?.errexit(true); try { await $\`fail\`; } catch (error) { log(typeof error.${name}); }`,
  ],
  option: (name) => valuesOf(name).map((value) => observe(`$({ ${name}: ${value} })`)),
  rejected: (name, value = 'x') => [`await $({ ${name}: ${JSON.stringify(value)} })\`tool\``],
  setting: (name) =>
    valuesOf(name).map((value) => `$.${name} = ${value}; ${observe('$')} delete $.${name};`),
};

/** A command that reads its input would wait for ever here. claims/api.ts covers these options. */
const isInput = ([on, name]) => on === 'option' && /^(?:input|stdin)$/.test(name);

describe.each([...INSTALLED, 'zx 8.3', ...Object.keys(OTHER_RELEASES)])('on %s', (label) => {
  const runtime = RUNTIMES[label] ?? OTHER_RELEASES[label];
  const { library = 'command-stream', version } = runtime;
  const { gaps } = libraryFor(library, version).running;
  const rows = gaps
    .filter(({ on }) => on in PROBES)
    .flatMap(({ on, names, value }) => names.split(' ').map((name) => [on, name, value]))
    // Bun prints past process.stdout, where no probe sees it.
    .filter((row) => !isInput(row) && !(library === 'bun' && /^(?:quiet|verbose)$/.test(row[1])));
  const present = [['error', 'toString']];
  const plain = observe('$');
  const outcomes = new Map();
  const outcomesOf = (on, name, value) => PROBES[on](name, value).map((code) => outcomes.get(code));

  beforeAll(async () => {
    const codes = [
      plain,
      ...[...present, ...rows].flatMap(([on, name, value]) => PROBES[on](name, value)),
    ];
    const snippets = codes.map((code) => ({ code: preludeFor('', library) + code, values: {} }));
    const all = await runSnippets(runtime, snippets);
    all.forEach((each, index) => outcomes.set(codes[index], each));
  });

  test('the probes see what is there', () => {
    const types = present.map(([on, name]) => outcomesOf(on, name)[0].logged);
    expect(types).toEqual([['function']]);
    expect(outcomes.get(plain)).toMatchObject(ran('where work', ['show', '']));
  });

  test.each(rows)('%s: %s', (on, name, value) => {
    const isIgnored = on === 'option' || on === 'setting';
    for (const outcome of outcomesOf(on, name, value)) {
      if (isIgnored) expect(outcome).toEqual(outcomes.get(plain));
      else if (on === 'rejected') expect(outcome.error).toContain(name);
      else expect(outcome.logged).toEqual(['undefined']);
    }
  });
});
