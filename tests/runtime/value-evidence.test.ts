// The evidence of a report comes from a model. Here each kind of sample runs on the real library.
import { beforeAll, describe, expect, test } from 'vitest';
import { analyzeLikeLint, preludeFor, ruleOf } from '../support/lint.js';
import { runSnippets, RUNTIMES, setupFor } from '../support/runtimes.js';
import { DAX, INSTALLED, REAL } from './claims/claim.js';

const QUOTING = [REAL, 'zx', 'execa', ...DAX];
const ESCAPED = `v.replace(/"/g, '\\\\"')`;

/** For each rule: the runtimes, the command, and how its evidence reads on the first runtime. */
const FAULTS = {
  'no-quoted-interpolation': [
    [QUOTING, '$`gh --notes "${v}"`', "With v = didn't, gh receives   'didn'\\''t'"],
    [QUOTING, "$`tool '${v}'`", "With v = didn't, the shell rejects the command"],
    [QUOTING, '$`tool "to ${v}" ${w}`', "tool receives   to 'didn'\\''t'"],
    [QUOTING, '$`tool "${dir}/a"`', 'With dir = /home/me/my project, tool receives'],
    [QUOTING, "$`tool '${dir}'`", 'tool receives 2 arguments   [/home/me/my] [project]'],
    [QUOTING, '$`tool "${"a b"}"`', "Here tool receives   'a b'"],
    [[...DAX, 'execa'], '$`tool "${version}"`', "With version = 1.2.3, tool receives   '1.2.3'"],
    [QUOTING, '$`tool "${url}"`', "With url = /items?page=2, tool receives   '/items?page=2'"],
    [[REAL], '$`tool a && tool "${v}"`', 'With v = '],
    [QUOTING, `$\`tool "\${${ESCAPED}}"\``, 'With v = '],
  ],
  'no-unsafe-raw': [
    [[REAL, 'Bun'], '$`tool ${{ raw: v }}`', 'With v = $(id), this command runs too   id'],
    [
      [REAL],
      "$`tool '${raw(v)}'`",
      "With v = '$(id)' (quotes included), this command runs too   id",
    ],
    [DAX, '$.raw`tool ${dir}`', 'tool receives 2 arguments'],
    [DAX, '$.raw`tool ${v}`', 'With v = a; id, this command runs too   id'],
    [DAX, '$.raw`tool "${v}"`', 'With v = a"; id; "b, this command runs too   id'],
    [['execa'], '$({ shell: true })`tool ${dir}/a.js`', '[/home/me/my] [project/a.js]'],
    [['execa'], '$({ shell: true })`gh --title ${"First draft"}`', '[First] [draft]'],
  ],
  'prefer-literal': [
    [
      [REAL],
      '$`gh --notes ${v}`',
      "With v = 'in quotes' (quotes included), gh receives   in quotes",
    ],
  ],
  'no-dynamic-command': [[[REAL], '$`${`tool ${v}`}`', 'this command runs too   id']],
  'no-script-interpolation': [
    [INSTALLED, '$`docker exec a sh -c ${`ls ${v}`}`', 'With v = $(id), sh receives   ls $(id)'],
    [INSTALLED, '$`gh api a --jq ${`.["${v}"]`}`', `gh receives   .["it's "new""]`],
    [['zx'], '$`gh api a --jq ${`.${version}`}`', `With version = it's "new", gh receives`],
  ],
  'no-unsafe-context': [[['zx', REAL], '$`tool \\\\${v}`', 'With v = ']],
  'no-joined-arguments': [
    [INSTALLED, '$`git clone ${"--depth 1"} a`', 'Here git receives one argument   --depth 1'],
    [INSTALLED, '$`git log ${["--all", w].join(" ")}`', 'Here git receives one argument   --all w'],
  ],
  'no-empty-argument': [
    [INSTALLED, '$`git push ${[].length ? "--force" : ""} a`', 'git receives an empty argument'],
    [['zx', 'Bun'], '$`git push ${[].length ? "--force" : undefined}`', 'receives   undefined'],
  ],
  'no-double-escaping': [
    [INSTALLED, `$\`tool \${${ESCAPED}}\``, 'With v = say "hi", tool receives   say \\"hi\\"'],
    [INSTALLED, '$`tool ${`--include="${w}"`}`', 'Here tool receives   --include="w"'],
    [
      INSTALLED.toReversed(),
      '$`gh --title ${JSON.stringify(String(v))}`',
      `gh receives   "didn't"`,
    ],
  ],
  'no-unexpanded-value': [[INSTALLED, '$`git -C ${"~/a"} pull`', 'Here git receives   ~/a']],
};

