import { createRequire } from 'node:module';
import type * as ScopeManager from '@typescript-eslint/scope-manager';
import type { TSESTree as ES } from '@typescript-eslint/utils';
// Not on first use, as Yarn's Plug'n'Play cannot require() an ES module that has imports.
import { parseSync, visitorKeys, type ParserOptions } from 'oxc-parser';
import { once } from '../memo.js';
import { shorten } from './excerpts.js';
import { addChildren, isNode } from './find-nodes.js';
import { nestsTooDeeply } from './nesting.js';
import type { Range } from './nodes.js';
import { registered, type SourceFile } from './source-file.js';

const require = createRequire(import.meta.url);

// Loaded on first use: most lints never look into another file.
const javascriptScopes = once(
  (): { analyze(ast: ES.Program, options: object): SourceFile['scopeManager'] } =>
    require('eslint-scope'),
);
const typescriptScopes = once((): typeof ScopeManager =>
  require('@typescript-eslint/scope-manager'),
);

const isProgram = (tree: unknown): tree is ES.Program => isNode(tree) && tree.type === 'Program';

/** Why a text has no syntax tree. */
export interface ParseFailure {
  message: string;
  offset: number;
}

/** A tree as a parser gives it, made into a `SourceFile`. `prepare` meets every node once. */
export function linked(file: SourceFile, prepare?: (node: ES.Node) => void): SourceFile {
  const pending: ES.Node[] = [file.ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const first = pending.length;
    prepare?.(node);
    addChildren(file, node, pending);
    for (let index = first; index < pending.length; index++) {
      const child = pending[index];
      if (child) child.parent = node;
    }
  }
  return registered(file);
}

/** ESLint counts the delimiters as part of a template's text, and oxc does so only in TypeScript. */
function widenTemplateText(node: ES.Node): void {
  if (node.type === 'TemplateElement')
    node.range = [node.range[0] - 1, node.range[1] + (node.tail ? 1 : 2)];
}

/** The ways to read a file, likeliest first. Scripts for Bun or tsx may hold TypeScript under any name. */
function dialectsOf(file: string): ParserOptions[] {
  if (/\.d\.[cm]?ts$/i.test(file)) return [{ lang: 'dts' }];
  const isJavaScript = !/\.(?:[cm]?ts|tsx)$/i.test(file);
  const languages = isJavaScript
    ? (['jsx', 'ts'] as const)
    : [/x$/i.test(file) ? ('tsx' as const) : ('ts' as const)];
  const types = /\.c[jt]s$/i.test(file)
    ? (['commonjs', 'module'] as const)
    : (['module', 'commonjs'] as const);
  return languages.flatMap((lang) => types.map((sourceType) => ({ lang, sourceType })));
}

function parse(file: string, text: string): SourceFile | ParseFailure {
  let failure: ParseFailure = { message: '', offset: -1 };
  for (const dialect of dialectsOf(file)) {
    const result = parseSync(file, text, { ...dialect, range: true, preserveParens: false });
    const [error] = result.errors;
    const ast: unknown = error ? undefined : result.program;
    if (isProgram(ast)) {
      const isJavaScript = dialect.lang === 'jsx';
      const options = { sourceType: 'module' as const, childVisitorKeys: visitorKeys };
      const scopeManager = isJavaScript
        ? javascriptScopes().analyze(ast, {
            ...options,
            ecmaVersion: 2026,
            jsx: true,
            ignoreEval: true,
          })
        : typescriptScopes().analyze(ast, { ...options, lib: [] });
      const comments = result.comments.map(({ start, end }): { range: Range } => ({
        range: [start, end],
      }));
      return linked(
        { path: file, text, ast, visitorKeys, scopeManager, comments: () => comments },
        isJavaScript ? widenTemplateText : undefined,
      );
    }
    // The dialect that reads furthest is most likely the one that the file is in.
    const { start = 0, end = 0 } = error?.labels[0] ?? {};
    const token =
      error?.message === 'Unexpected token' ? ` ${shorten(text.slice(start, end))}` : '';
    if (start > failure.offset)
      failure = { message: `${error?.message}${token}`.trimEnd(), offset: start };
  }
  return failure;
}

/** Parses a file without a host. */
export function parseFile(file: string, text: string): SourceFile | ParseFailure {
  const tooDeep = { message: 'the code nests too deeply', offset: 0 };
  try {
    return nestsTooDeeply(text) ? tooDeep : parse(file, text);
  } catch (error) {
    if (error instanceof RangeError) return tooDeep;
    throw error;
  }
}
