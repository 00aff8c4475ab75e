import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { fix, lint, preludeFor, ruleOf } from '../support/lint.js';
import {
  REAL_WITH_LITERAL,
  runSnippets,
  runtimeIn,
  RUNTIMES,
  setupFor,
} from '../support/runtimes.js';
import { COMBINED_VALUES } from '../support/values.js';
import { awkwardValue, mistakeScenarios, ownParserScenarios, scenarios } from './grammar.js';
import { knownFaultOf } from './known-faults.js';

const TEMPLATES = Number(process.env.PROPERTY_TEMPLATES ?? 40);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
/** Stands in for the installed command-stream, to try the fixes on another release. */
const RELEASE = process.env.PROPERTY_RELEASE;
const REAL = RELEASE ? runtimeIn(RELEASE) : RUNTIMES['command-stream 0.7.1'];

const everywhere = (text) => ({ v: text, w: text, p: text });
const EVERYDAY = ['two words', "didn't"].map(everywhere);
const PLAIN = { v: '2', w: '3', p: '4' };

/** What a template that delivered the everyday values is tried with, besides its own. */
function hardValues(seed) {
  const mixed = fc.record({ v: awkwardValue, w: awkwardValue, p: awkwardValue });
  const combined = fc.constantFrom(...COMBINED_VALUES).map(everywhere);
  return [mixed, combined].flatMap((each) => fc.sample(each, { seed, numRuns: 4 }));
}

// The commands of a pipeline run side by side.
const inAnyOrder = (list) => list.map((each) => JSON.stringify(each)).sort();

/** How a value can fare, from worst to best. */
const [RAN, SPOILED, DELIVERED] = [0, 1, 2];

function fareOf(meant, { calls, files }) {
  if (calls.some(([program]) => program === 'ran')) return RAN;
  const isAsMeant =
    isDeepStrictEqual(inAnyOrder(calls), inAnyOrder(meant.calls)) &&
    isDeepStrictEqual(inAnyOrder(Object.keys(files)), inAnyOrder(meant.files));
  return isAsMeant ? DELIVERED : SPOILED;
}

/** Runs the `original` or the `output` of each scenario, with each set of values that `valuesFor` gives. */
async function runAll(runtime, all, form, valuesFor) {
  const trials = all.map((each, index) =>
    valuesFor(each, index).map((values) => ({
      code: each[form],
      values: { ...each.values, ...values },
    })),
  );
  const outcomes = (await runSnippets(runtime, trials.flat())).values();
  return trials.map((own, index) =>
    own.map(({ values }) => {
      const got = outcomes.next().value;
      return { values, got, fare: fareOf(all[index].meant(values), got) };
    }),
  );
}

const areDelivered = (trials) =>
  trials.length > 0 && trials.every(({ fare }) => fare === DELIVERED);

function lintAndFix(runtime, scenario) {
  const setup = runtime.setup ?? setupFor(runtime);
  const names = scenario.code.includes('quote(') ? '{ $, quote }' : '{ $ }';
  const original = preludeFor('', runtime.library).replace(/\{.*\}/, () => names) + scenario.code;
  const { output, messages } = fix(original, setup);
  return {
    ...scenario,
    original,
    output,
    reports: lint(original, setup),
    hasErrors: messages.some(
      ({ severity, ruleId }) => severity === 2 || ruleId.endsWith('no-misread-command'),
    ),
    warnsOfText: messages.some((message) => ruleOf(message) === 'prefer-literal'),
    isSettled: !messages.some(({ fatal }) => fatal) && fix(output, setup).output === output,
  };
}

const isFixed = ({ original, output }) => original !== output;

/** The property that a scenario breaks, or else how it came out. */
function verdictOn(runtime, each, { befores, afters, withPlainValues, worked }) {
  const [[before], [after]] = [befores, afters];
  if (!each.isSettled) return { broken: 'a second fix changes nothing', ...after };
  const worse = afters.find(({ fare }, index) => fare < befores[index].fare);
  if (worked && worse)
    return { broken: 'no value fares worse where everyday ones arrived', ...worse };
  if (after.fare === DELIVERED) return { tally: isFixed(each) ? 'fixed' : 'right as written' };
  // Only a fault that goes away with plain values is the values' own.
  const known = areDelivered(withPlainValues) && knownFaultOf(runtime, each.output, each.values);
  // Misplaced quotes spoil everyday values, but can by luck cancel a known fault for an odd one.
  if (before.fare === DELIVERED && (!known || known.mustNotFollowFix))
    return { broken: 'a fix keeps a working command working', ...after };
  const isReported = each.hasErrors || (each.warnsOfText && !areDelivered(withPlainValues));
  if (worse && (known || isReported))
    return { tally: after.fare === RAN ? 'worse: ran' : 'worse: spoiled' };
  if (isReported) return { tally: 'reported, and left to the author' };
  if (known) return { tally: known.name };
  return { broken: 'code with no error left delivers what was meant', ...after };
}

