// Each rule claims that some code misbehaves. Here that code, and its remedy, really run.
// The claims are in claims/, where claim.ts says how to write one.
import { beforeAll, describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { applyEdit, fix, lint, preludeFor, ruleOf } from '../support/lint.js';
import { OTHER_RELEASES, runSnippets, RUNTIMES, setupFor } from '../support/runtimes.js';
import { REAL, SH_IS_BASH, TEXT } from './claims/claim.js';

const RELEASES = { ...RUNTIMES, ...OTHER_RELEASES };
const FILES = Object.values(import.meta.glob('./claims/*.ts', { eager: true }));
const TABLES = FILES.flatMap((file) => file.default ?? []);
const UNTRIED = FILES.flatMap((file) => file.UNTRIED ?? []);
const CLAIMS = TABLES.flatMap(Object.entries).flatMap(([rule, claims]) =>
  claims.map((claim) => ({ rule, ...claim })),
);

/** The faulty script, the rule's report on it, and the script as that report mends it. */
function scriptsOf({ rule, id, wrong, right, by }, runtime) {
  const setup = setupFor(runtime);
  const script = (code) => `${preludeFor(code, runtime.library)}${code};`;
  const faulty = script(wrong);
  const report = lint(faulty, setup).find(
    (each) => ruleOf(each) === rule && (!id || each.messageId === id),
  );
  if (report?.fix) return { faulty, report, mended: fix(faulty, setup).output };
  const suggestion = report?.suggestions?.find(({ messageId }) => !by || messageId === by);
  const mended = suggestion ? applyEdit(faulty, suggestion.fix) : right && script(right);
  return { faulty, report, suggestion, mended };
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
])('every message and suggestion of %s has a claim', (rule) => {
  const tried = CLAIMS.filter((claim) => claim.rule === rule).flatMap((claim) => [
    claim.id,
    scriptsOf(claim, RELEASES[claim.on[0]]).suggestion?.messageId,
  ]);
  const ids = Object.keys(plugin.rules[rule].meta.messages).filter((id) => !isShared(id));
  expect(ids.filter((id) => ![...tried, ...UNTRIED].includes(id))).toEqual([]);
});

describe.each([...new Set(CLAIMS.flatMap(({ on }) => on))])('on %s', (name) => {
  const runtime = RELEASES[name];
  const claims = CLAIMS.filter(({ on }) => on.includes(name));
  let scripts, outcomes;

  // One process runs them all.
  beforeAll(async () => {
    scripts = claims.map((claim) => scriptsOf(claim, runtime));
    const snippets = scripts.flatMap(({ faulty, mended = '' }, index) =>
      [faulty, mended].map((code) => ({
        code,
        values: { v: claims[index].v ?? TEXT },
        waits: true,
      })),
    );
    outcomes = await runSnippets(runtime, snippets);
  });

  for (const [index, claim] of claims.entries()) {
    const { rule, wrong, fault, calls = [], files = {}, meant = { calls, files } } = claim;
    test.skipIf(claim.needsDash && SH_IS_BASH)(`${rule}: ${wrong}`, () => {
      const { report, mended } = scripts[index];
      const [before, after] = outcomes.slice(index * 2);
      expect(report, 'the report').toBeDefined();
      if (fault) expect(partOf(before, fault), 'the fault').toEqual(fault);
      expect(partOf(before, meant), 'the fault').not.toEqual(meant);

      const isOffered = !!report.fix || !!report.suggestions?.length;
      expect(isOffered, 'whether the rule offers a remedy').toBe(!claim.right);
      expect(partOf(after, meant), mended).toEqual(meant);
      expect(lint(mended, setupFor(runtime)), mended).toEqual([]);
    });
  }
});

test('Bun reads quotes and backslashes as written', async () => {
  const code = `${preludeFor('', 'bun')}await $\`tool "a \${v}" 's/\\(a\\)/\\1/'\`;`;
  const [{ calls }] = await runSnippets(RUNTIMES.Bun, [{ code, values: { v: TEXT } }]);
  expect(lint(code)).toEqual([]);
  expect(calls).toEqual([['tool', `a ${TEXT}`, 's/\\(a\\)/\\1/']]);
});
