// Several places with one cause are one report, and every report says when it strikes.
import { expect, test } from 'vitest';
import { analyzeLikeLint, lint, preludeFor } from '../support/lint.js';

const ZX = { settings: { library: 'zx' } };

const script = (...lines) => `${preludeFor('', 'zx')}${lines.join('\n')}`;
const placesOf = ({ related = [] }) => related.map(({ line, label }) => `${line} ${label}`);

const USES = [
  "const depth = '--depth 1';",
  'await $`git clone ${depth} a`;',
  'await $`git fetch ${depth}`;',
  'await $`git pull ${depth}`;',
];

test('the other uses of a value, and where it is made, are related places', () => {
  const { findings } = analyzeLikeLint(script(...USES), ZX);
  expect(findings.map(({ line }) => line)).toEqual([3]);
  expect(findings[0].message).toMatch(/Also on lines 4 and 5\.$/);
  expect(placesOf(findings[0])).toEqual([
    '2 The value is made here',
    '4 The same fault',
    '5 The same fault',
  ]);
});

test('a message names three other lines at most', () => {
  const [{ message }] = lint(script(...USES, ...USES.slice(1)), ZX);
  expect(message).toMatch(/Also on lines 4, 5, 6 and 2 more\.$/);
});

test.each([1, 2, 3])('a comment that disables use %i hides no other, and is not unused', (use) => {
  const comment = ' // eslint-disable-line command-stream/no-joined-arguments';
  const code = script(...USES.map((line, index) => (index === use ? line + comment : line)));
  const [first, second] = [3, 4, 5].filter((line) => line !== use + 2);
  const expected = [{ line: first, message: expect.stringMatching(`Also on line ${second}\\.$`) }];
  expect(lint(code, ZX)).toMatchObject(expected);
  expect(analyzeLikeLint(code, ZX).findings).toMatchObject(expected);
});

test('the calls of a helper are one report, which points into the helper', () => {
  const code = script(
    'const check = (line) => $`cd a && ${line}`;',
    "await check('npm test');",
    "await check('npm run lint');",
  );
  const [finding, ...others] = analyzeLikeLint(code, ZX).findings;
  expect(others).toEqual([]);
  expect(placesOf(finding)).toEqual(['2 The argument ends up here', '4 The same fault']);
  expect(finding.rewrites).toMatchObject([{ safety: 'unsafe', risk: expect.any(String) }]);
});

test('input is traced to where it gets into the script', () => {
  const code = script('const name = process.argv[2];', 'await $`sed s/a/${name}/ f`;');
  expect(analyzeLikeLint(code, ZX).findings.map(placesOf)).toEqual([
    ['2 The value comes from here'],
  ]);
});

test.each([
  ['every-run', '2.0.0', "await $`git clone ${'--depth 1'} a`;"],
  ['on-failure', '2.0.0', 'try { await $`npm publish`; } catch { process.exit(1); }'],
  ['shown-value', '2.0.0', 'await $`tool ${raw(process.argv[2])}`;'],
  ['some-value', '2.0.0', 'await $`tool ${raw(config.peer)}`;'],
  ['other-version', '>=0.19.0', 'await $`tool "${process.argv[2]}"`;'],
  ['never', '2.0.0', 'await $`gh --notes ${notes}`;'],
])(
  'a fault that strikes as %s is in bugs only if the gate takes that',
  (strikes, version, line) => {
    const code = preludeFor('') + line;
    const kindsIn = (preset) =>
      analyzeLikeLint(code, { version, preset }).findings.map((finding) => finding.strikes);
    expect(kindsIn('recommended')).toEqual([strikes]);
    const isInGate = ['every-run', 'on-failure', 'shown-value'].includes(strikes);
    expect(kindsIn('bugs')).toEqual(isInGate ? [strikes] : []);
  },
);

test.each([
  ['a plain load', "const { $ } = await use('command-stream');"],
  ['a load of the latest tag', "const { $ } = await use('command-stream@latest');"],
])('with %s, no message speaks of old releases', (_, load) => {
  const messages = lint(`${load}\nawait $\`cat "\${file}"\`;\nawait $\`gh --notes \${notes}\`;`);
  expect(messages.map(({ messageId }) => messageId)).toEqual(['redundant', 'convention']);
  expect(messages[0].message).toContain('command-stream@latest');
});
