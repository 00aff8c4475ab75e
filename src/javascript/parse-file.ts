import { createRequire } from 'node:module';
import type * as ScopeManager from '@typescript-eslint/scope-manager';
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { visitorKeys, type ParserOptions, type Span } from 'oxc-parser';
import { once } from '../memo.js';
import { shorten } from './excerpts.js';
import { addChildren, isNode } from './find-nodes.js';
import { TOO_DEEP } from './native-parser/messages.js';
import type { Request } from './native-parser/messages.js';
import { parseAhead, parseText } from './native-parser/parse-text.js';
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

function withScopes(
  { path, text, ast }: Pick<SourceFile, 'path' | 'text' | 'ast'>,
  spans: readonly Span[],
  isJavaScript: boolean,
): SourceFile {
  const options = { sourceType: 'module' as const, childVisitorKeys: visitorKeys };
  const scopeManager = isJavaScript
    ? javascriptScopes().analyze(ast, {
        ...options,
        ecmaVersion: 2026,
        jsx: true,
        ignoreEval: true,
      })
    : typescriptScopes().analyze(ast, { ...options, lib: [] });
  const comments = spans.map(({ start, end }): { range: Range } => ({ range: [start, end] }));
  return linked(
    { path, text, ast, visitorKeys, scopeManager, comments: () => comments },
    isJavaScript ? widenTemplateText : undefined,
  );
}

const requestFor = (file: string, text: string, dialect: ParserOptions): Request => ({
  file,
  text,
  options: { ...dialect, range: true, preserveParens: false },
});

/** Says that `parseFile` will soon be asked for this text. */
export function expectToParse(file: string, text: string): void {
  const [likeliest = {}] = dialectsOf(file);
  parseAhead(requestFor(file, text, likeliest));
}

function parse(file: string, text: string): SourceFile | ParseFailure {
  let failure: ParseFailure = { message: '', offset: -1 };
  for (const dialect of dialectsOf(file)) {
    const parsed = parseText(requestFor(file, text, dialect));
    if ('tree' in parsed) {
      const { tree: ast, comments } = parsed;
      if (!isProgram(ast)) throw new TypeError('The parser gave no program.');
      return withScopes({ path: file, text, ast }, comments, dialect.lang === 'jsx');
    }
    const {
      message,
      labels: [place],
    } = parsed.error;
    // A failure with no place is not one of syntax, so another dialect would fare no better.
    if (!place) return { message, offset: 0 };
    // The dialect that reads furthest is most likely the one that the file is in.
    const { start, end } = place;
    const token = message === 'Unexpected token' ? ` ${shorten(text.slice(start, end))}` : '';
    if (start > failure.offset)
      failure = { message: `${message}${token}`.trimEnd(), offset: start };
  }
  return failure;
}

/** Parses a file without a host. */
export function parseFile(file: string, text: string): SourceFile | ParseFailure {
  try {
    return parse(file, text);
  } catch (error) {
    // The scopes are built by recursion.
    if (error instanceof RangeError) return { message: TOO_DEEP, offset: 0 };
    throw error;
  }
}
