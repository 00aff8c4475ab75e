import type { TSESTree as ES } from '@typescript-eslint/utils';
import { countCommentsIn, fileOf } from '../javascript/source-file.js';
import type { Edit } from './edit.js';

/** Removes the statement that declares only `value`, if it has its lines to itself. */
export function removeDeclaration(value: ES.Node): Edit[] {
  const statement = value.parent?.parent;
  if (statement?.type !== 'VariableDeclaration' || statement.declarations.length > 1) return [];
  const [start, end] = statement.range;
  const { text } = fileOf(value);
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const lineEnd = text.indexOf('\n', end) + 1;
  const around = text.slice(lineStart, start) + text.slice(end, lineEnd);
  const isAlone = lineEnd > 0 && around.trim() === '' && countCommentsIn(statement) === 0;
  return isAlone ? [{ range: [lineStart, lineEnd], text: '' }] : [];
}
