import { createRequire } from 'node:module';
import type { Linter } from 'eslint';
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
export const typescriptParser = once((): Linter.Parser => {
  const ours = require.resolve('typescript');
  const theirs = typescriptOfHelper() ?? ours;
  require(ours);
  // The helper crashes on TypeScript 7, so it is handed ours for as long as it takes to load.
  const original = require.cache[theirs];
  require.cache[theirs] = require.cache[ours];
  try {
    const parser: Linter.Parser = require('@typescript-eslint/parser');
    return parser;
  } finally {
    if (original) require.cache[theirs] = original;
    else Reflect.deleteProperty(require.cache, theirs);
  }
});
