import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folders.js';
import { applyEdit, lint, preludeFor, ruleOf } from '../support/lint.js';
import { runSnippets, runtimeIn, RUNTIMES, setupFor } from '../support/runtimes.js';
import { COMBINED_VALUES } from '../support/values.js';

const RELEASE = process.env.PROPERTY_RELEASE;
const REAL = RELEASE ? runtimeIn(RELEASE) : RUNTIMES['command-stream 0.7.1'];

const scriptFor = (template) => `${preludeFor('')}await $\`${template}\`;`;

const suggestionsFor = (template, setup) =>
  lint(scriptFor(template), setup).find((each) => ruleOf(each) === 'prefer-literal').suggestions;

test('before 0.20, stdin comes first, and literal() names its risk', () => {
  const ways = suggestionsFor('gh pr create --title ${w} --body ${v}', { version: '0.19.0' });
  expect(ways.map(({ desc }) => desc)).toEqual([
    'Send `v` on stdin, where nothing can alter it.',
    expect.stringMatching(/^Wrap it in literal\(\)\. Before 0\.20, .* the text can run\.$/),
  ]);
});

describe(`on the real command-stream ${REAL.version}`, () => {
  // The library takes the first three for settings, unless they come in a Buffer.
  const VALUES = ['inherit', 'ignore', 'pipe', '', null, 7, "'a b'", 'é\n\n', COMBINED_VALUES[1]];

  // `%` is the call that records the text, and the text itself follows the calls.
  test.each([
    ['gh release create v1 --notes ${v}', 'gh release create v1 --notes-file -; %'],
    ['git commit -am ${v}', 'git commit -a -F -; %'],
    ['gh api a -f body=${v}', 'gh api a -F body=@-; %'],
    ['git add .\ngit commit -m ${v}\ngit push', 'git add .; git commit -F -; %; git push'],
    ['test -d dir && git commit -m ${v} || true', 'git commit -F -; %'],
    ['git add *.txt; git commit -m ${v}', 'git add *.txt; git commit -F -; %'],
    ['(cd dir && git commit -m ${v})', 'git commit -F -; %'],
    ['gh pr create --body ${v} | sort', 'gh pr create --body-file -; %'],
    ['git commit -m Title -m ${v}', 'git commit -F -; %', 'Title\n\n'],
  ])('the suggestion for %s delivers every text', async (template, calls, lead = '') => {
    const [{ fix }] = suggestionsFor(template, setupFor(REAL));
    const code = applyEdit(scriptFor(template), fix);
    const outcomes = await runSnippets(
      REAL,
      VALUES.map((v) => ({ code, values: { v } })),
    );
    const meant = (v) =>
      calls
        .split('; ')
        .map((call) => (call === '%' ? ['sink', lead + (v ?? '')] : call.split(' ')));
    expect(outcomes).toEqual(VALUES.map((v) => ({ calls: meant(v), files: {} })));
  });
});

test.each([
  ['commit --allow-empty', 'log -1 --format=%B'],
  ['tag -f v1', 'tag -l --format=%(contents)'],
  ['notes add -f', 'notes show'],
])('the real git %s makes the same of paragraphs on stdin as of several -m', (write, read) => {
  const cwd = folderWith();
  const git = (words, more = [], input = '') =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a', ...words.split(' '), ...more], {
      cwd,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  git('init');
  git('commit --allow-empty -m first');
  git(write, ['-m', 'Title', '-m', '# Notes\n| a |\n']);
  const fromOptions = git(read);
  git(write, ['-m', 'other']);
  git(write, ['-F', '-'], 'Title\n\n# Notes\n| a |\n');
  expect(fromOptions).toContain('| a |');
  expect(git(read)).toBe(fromOptions);
});
