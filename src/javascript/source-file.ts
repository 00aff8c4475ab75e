import type { TSESLint, TSESTree as ES } from '@typescript-eslint/utils';

/** One version of a file, parsed. Each node has its `parent` and `range`. */
export interface SourceFile {
  path: string;
  text: string;
  ast: ES.Program;
  visitorKeys: Readonly<Record<string, readonly string[] | undefined>>;
  scopeManager: Pick<TSESLint.Scope.ScopeManager, 'acquire' | 'getDeclaredVariables'>;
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
