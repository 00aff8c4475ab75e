import * as parser from '@typescript-eslint/parser';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folders.js';
import { fix, lint, preludeFor } from '../support/lint.js';

const FILES = {
  'tsconfig.json': { compilerOptions: { strict: true, types: [], lib: ['es2020'] } },
  'data.ts': `export const FLAGS = '-a -b';
    type Job = { mode: 'a' | 'b'; count: number; title: string; note?: string; list: string[] };
    export declare const job: ReturnType<() => Job>;`,
};

function setUp(body) {
  const code = `${preludeFor('')}import { FLAGS, job } from './data';\n${body}`;
  const cwd = folderWith({ ...FILES, 'script.ts': code });
  const untyped = { cwd, filename: 'script.ts', version: '0.19.0', languageOptions: { parser } };
  const parserOptions = {
    project: 'tsconfig.json',
    tsconfigRootDir: cwd,
    disallowAutomaticSingleRunInference: true,
  };
  return { code, untyped, typed: { ...untyped, languageOptions: { parser, parserOptions } } };
}

const lastLine = ({ output }) => output.split('\n').at(-1);

test('types prove literal unions and numbers harmless', () => {
  const { code, typed, untyped } = setUp(
    'raw(FLAGS); raw(job.mode); raw(`${job.count}`); raw(job.title);',
  );
  expect(lint(code, untyped)).toHaveLength(3);
  expect(lint(code, typed).map(({ message }) => message)).toEqual([
    expect.stringContaining('`job.title`'),
  ]);
});

test('types tell which values need a default', () => {
  const { code, typed } = setUp('$`gh --title ${job.title} --notes ${job.note}`');
  expect(lastLine(fix(code, { ...typed, version: '0.20.4' }))).toBe(
    "$`gh --title ${literal(job.title)} --notes ${literal(job.note ?? '')}`",
  );
});

test('types keep an array from being autofixed', () => {
  const { code, typed } = setUp('await $`tool "${job.list}"`');
  const { output, messages } = fix(code, typed);
  expect(output).toBe(code);
  expect(messages[0].suggestions.map(({ messageId }) => messageId)).toEqual([
    'passItems',
    'joinItems',
  ]);
});