const TIMEOUT = { timeout: 120_000 + TEMPLATES * 1000 };

async function assertProperties(title, runtime, generator, seed) {
  const samples = fc.sample(generator, { seed: SEED * 100 + seed, numRuns: TEMPLATES });
  const all = samples.map((scenario) => lintAndFix(runtime, scenario));
  const run = (form, valuesFor) => runAll(runtime, all, form, valuesFor);

  const worked = (await run('original', (each) => (isFixed(each) ? EVERYDAY : []))).map(
    areDelivered,
  );
  const tried = (each, index) => [each.values, ...(worked[index] ? hardValues(SEED + index) : [])];
  const [befores, afters] = await Promise.all([run('original', tried), run('output', tried)]);
  const retried = await run('output', (_, index) =>
    afters[index][0].fare === DELIVERED ? [] : [PLAIN],
  );

  const failures = [];
  const tallies = {};
  for (const [index, each] of all.entries()) {
    const { broken, tally, values, got } = verdictOn(runtime, each, {
      befores: befores[index],
      afters: afters[index],
      withPlainValues: retried[index],
      worked: worked[index],
    });
    const { code, output, meant } = each;
    if (broken) failures.push({ broken, code, output, values, ...meant(values), got });
    else tallies[tally] = (tallies[tally] ?? 0) + 1;
  }
  if (process.env.PROPERTY_TEMPLATES) {
    const counts = {
      failures: failures.length,
      'worked before the fix': worked.filter(Boolean).length,
    };
    console.log(title, tallies, counts);
  }
  expect(failures.sort((a, b) => a.code.length - b.code.length).slice(0, 3)).toEqual([]);
  expect(tallies.fixed).toBeGreaterThan(0);
}

test(`fixes hold on the real command-stream ${REAL.version}`, TIMEOUT, () =>
  assertProperties(REAL.version, REAL, scenarios({ hasBash: false }), 0),
);

test.each([
  'a model of 0.11 to 0.19',
  'a model of 0.20',
  'a model of 0.21 and later',
  'zx',
  'zx 8.3',
])('fixes hold on %s', TIMEOUT, (name) => {
  // Each runtime gets templates of its own.
  const seed = Object.keys(RUNTIMES).indexOf(name);
  return assertProperties(
    name,
    RUNTIMES[name],
    scenarios({ hasBash: name.startsWith('zx') }),
    seed,
  );
});

// Few of the templates above both meet the library's own parser and work before the fix.
test.each([REAL.version, `>=${REAL.version}`])(
  'fixes for version %s hold where the real library parses',
  TIMEOUT,
  (version) => {
    const runtime = { ...REAL, setup: { version } };
    return assertProperties(`own parser, version ${version}`, runtime, ownParserScenarios(), 99);
  },
);

const [MODEL_OF_20, INSTALLED] = ['a model of 0.20', 'command-stream 0.7.1'];
const OTHER_RUNTIMES = Object.fromEntries(
  Object.entries(RUNTIMES).filter(([name]) => name !== INSTALLED),
);

test.each(
  Object.entries({
    [`the real command-stream ${REAL.version}`]: REAL,
    '0.7.1 with a model of literal()': REAL_WITH_LITERAL,
    ...OTHER_RUNTIMES,
    [`${MODEL_OF_20}, within a range`]: {
      ...RUNTIMES[MODEL_OF_20],
      setup: { version: '>=0.19.0' },
    },
  }),
)("every rule's fixes hold on %s", TIMEOUT, (name, runtime) =>
  assertProperties(`every rule, ${name}`, runtime, mistakeScenarios(runtime.library), 98),
);

test('those templates draw an autofix from every rule that has one', () => {
  const fixing = fc
    .sample(mistakeScenarios(), { seed: 1, numRuns: 300 })
    .flatMap((scenario) => lintAndFix(REAL_WITH_LITERAL, scenario).reports)
    .filter((report) => report.fix);
  const fixable = Object.keys(plugin.rules).filter((name) => plugin.rules[name].meta.fixable);
  expect(new Set(fixing.map(ruleOf))).toEqual(new Set(fixable));
});
