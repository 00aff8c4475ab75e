// Each rule claims that some code misbehaves. Here that code, and its remedy, really run.
import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { fix, lint, preludeFor, ruleOf } from '../support/lint.js';
import { runSnippets, RUNTIMES, setupFor } from '../support/runtimes.js';

const REAL = 'command-stream 0.7.1';
const [OLD, MIDDLE, NEW] = ['0.11 to 0.19', '0.20', '0.21 and later'].map(
  (each) => `a model of ${each}`,
);
const STREAM = [REAL, OLD, MIDDLE, NEW];
const DAX = ['dax 0.44', 'dax 0.50'];
const ALL = [...STREAM, 'zx', 'execa', ...DAX, 'Bun'];

const TEXT = "it's $(ran) here";

/** Without `right`, the autofix supplies it. `calls` or `files` say what is meant. */
const CLAIMS = {
  'no-quoted-interpolation': [
    { on: [REAL, OLD, 'zx', 'execa', ...DAX], wrong: '$`tool "${v}"`', calls: [['tool', TEXT]] },
    {
      on: [REAL, OLD, 'zx', 'execa', ...DAX],
      wrong: "$`tool 'a ${v}'`",
      calls: [['tool', `a ${TEXT}`]],
    },
    { on: DAX, wrong: '$`say a > "${v}.txt"`', files: { [`${TEXT}.txt`]: 'a' } },
    { on: DAX, wrong: '$`tool "${v}~1"`', calls: [['tool', `${TEXT}~1`]] },
  ],
  'no-unsafe-raw': [
    {
      on: [...STREAM, 'Bun'],
      wrong: '$`tool ${{ raw: v }}`',
      right: '$`tool ${v}`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
    {
      on: DAX,
      wrong: '$`tool ${$.rawArg(v)}`',
      right: '$`tool ${v}`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
    {
      on: DAX,
      wrong: '$.raw`tool ${v}`',
      right: '$`tool ${v}`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
  ],
  'prefer-literal': [
    {
      on: [OLD, MIDDLE],
      wrong: '$`gh --notes ${v}`',
      v: `"' ; ran ; '"`,
      calls: [['gh', '--notes', `"' ; ran ; '"`]],
    },
    {
      on: [REAL],
      wrong: '$`gh --notes ${v}`',
      right: '$({ stdin: v })`sink`',
      v: "'a b'",
      meant: ({ calls }) => calls[0]?.at(-1) === "'a b'",
    },
  ],
  'no-dynamic-command': [
    {
      on: STREAM,
      wrong: '$`${`tool ${v}`}`',
      right: '$`tool ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
    {
      on: STREAM,
      wrong: '$(`tool ${v}`)',
      right: '$`tool ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
    {
      on: STREAM,
      wrong: 'sh(`tool ${v}`)',
      right: '$`tool ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
  ],
  'no-script-interpolation': [
    {
      on: ALL,
      wrong: '$`sh -c ${`tool ${v}`}`',
      right: '$`sh -c ${\'tool "$1"\'} sh ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
  ],
  'no-unsafe-context': [
    {
      on: [...STREAM, 'zx'],
      wrong: '$`sink <<EOF\n${v}\nEOF`',
      right: "$`printf '%s\\\\n' ${v} | sink`",
      v: 'a $(ran)',
      calls: [['sink', 'a $(ran)\n']],
    },
    {
      on: [...STREAM, 'dax 0.50'],
      wrong: '$`tool # ${v}`',
      right: '$`tool`',
      v: 'a\nran\n#',
      calls: [['tool']],
    },
    {
      on: [...STREAM, 'zx'],
      wrong: '$`tool $((${v}))`',
      right: '$`tool $((${Number(v) || 0}))`',
      v: '$(ran)',
      calls: [['tool', '0']],
    },
    {
      on: [MIDDLE, NEW],
      wrong: '$`tool "$(say ${v})"`',
      right: '$`a=$(say ${v}); tool "$a"`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
    {
      on: [MIDDLE, NEW],
      wrong: "$`# don't\ntool ${v}`",
      right: '$`# do not\ntool ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
  ],
  'no-joined-arguments': [
    {
      on: ALL,
      wrong: "$`tool ${[v, '-a'].join(' ')}`",
      right: "$`tool ${[v, '-a']}`",
      calls: [['tool', TEXT, '-a']],
    },
    {
      on: ['zx', 'execa', ...DAX, 'Bun'],
      wrong: "$`${'git status'}`",
      right: "$`${['git', 'status']}`",
      calls: [['git', 'status']],
    },
  ],
  'no-empty-argument': [
    { on: ALL, wrong: "$`tool ${v ? '' : '--all'} a`", calls: [['tool', 'a']] },
    { on: ALL, wrong: "$`tool ${v === 'x' && '--all'} a`", calls: [['tool', 'a']] },
    { on: ALL, wrong: "$`${v ? '' : 'sudo'} tool a`", calls: [['tool', 'a']] },
  ],
  'no-double-escaping': [
    { on: [...STREAM, 'zx'], wrong: '$`tool ${quote(v)}`', calls: [['tool', TEXT]] },
    {
      on: ALL,
      wrong: '$`tool ${v.replace(/"/g, \'\\\\"\')}`',
      right: '$`tool ${v}`',
      v: 'a "b"',
      calls: [['tool', 'a "b"']],
    },
  ],
  'valid-shell-syntax': [
    {
      on: ALL,
      wrong: '$`docker --format {{json .State}}`',
      calls: [['docker', '--format', '{{json .State}}']],
    },
    {
      on: [...STREAM, 'zx', ...DAX, 'Bun'],
      wrong: "$`tool don't`",
      right: '$`tool "don\'t"`',
      calls: [['tool', "don't"]],
    },
    {
      on: [...STREAM, 'zx'],
      wrong: '$`sink <<EOF\na\n EOF`',
      right: '$`sink <<EOF\na\nEOF`',
      calls: [['sink', 'a\n']],
    },
    { on: ['execa'], wrong: '$`tool "a b"`', right: "$`tool ${'a b'}`", calls: [['tool', 'a b']] },
    {
      on: ['execa'],
      wrong: '$`tool && git`',
      right: '$`tool`; await $`git`',
      calls: [['tool'], ['git']],
    },
    {
      on: [...DAX, 'Bun'],
      wrong: '$`for a in b; do tool $a; done`',
      right: '$`tool b`',
      calls: [['tool', 'b']],
    },
  ],
  'no-lost-escape': [
    {
      on: [...STREAM, 'zx', ...DAX],
      wrong: "$`tool 'a\\.b'`",
      right: "$`tool 'a\\\\.b'`",
      calls: [['tool', 'a\\.b']],
    },
    {
      on: [...STREAM, 'zx', ...DAX],
      wrong: "$`tool 's/\\(a\\)/\\1/'`",
      calls: [['tool', 's/\\(a\\)/\\1/']],
    },
    { on: ['execa'], wrong: '$`tool a\\.b`', right: '$`tool a\\\\.b`', calls: [['tool', 'a\\.b']] },
  ],
  'no-echo-redirect': [
    {
      on: STREAM,
      wrong: '$`echo ${v} > notes`',
      right: "$`printf '%s\\\\n' ${v} > notes`",
      v: '-n',
      files: { notes: '-n\n' },
    },
    {
      on: [REAL],
      wrong: '$`echo ${v} > notes`',
      right: "$`printf '%s\\\\n' ${v} > notes`",
      v: 'a b',
      files: { notes: 'a b\n' },
    },
    {
      on: [REAL],
      wrong: '$`echo "done=true" >> notes`',
      right: "$`printf '%s\\\\n' done=true >> notes`",
      files: { notes: 'done=true\n' },
    },
    {
      on: STREAM,
      wrong: '$`echo ${v} | sink`',
      right: "$`printf '%s\\\\n' ${v} | sink`",
      v: '-n',
      calls: [['sink', '-n\n']],
    },
  ],
  'no-ineffective-catch': [
    {
      on: STREAM,
      wrong: '$`fail`.catch(() => $`tool`)',
      right: '$`fail`.then(({ code }) => code && $`tool`)',
      calls: [['fail'], ['tool']],
    },
  ],
};

test('every rule has a claim that runs on the real command-stream', () => {
  const covered = Object.keys(CLAIMS).filter((rule) =>
    CLAIMS[rule].some(({ on }) => on.includes(REAL)),
  );
  expect(covered).toEqual(Object.keys(plugin.rules));
});

describe.each(Object.keys(RUNTIMES))('on %s', (name) => {
  const runtime = RUNTIMES[name];
  const setup = setupFor(runtime);
  const claims = Object.entries(CLAIMS).flatMap(([rule, all]) =>
    all.filter(({ on }) => on.includes(name)).map((claim) => [rule, claim.wrong, claim]),
  );

  const script = (code) => `${preludeFor(code, runtime.library)}await ${code};`;
  const remedyOf = ({ wrong, right }) => (right ? script(right) : fix(script(wrong), setup).output);
  let outcomes;

  // One process runs them all.
  beforeAll(async () => {
    const snippets = claims.flatMap(([, , claim]) =>
      [script(claim.wrong), remedyOf(claim)].map((code) => ({
        code,
        values: { v: claim.v ?? TEXT },
      })),
    );
    outcomes = await runSnippets(runtime, snippets);
  });

  test.each(claims.map((each, index) => [...each, index]))(
    '%s: %s',
    (rule, wrong, claim, index) => {
      const { calls = [], files = {}, meant } = claim;
      expect(lint(script(wrong), setup).map(ruleOf)).toContain(rule);
      expect(lint(remedyOf(claim), setup)).toEqual([]);

      const isMeant = meant ?? ((outcome) => isDeepStrictEqual(outcome, { calls, files }));
      expect(outcomes[index * 2]).not.toSatisfy(isMeant);
      expect(outcomes[index * 2 + 1]).toSatisfy(isMeant);
    },
  );
});

test('Bun reads quotes and backslashes as written', async () => {
  const code = `${preludeFor('', 'bun')}await $\`tool "a \${v}" 's/\\(a\\)/\\1/'\`;`;
  const [{ calls }] = await runSnippets(RUNTIMES.Bun, [{ code, values: { v: TEXT } }]);
  expect(lint(code)).toEqual([]);
  expect(calls).toEqual([['tool', `a ${TEXT}`, 's/\\(a\\)/\\1/']]);
});
