// Reads and runs the *.cases files. docs/contributing.md describes their format.
import { readFileSync } from 'node:fs';
import * as typescriptParser from '@typescript-eslint/parser';
import { Linter as Linter9 } from 'eslint9';
import { describe, expect, test } from 'vitest';
import { folderWith } from './folders.js';
import { analyzeLikeLint, applyEdit, asInESLint, fix, lint, preludeFor, rangeOf } from './lint.js';

const HOSTS = {
  'ESLint 10': {},
  'ESLint 9': { Host: Linter9 },
  'the TypeScript parser': { languageOptions: { parser: typescriptParser } },
};

/** `@ 0.19.0 0.21.0 {"options": ...}` gives one set-up for each version. */
function setupsOf(text) {
  const [, names, json = '{}'] = /^([^{]*)(\{.*)?$/.exec(text);
  return names
    .trim()
    .split(' ')
    .map((name) => {
      const [, library, version] = /^([a-z]*)@?(.*)$/.exec(name.replace('unknown', ''));
      const extra = JSON.parse(json);
      const settings = { ...(library && { library }), ...extra.settings };
      return { name, version: version || undefined, ...extra, settings };
    });
}

function parse(text) {
  const groups = [];
  let setups = [];
  for (const entry of text.trim().split(/\n+(?! {2,}\|)/)) {
    const [, keyword, rest] = /^ *(\S+) *([^]*)$/.exec(entry);
    const body = rest.replace(/\n {2,}\| ?/g, '\n').replaceAll('␍', '\r');
    const cases = groups.at(-1)?.cases;
    if (keyword === '#') groups.push({ title: body, cases: [] });
    else if (keyword === '@') setups = setupsOf(body);
    else if (keyword === 'fix') cases.at(-1).output = body;
    else if (keyword === 'try') cases.at(-1).suggestions.push(body);
    else if (keyword === 'with') cases.at(-1).files.push(body.split(/\s(.*)/s, 2));
    else if (keyword === 'says') cases.at(-1).says = body;
    else {
      const ids = keyword === 'ok' ? [] : keyword.split(',');
      cases.push({ setups, ids, marked: body, suggestions: [], files: [] });
    }
  }
  return groups;
}

function withMarks(code, messages) {
  const marks = messages.flatMap((message) => {
    const [start, end] = rangeOf(code, message);
    return [
      { range: [start, start], text: '«' },
      { range: [end, end], text: '»' },
    ];
  });
  return marks.sort((a, b) => a.range[0] - b.range[0]).reduceRight(applyEdit, code);
}

function check({ ids, marked, output, suggestions, says }, setup) {
  const snippet = marked.replace(/[«»]/g, '');
  const prelude = preludeFor(snippet, setup.settings.library);
  const code = prelude + snippet;
  const messages = lint(code, setup);
  expect(messages.map(({ messageId, message }) => messageId ?? message)).toEqual(ids);
  expect(withMarks(code, messages)).toBe(prelude + marked);
  for (const { message } of messages) expect(message).not.toMatch(/\{\{\w+\}\}|\uE000/);
  if (says) expect(messages[0].message).toContain(says);

  // A fix may tidy the import that the case was given.
  const snippetIn = (text) => (prelude ? text.slice(text.indexOf('\n') + 1) : text);
  const suggested = messages.flatMap((message) => message.suggestions ?? []);
  const results = suggested.map((suggestion) => applyEdit(code, suggestion.fix));
  expect(results.map(snippetIn)).toEqual(suggestions);
  const fixed = fix(code, setup).output;
  expect(snippetIn(fixed)).toBe(output ?? snippet);
  expect(fix(fixed, setup).output).toBe(fixed);
  for (const result of [fixed, ...results]) {
    expect(lint(result, setup).filter(({ fatal }) => fatal)).toEqual([]);
  }
}

function checkWithoutESLint({ marked }, setup) {
  const snippet = marked.replace(/[«»]/g, '');
  const code = preludeFor(snippet, setup.settings.library) + snippet;
  expect(analyzeLikeLint(code, setup).findings.map(asInESLint)).toEqual(lint(code, setup));
  expect(analyzeLikeLint(code, setup, true).output ?? code).toBe(fix(code, setup).output);
}

/** Defines a test for each case, which runs it on ESLint 10, and in the long run on every host. */
export function runCaseFile(file, chosen) {
  for (const { title, cases } of parse(readFileSync(file, 'utf8'))) {
    describe(title, () => {
      for (const each of cases) {
        test.each(each.setups)(`$name: ${each.marked.replace(/[$%]/g, '$&\u200B')}`, (setup) => {
          const isTypeScript = setup.filename?.endsWith('.ts');
          const hosts = isTypeScript
            ? [HOSTS['the TypeScript parser']]
            : Object.values(HOSTS).slice(0, process.env.ALL_HOSTS ? undefined : 1);
          const cwd =
            each.files.length > 0 ? folderWith(Object.fromEntries(each.files)) : undefined;
          for (const host of hosts) check(each, { cwd, ...chosen, ...host, ...setup });
          // The command line has no option for the language version.
          if (!setup.languageOptions)
            checkWithoutESLint(each, { cwd, ...chosen, ...hosts[0], ...setup });
        });
      }
    });
  }
}
