import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Linter } from 'eslint';
import { foldersAbove } from '../folders.js';
import { typescriptParser } from './typescript-parser.js';

export type Dialect = () => Linter.LanguageOptions;

const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/i;
const JAVASCRIPT_FILE = /\.(?:[cm]?js|jsx)$/i;

export const hasSourceExtension = (file: string): boolean =>
  TYPESCRIPT_FILE.test(file) || JAVASCRIPT_FILE.test(file);

const javascript =
  (sourceType: 'module' | 'commonjs', jsx: boolean): Dialect =>
  () => ({ sourceType, parserOptions: { ecmaFeatures: { jsx } } });

const typescript: Dialect = () => ({ parser: typescriptParser() });

/** The ways to parse a file without types, likeliest first. */
export function languagesOf(file: string): Dialect[] {
  if (TYPESCRIPT_FILE.test(file)) return [typescript];
  // JSX slows the parser down, so most files are tried without it first.
  const dialects = [
    javascript(/\.cjs$/i.test(file) ? 'commonjs' : 'module', /\.jsx$/i.test(file)),
    javascript('module', true),
    javascript('commonjs', true),
  ];
  // The last resort also reads decorators, import assertions and scripts for Bun or tsx.
  return [...dialects, typescript];
}

const hasTsconfigAbove = (file: string): boolean =>
  foldersAbove(file).some((folder) =>
    ['tsconfig.json', 'jsconfig.json'].some((name) => existsSync(path.join(folder, name))),
  );

/** The way to parse a file with types, if some tsconfig could cover it. */
export function typedLanguageOf(file: string): Dialect | undefined {
  if (!hasSourceExtension(file) || !hasTsconfigAbove(file)) return undefined;
  const parserOptions = { projectService: true, tsconfigRootDir: path.parse(file).root };
  return () => ({ parser: typescriptParser(), parserOptions });
}