const CASES = Object.entries(FAULTS).flatMap(([rule, faults]) =>
  faults.map(([on, command, reads]) => ({ rule, on, command, reads })),
);

function evidenceFor(rule, code, setup) {
  const { findings } = analyzeLikeLint(code, setup);
  return findings.find((finding) => ruleOf(finding) === rule)?.evidence;
}

describe.each(INSTALLED)('on %s', (name) => {
  const runtime = RUNTIMES[name];
  const cases = CASES.filter(({ on }) => on.includes(name));
  let evidence, outcomes;

  beforeAll(async () => {
    const script = (command, start = '') =>
      `${preludeFor('', runtime.library)}${start}await ${command};`;
    evidence = cases.map(({ rule, command }) =>
      evidenceFor(rule, script(command), setupFor(runtime)),
    );
    const snippets = cases.map(({ command }, index) => {
      const { v, w, dir, url, version, 'String(v)': text } = evidence[index]?.samples ?? {};
      const start = `const { dir, url, version } = ${JSON.stringify({ dir, url, version })}; `;
      return { code: script(command, start), values: { v: v ?? text, w } };
    });
    outcomes = await runSnippets(runtime, snippets);
  });

  for (const [index, { rule, on, command, reads }] of cases.entries()) {
    test(`${rule}: ${command}`, () => {
      expect(evidence[index], 'the evidence').toBeDefined();
      const { summary, shown, calls } = evidence[index];
      if (name === on[0]) expect(`${summary}   ${shown}`).toContain(reads);
      const real = outcomes[index].calls;
      if (calls) expect(real).toEqual(expect.arrayContaining(calls));
      else expect(real, summary).toEqual([]);
    });
  }
});

describe('where the model cannot say, there is no evidence', () => {
  test.each([
    ['no-double-escaping', '$`tool ${shellEscape(v)}`'],
    ['no-quoted-interpolation', '$`tool "$HOME/${"a b"}"`'],
    ['no-quoted-interpolation', '$`tool "${Number(v)}"`'],
  ])('%s: %s', (rule, command) => {
    const code = `${preludeFor('', 'zx')}await ${command};`;
    const { findings } = analyzeLikeLint(code, { settings: { library: 'zx' } });
    expect(findings.map(ruleOf)).toEqual([rule]);
    expect(findings[0].evidence).toBeUndefined();
  });
});

test('a fault of only some releases in a range names one of them', () => {
  const code = `${preludeFor('')}await $\`tool "\${v}"\`;`;
  const { summary } = evidenceFor('no-quoted-interpolation', code, { version: '>=0.19.0' });
  expect(summary).toBe("On 0.19.0, with v = didn't, tool receives");
});

test('a string that is run as it stands is shown as the command line', async () => {
  const runtime = RUNTIMES[REAL];
  const code = `${preludeFor('')}await $(\`tool \${v}\`);`;
  const { shown, samples } = evidenceFor('no-dynamic-command', code, setupFor(runtime));
  const [{ calls }] = await runSnippets(runtime, [{ code, values: samples }]);
  expect(shown).toBe('tool $(id)');
  expect(calls).toEqual([['id'], ['tool']]);
});

test.each([REAL, 'zx'])('a here-document on %s holds what is shown', async (name) => {
  const runtime = RUNTIMES[name];
  const code = `${preludeFor('', runtime.library)}await $\`sink <<EOF\n\${v}\nEOF\`;`;
  const { shown, samples } = evidenceFor('no-unsafe-context', code, setupFor(runtime));
  const [{ calls }] = await runSnippets(runtime, [{ code, values: samples }]);
  expect(shown).not.toBe(samples.v);
  expect(calls).toEqual([['sink', `${shown}\n`]]);
});
