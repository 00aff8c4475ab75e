import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TypeScriptParser from '@typescript-eslint/parser';
import { foldersAbove, hasSourceExtension } from '../folders.js';
import { linked } from '../javascript/parse-file.js';
import type { SourceFile } from '../javascript/source-file.js';
import { once } from '../memo.js';

const require = createRequire(import.meta.url);

/** Where the parser's helper package finds TypeScript, which npm may have hoisted away from ours. */
function typescriptOfHelper(): string | undefined {
  const chain = [
    '@typescript-eslint/parser',
    '@typescript-eslint/typescript-estree',
    'ts-api-utils',
    'typescript',
  ];
  try {
    return chain.reduce((from, name) => createRequire(from).resolve(name), import.meta.url);
  } catch {
    return undefined;
  }
}

/** Loaded on first use, as TypeScript takes longer to load than most projects take to check. */
const typescriptParser = once((): typeof TypeScriptParser => {
  const ours = require.resolve('typescript');
  const theirs = typescriptOfHelper() ?? ours;
  require(ours);
  // The helper crashes on TypeScript 7, so it is handed ours for as long as it takes to load.
  const original = require.cache[theirs];
  require.cache[theirs] = require.cache[ours];
  try {
    const parser: typeof TypeScriptParser = require('@typescript-eslint/parser');
    return parser;
  } finally {
    if (original) require.cache[theirs] = original;
    else Reflect.deleteProperty(require.cache, theirs);
  }
});

const hasTsconfigAbove = (file: string): boolean =>
  foldersAbove(file).some((folder) =>
    ['tsconfig.json', 'jsconfig.json'].some((name) => existsSync(path.join(folder, name))),
  );

/** Parses a file with type information, or says why that cannot be done. */
export function parseWithTypes(file: string, text: string): SourceFile | string {
  if (!hasSourceExtension(file) || !hasTsconfigAbove(file)) return 'it has no tsconfig.json';
  try {
    const { ast, scopeManager, services, visitorKeys } = typescriptParser().parseForESLint(text, {
      filePath: file,
      projectService: true,
      tsconfigRootDir: path.parse(file).root,
      sourceType: 'module',
    });
    return linked({
      path: file,
      text,
      ast,
      visitorKeys,
      scopeManager,
      parserServices: services,
      comments: () => ast.comments,
    });
  } catch (error) {
    const [message = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
    return message.includes('not found by the project service')
      ? 'no tsconfig.json includes it'
      : message;
  }
}
