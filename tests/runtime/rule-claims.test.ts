// Each rule claims that some code misbehaves. Here that code, and its remedy, really run.
// The claims are in claims/, where claim.ts says how to write one.
import { beforeAll, describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { analyzeLikeLint, applyEdit, fix, lint, preludeFor, ruleOf } from '../support/lint.js';
import { HAS_TERMINAL, OTHER_RELEASES, runSnippets, RUNTIMES } from '../support/runtimes.js';
import { REAL, SH_IS_BASH, TEXT } from './claims/claim.js';

const RELEASES = { ...RUNTIMES, ...OTHER_RELEASES };
const FILES = Object.values(import.meta.glob('./claims/*.ts', { eager: true }));
const TABLES = FILES.flatMap((file) => file.default ?? []);
const UNTRIED = FILES.flatMap((file) => file.UNTRIED ?? []);
const CLAIMS = TABLES.flatMap(Object.entries).flatMap(([rule, claims]) =>
  claims.map((claim) => ({ rule, ...claim })),
);

/** The faulty script, the rule's report on it, and the script as that report mends it. */
function scriptsOf({ rule, id, wrong, right, by, settings }, runtime) {
  const setup = { version: runtime.version, settings: { library: runtime.library, ...settings } };
  const script = (code) => `${preludeFor(code, runtime.library)}${code};`;
  const faulty = script(wrong);
  const report = lint(faulty, setup).find(
    (each) => ruleOf(each) === rule && (!id || each.messageId === id),
  );
  if (report?.fix) return { setup, faulty, report, mended: fix(faulty, setup).output };
  const suggestion = report?.suggestions?.find(({ messageId }) => !by || messageId === by);
  const mended = suggestion ? applyEdit(faulty, suggestion.fix) : right && script(right);
  return { setup, faulty, report, suggestion, mended };
}

/** What an outcome has for the things that `wanted` speaks of, and any error. */
function partOf(outcome, wanted) {
  const all = { logged: [], ...outcome };
  return Object.fromEntries(['error', ...Object.keys(wanted)].map((key) => [key, all[key]]));
}

test('every rule has a claim that runs on the real command-stream', () => {
  const covered = new Set(CLAIMS.filter(({ on }) => on.includes(REAL)).map(({ rule }) => rule));
  expect(covered).toEqual(new Set(Object.keys(plugin.rules)));
});

/** A message that every rule has is about the linter, not about a library. */
const isShared = (id) => Object.values(plugin.rules).every(({ meta }) => id in meta.messages);

test.each([
  'no-ineffective-catch',
  'no-unreachable-status-check',
  'no-masked-failure',
  'no-floating-command',
  'no-unsupported-api',
  'no-misused-result',
  'no-lost-shell-state',
  'no-unexpanded-value',
  'no-misread-command',
  'no-bash-syntax',
  'valid-shell-syntax',
  'no-lost-escape',
  'no-option-injection',
  'no-interactive-command',
  'no-unportable-command',
])('every message and suggestion of %s has a claim', (rule) => {
  const tried = CLAIMS.filter((claim) => claim.rule === rule).flatMap((claim) => {
    const { report, suggestion } = scriptsOf(claim, RELEASES[claim.on[0]]);
    return [report?.messageId, suggestion?.messageId];
  });
  const ids = Object.keys(plugin.rules[rule].meta.messages).filter((id) => !isShared(id));
  expect(ids.filter((id) => ![...tried, ...UNTRIED].includes(id))).toEqual([]);
});

/** The run bears out what the evidence says that a program receives, or never gets to. */
function expectBorneOut({ summary, shown }, { calls, files, logged = [] }) {
  const texts = [...calls.flat(), ...Object.keys(files), ...logged];
  if (/never/.test(summary)) {
    expect(calls.map((call) => call.join(' ')).join('\n'), summary).not.toContain(shown);
  } else {
    const words = /\d arguments$/.test(summary) ? shown.slice(1, -1).split('] [') : [shown];
    expect(texts, summary).toEqual(expect.arrayContaining(words));
  }
}

const BATCHES = [...new Set(CLAIMS.flatMap(({ on }) => on))]
  .flatMap((name) =>
    [false, true].map((inTerminal) => ({
      title: inTerminal ? `${name}, in a terminal` : name,
      runtime: { ...RELEASES[name], inTerminal },
      claims: CLAIMS.filter(
        (claim) => claim.on.includes(name) && !!claim.inTerminal === inTerminal,
      ),
    })),
  )
  .filter(({ claims, runtime }) => claims.length > 0 && (HAS_TERMINAL || !runtime.inTerminal));

describe.each(BATCHES)('on $title', ({ runtime, claims }) => {
  let scripts, outcomes;

  // One process runs them all.
  beforeAll(async () => {
    scripts = claims.map((claim) => scriptsOf(claim, runtime));
    const snippets = scripts.flatMap(({ faulty, mended = '' }, index) =>
      [faulty, mended].map((code) => ({
        code,
        values: { v: claims[index].v ?? TEXT },
        waits: !runtime.inTerminal,
        asModule: claims[index].asModule,
      })),
    );
    outcomes = await runSnippets(runtime, snippets);
  });

  for (const [index, claim] of claims.entries()) {
    const { rule, wrong, fault, calls = [], files = {}, meant = { calls, files } } = claim;
    test.skipIf(claim.needsDash && SH_IS_BASH)(`${rule}: ${wrong}`, () => {
      const { setup, faulty, report, mended } = scripts[index];
      const [before, after] = outcomes.slice(index * 2);
      expect(report, 'the report').toBeDefined();
      if (fault) expect(partOf(before, fault), 'the fault').toEqual(fault);
      expect(partOf(before, meant), 'the fault').not.toEqual(meant);

      if (claim.shows) {
        const { findings } = analyzeLikeLint(faulty, { ...setup, rules: [rule] });
        expect(findings[0].evidence?.shown, 'the evidence').toBe(claim.shows);
        expectBorneOut(findings[0].evidence, before);
      }

      const isOffered = !!report.fix || !!report.suggestions?.length;
      expect(isOffered, 'whether the rule offers a remedy').toBe(!claim.right);
      expect(partOf(after, meant), mended).toEqual(meant);
      expect(lint(mended, setup), mended).toEqual([]);
    });
  }
});

test('Bun reads quotes and backslashes as written', async () => {
  const code = `${preludeFor('', 'bun')}await $\`tool "a \${v}" 's/\\(a\\)/\\1/'\`;`;
  const [{ calls }] = await runSnippets(RUNTIMES.Bun, [{ code, values: { v: TEXT } }]);
  expect(lint(code)).toEqual([]);
  expect(calls).toEqual([['tool', `a ${TEXT}`, 's/\\(a\\)/\\1/']]);
});
