import path from 'node:path';
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { relativePath } from '../folders.js';
import { contains, fileOf, lineOf, sourceTextOf, type SourceFile } from './source-file.js';

const EXCERPT_LENGTH = 40;

/** Text cut to one short line, for a message. */
export function shorten(text: string): string {
  const line = text.slice(0, EXCERPT_LENGTH * 8).replace(/\s+/g, ' ');
  if (line.length <= EXCERPT_LENGTH) return line;
  const characters = Array.from(line);
  if (characters.length <= EXCERPT_LENGTH) return line;
  return `${characters.slice(0, EXCERPT_LENGTH - 3).join('')}...`;
}

export const excerptOf = (node: ES.Node): string =>
  // The range of a declared name takes in its type annotation.
  shorten(node.type === 'Identifier' ? node.name : sourceTextOf(node));

/** Many files of a project can have one name, such as index.js. */
export const nameSeenFrom = (file: SourceFile, from: SourceFile): string =>
  relativePath(path.dirname(from.path), file.path);

/** Where a node stands, as seen from another: nothing, " (line 3)" or " (git.js:3)". */
export function placeNote(node: ES.Node, seenFrom: ES.Node): string {
  const file = fileOf(node);
  const line = lineOf(node);
  if (file !== fileOf(seenFrom)) return ` (${nameSeenFrom(file, fileOf(seenFrom))}:${line})`;
  return contains(seenFrom, node) || line === lineOf(seenFrom) ? '' : ` (line ${line})`;
}
