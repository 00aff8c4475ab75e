// Runs generated commands through a real library and through /bin/sh. The model of who runs the
// text has to say exactly when the two differ.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeTemplateText } from '../../src/templates/template-text.js';
import { analyzeLikeLint, preludeFor } from '../support/lint.js';
import { runSnippets, runtimeIn, RUNTIMES, setupFor } from '../support/runtimes.js';
import { commandTexts } from './command-texts.js';

const COUNT = Number(process.env.PROPERTY_TEMPLATES ?? 40) * 2;
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const RELEASE = process.env.PROPERTY_RELEASE;

const SUBJECTS = {
  ...(RELEASE
    ? { [RELEASE]: runtimeIn(RELEASE) }
    : { 'command-stream 0.7.1': RUNTIMES['command-stream 0.7.1'] }),
  ...Object.fromEntries(['dax 0.44', 'dax 0.50', 'Bun'].map((name) => [name, RUNTIMES[name]])),
};

/** Runs a template without throwing, and returns whether it succeeded and what it printed. */
const WITH_OUTCOME = {
  'command-stream': (text) =>
    `const r = await $({ stdin: 'ignore' })\`${escapeTemplateText(text)}\`; return [r.code === 0, r.stdout];`,
  dax: (text) =>
    `const r = await $\`${escapeTemplateText(text)}\`.quiet().noThrow(); return [r.code === 0, r.stdout];`,
  bun: (text) =>
    `const r = await $\`${text}\`.quiet().nothrow(); return [r.exitCode === 0, r.text()];`,
};

// The commands of a pipeline run side by side.
const comparable = ({ calls, ...rest }) => ({ ...rest, calls: calls.map(String).sort() });

test.each(Object.keys(SUBJECTS))(
  'the model says where %s differs from /bin/sh',
  { timeout: 60_000 + COUNT * 400 },
  async (name) => {
    const runtime = SUBJECTS[name];
    const { library = 'command-stream' } = runtime;
    const texts = [...new Set(fc.sample(commandTexts(), { seed: SEED, numRuns: COUNT }))];
    const codes = texts.map((text) => preludeFor('', library) + WITH_OUTCOME[library](text));
    const [real, shell] = await Promise.all([
      runSnippets(
        runtime,
        codes.map((code) => ({ code, values: {} })),
      ),
      runSnippets(
        RUNTIMES['a model of 0.21 and later'],
        texts.map((v) => ({
          code: 'const r = await library.sh(v); return [r.code === 0, r.stdout];',
          values: { v },
        })),
      ),
    ]);

    const setup = { ...setupFor(runtime), rules: ['no-misread-command', 'valid-shell-syntax'] };
    const verdicts = texts.map((text, index) => ({
      text,
      differs: !isDeepStrictEqual(comparable(real[index]), comparable(shell[index])),
      says: analyzeLikeLint(codes[index].replace('return', 'log ='), setup).findings[0]?.message,
      real: real[index],
      shell: shell[index],
    }));
    const shortestFirst = (list) => list.sort((a, b) => a.text.length - b.text.length);
    const missed = shortestFirst(verdicts.filter(({ differs, says }) => differs && !says));
    const wrong = shortestFirst(verdicts.filter(({ differs, says }) => !differs && says));
    const differing = verdicts.filter(({ differs }) => differs).length;
    if (process.env.PROPERTY_TEMPLATES)
      console.log(name, {
        texts: texts.length,
        differing,
        missed: missed.length,
        false: wrong.length,
      });
    expect(missed.slice(0, 5)).toEqual([]);
    // Now and then, a step that is misread happens to leave the same traces.
    expect(wrong.slice(Math.ceil(texts.length / 100))).toEqual([]);
    expect(differing).toBeGreaterThan(texts.length / 10);
    expect(differing).toBeLessThan(texts.length * 0.9);
  },
);
