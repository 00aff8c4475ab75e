import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodeAt } from '../javascript/find-nodes.js';
import type { Range } from '../javascript/nodes.js';
import { countCommentsIn, type SourceFile } from '../javascript/source-file.js';
import { cachedFor } from '../memo.js';

export interface Edit {
  range: Range;
  text: string;
}

/** Edits, and whether they are certain enough to apply unseen. */
export interface Rewrite {
  edits: readonly Edit[];
  isSafe: boolean;
}

export const autofixOf = (rewrite: Rewrite | undefined): readonly Edit[] | undefined =>
  rewrite?.isSafe ? rewrite.edits : undefined;

export const suggestionOf = (rewrite: Rewrite | undefined): readonly Edit[] | undefined =>
  rewrite?.isSafe === false ? rewrite.edits : undefined;

export const insertAt = (position: number, text: string): Edit => ({
  range: [position, position],
  text,
});

export const replaceNode = (node: ES.Node, text: string): Edit => ({ range: node.range, text });

export function surround([start, end]: Range, before: string, after: string): Edit[] {
  return [insertAt(start, before), insertAt(end, after)];
}

const TIGHTLY_BOUND: ReadonlySet<`${ES.Node['type']}`> = new Set([
  'Identifier',
  'Literal',
  'TemplateLiteral',
  'MemberExpression',
  'CallExpression',
  'ArrayExpression',
  'ThisExpression',
  'TaggedTemplateExpression',
  'TSNonNullExpression',
]);

export const isTightlyBound = (node: ES.Node): boolean => TIGHTLY_BOUND.has(node.type);

/** Puts text around an expression, in parentheses unless it binds tighter than any operator. */
export function surroundOperand(node: ES.Node, before: string, after: string): Edit[] {
  const isTight =
    isTightlyBound(node) || (node.type === 'ChainExpression' && !after.startsWith('.'));
  return surround(node.range, isTight ? before : `${before}(`, isTight ? after : `)${after}`);
}

/** Removes all of `outer` but `inner`. Undefined when that would remove a comment. */
export function keepOnly(outer: ES.Node, inner: ES.Node): Edit[] | undefined {
  const losesComment = countCommentsIn(outer) > countCommentsIn(inner);
  if (losesComment || inner.type === 'SpreadElement') return undefined;
  const isAlone =
    outer.parent?.type === 'TemplateLiteral' || outer.parent?.type === 'VariableDeclarator';
  const isBare = isTightlyBound(inner) || (isAlone && inner.type !== 'SequenceExpression');
  return [
    { range: [outer.range[0], inner.range[0]], text: isBare ? '' : '(' },
    { range: [inner.range[1], outer.range[1]], text: isBare ? '' : ')' },
  ];
}

const quoteUsedIn = cachedFor((file: SourceFile): string => {
  for (const { index, 0: quote } of file.text.matchAll(/['"]/g)) {
    const { type, range } = nodeAt(file, index);
    if (type === 'Literal' && range[0] === index) return quote;
  }
  return "'";
});

/** A JavaScript string, in the quotes that the file's first string has. */
export function stringLiteral(file: SourceFile, text: string): string {
  const quote = quoteUsedIn(file);
  const json = JSON.stringify(text);
  return quote === '"' || text.includes("'")
    ? json
    : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

/** Puts what `code` spells in the place of `whole`, with `%` standing for its part `inner`. */
export function rebuildAround(whole: ES.Node, inner: ES.Node, code: string): Edit[] {
  const [head = '', tail = ''] = code.split('%');
  return [
    { range: [whole.range[0], inner.range[0]], text: head },
    { range: [inner.range[1], whole.range[1]], text: tail },
  ];
}

/** The `%` for a result whose member is to be read. */
export const asReceiver = ({ type }: ES.Node): string => (type === 'AwaitExpression' ? '(%)' : '%');

/** Several sets of edits as one, unless any is missing. */
export const allOf = (sets: readonly (readonly Edit[] | undefined)[]): Edit[] | undefined =>
  sets.every((set) => set !== undefined) ? sets.flat() : undefined;

export const byRange = (a: Edit, b: Edit): number =>
  a.range[0] - b.range[0] || a.range[1] - b.range[1];

/** Several edits as the one that ESLint makes of them. */
export function asOneEdit(text: string, edits: readonly Edit[]): Edit {
  const sorted = edits.toSorted(byRange);
  const start = sorted[0]?.range[0] ?? 0;
  let end = start;
  let replacement = '';
  for (const edit of sorted) {
    replacement += text.slice(end, edit.range[0]) + edit.text;
    end = edit.range[1];
  }
  return { range: [start, end], text: replacement };
}
