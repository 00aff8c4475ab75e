import { createRequire } from 'node:module';
import type * as ScopeManager from '@typescript-eslint/scope-manager';
import type { TSESTree as ES } from '@typescript-eslint/utils';
import type * as Oxc from 'oxc-parser';
import { once } from '../memo.js';
import { childrenOf, isNode } from './find-nodes.js';
import { nestsTooDeeply } from './nesting.js';
import { registered, type SourceFile } from './source-file.js';

const require = createRequire(import.meta.url);

// Loaded on first use: most lints never look into another file.
const oxc = once((): typeof Oxc => require('oxc-parser'));
const scopes = once((): typeof ScopeManager => require('@typescript-eslint/scope-manager'));

const isProgram = (tree: unknown): tree is ES.Program => isNode(tree) && tree.type === 'Program';

function linkParents(file: SourceFile): void {
  const pending: ES.Node[] = [file.ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(file, node)) {
      child.parent = node;
      pending.push(child);
    }
  }
}

function parse(file: string, text: string): SourceFile | undefined {
  const { parseSync, visitorKeys } = oxc();
  const { program, errors, comments } = parseSync(file, text, {
    lang: /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx',
    sourceType: /\.c[jt]s$/.test(file) ? 'commonjs' : 'module',
    // The scope analysis expects TypeScript's fields on every tree.
    astType: 'ts',
    range: true,
    preserveParens: false,
  });
  const ast: unknown = program;
  if (errors.length > 0 || !isProgram(ast)) return undefined;
  const parsed = registered({
    path: file,
    text,
    ast,
    visitorKeys,
    scopeManager: scopes().analyze(ast, {
      sourceType: 'module',
      lib: [],
      childVisitorKeys: visitorKeys,
    }),
    comments: () => comments.map(({ start, end }) => ({ range: [start, end] })),
  });
  linkParents(parsed);
  return parsed;
}

/** Parses a file that the host has not. Undefined when it is no valid code, or nests too deeply. */
export function parseFile(file: string, text: string): SourceFile | undefined {
  try {
    return nestsTooDeeply(text) ? undefined : parse(file, text);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
