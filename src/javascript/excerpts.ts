import type { TSESTree as ES } from '@typescript-eslint/utils';
import { sourceTextOf } from './source-file.js';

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
