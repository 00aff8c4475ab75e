// Reads the members and exports of each real release, and compares them with our tables.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { libraryFor } from '../../src/libraries/library.js';
import { ROOT } from '../support/folders.js';
import { preludeFor } from '../support/lint.js';
import { OTHER_RELEASES, runSnippets, RUNTIMES } from '../support/runtimes.js';
import { INSTALLED } from './claims/claim.js';

const ALL = { ...RUNTIMES, ...OTHER_RELEASES };
const LABELS = [...INSTALLED, 'zx 8.3', ...Object.keys(OTHER_RELEASES)];
const KINDS = ['pending', 'result', 'export'];

const READ_MEMBERS = `
  const namesOf = (object) =>
    object && object !== Object.prototype
      ? [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))]
      : [];
  const command = $\`tool\`;
  const pending = namesOf(command);
  return { pending, result: namesOf(await command), export: Object.keys(library) };`;

/** Names that differ between releases, and that no rule speaks of. */
const LEFT_OUT = {
  // Undocumented, set only after the start, or there so that a stream can be piped in.
  zx: 'child break build finalize isRunning isSettled emit end on once removeListener writable write valueOf',
  // A result has these only after a failure, or with an option.
  execa: 'cwd all',
};

const libraryOf = (label) => ALL[label].library ?? 'command-stream';

/** A release that the tests do not pin is judged as what is installed, so an update shows here. */
function runningOf(label) {
  const { version, source } = ALL[label];
  const manifest = path.join(ROOT, 'node_modules', source, 'package.json');
  const installed = version ?? JSON.parse(readFileSync(manifest, 'utf8')).version;
  return libraryFor(libraryOf(label), installed).running;
}

const namesInKeys = (table = {}) => Object.keys(table).flatMap((names) => names.split(' '));

/** The names that our tables say a release lacks. */
function missingIn(label, kind) {
  const { gaps, tooEarly } = runningOf(label);
  const listed = gaps.filter(({ on }) => on === kind).flatMap(({ names }) => names.split(' '));
  const early = Object.entries(tooEarly).filter(
    ([, what]) => kind === 'pending' && what === 'absent',
  );
  return [...listed, ...namesInKeys(Object.fromEntries(early))];
}

const members = new Map();

beforeAll(async () => {
  for (const label of LABELS) {
    const code = preludeFor('', libraryOf(label)) + READ_MEMBERS;
    const [{ returned }] = await runSnippets(ALL[label], [{ code, values: {} }]);
    members.set(label, returned);
  }
});

describe.each(LABELS)('%s', (label) => {
  const has = (kind) => (name) => members.get(label)[kind].includes(name);

  test.each(KINDS)('lacks what the table of %s names says it lacks', (kind) => {
    expect(missingIn(label, kind).filter(has(kind))).toEqual([]);
  });

  test('has the methods and the status that the rules follow', () => {
    const { methods, resultMethods, status, noThrow, lazyUntil = [] } = runningOf(label);
    const wanted = {
      pending: ['then', ...namesInKeys(methods), ...(noThrow?.methods ?? [])].concat(lazyUntil),
      result: ['stdout', 'stderr', ...status, ...namesInKeys(resultMethods)],
    };
    for (const [kind, names] of Object.entries(wanted)) {
      const unknown = names.filter(
        (name) => !has(kind)(name) && !missingIn(label, kind).includes(name),
      );
      expect(unknown, kind).toEqual([]);
    }
  });

  // Bun's exports are those of the whole runtime.
  const kinds = libraryOf(label) === 'bun' ? KINDS.slice(0, 2) : KINDS;
  test.each(kinds)('is known to lack every %s name that only another release has', (kind) => {
    const others = LABELS.filter((other) => libraryOf(other) === libraryOf(label));
    const known = [...missingIn(label, kind), ...(LEFT_OUT[libraryOf(label)]?.split(' ') ?? [])];
    const drifted = [...new Set(others.flatMap((other) => members.get(other)[kind]))].filter(
      (name) => !name.startsWith('_') && !has(kind)(name) && !known.includes(name),
    );
    expect(drifted).toEqual([]);
  });
});
