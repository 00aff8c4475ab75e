import type { TSESLint, TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor } from '../memo.js';
import type { Range } from './nodes.js';
import { locatorFor, type Position } from './positions.js';

/** One version of a file, parsed. Each node has its `parent` and `range`. */
export interface SourceFile {
  path: string;
  text: string;
  ast: ES.Program;
  visitorKeys: Readonly<Record<string, readonly string[] | undefined>>;
  scopeManager: Pick<TSESLint.Scope.ScopeManager, 'acquire' | 'getDeclaredVariables'>;
  comments(): readonly { range: Range }[];
  /** What the parser offers besides, such as types. */
  parserServices?: unknown;
}

/** An entry is dropped together with its tree. */
const filesByTree = new WeakMap<ES.Node, SourceFile>();

/** Lets every node of the file lead back to it, so that a trace can go from one file into another. */
export function registered(file: SourceFile): SourceFile {
  filesByTree.set(file.ast, file);
  return file;
}

export function fileOf(node: ES.Node): SourceFile {
  while (node.parent) node = node.parent;
  const file = filesByTree.get(node);
  if (!file) throw new TypeError(`A ${node.type} node belongs to no file.`);
  return file;
}

export const sourceTextOf = (node: ES.Node): string => fileOf(node).text.slice(...node.range);

const locatorOf = cachedFor(({ text }: SourceFile) => locatorFor(text));

export const positionIn = (file: SourceFile, offset: number): Position => locatorOf(file)(offset);

export function extentIn(
  file: SourceFile,
  [start, end]: Range,
): Position & { endLine: number; endColumn: number } {
  const { line: endLine, column: endColumn } = positionIn(file, end);
  return { ...positionIn(file, start), endLine, endColumn };
}

export const lineOf = (node: ES.Node): number => positionIn(fileOf(node), node.range[0]).line;

/** For two nodes of one file. */
export const encloses = (outer: ES.Node, inner: ES.Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

export const contains = (outer: ES.Node, inner: ES.Node): boolean =>
  encloses(outer, inner) && fileOf(outer) === fileOf(inner);

/** The comments in a node, or in another range of its file. */
export const countCommentsIn = (node: ES.Node, [start, end] = node.range): number =>
  fileOf(node)
    .comments()
    .filter(({ range }) => start <= range[0] && range[1] <= end).length;

/** Where the next token after a node starts, past any closing parentheses. */
export function offsetAfter(node: ES.Node): number {
  const gap = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;
  gap.lastIndex = node.range[1];
  gap.test(fileOf(node).text);
  return gap.lastIndex;
}
