import type { TSESTree as ES } from '@typescript-eslint/utils';
import { countCommentsIn, fileOf } from '../javascript/source-file.js';
import type { Edit } from './edit.js';

function entriesBeside({ parent }: ES.Node): readonly ES.Node[] {
  if (parent?.type === 'ImportDeclaration')
    return parent.specifiers.filter(({ type }) => type === 'ImportSpecifier');
  if (parent?.type === 'ObjectExpression') return parent.properties;
  // What an exported pattern binds, or what a rest element gets, must stay as it is.
  const isPrivate =
    parent?.type === 'ObjectPattern' &&
    parent.parent.parent?.parent?.type !== 'ExportNamedDeclaration';
  return isPrivate && parent.properties.at(-1)?.type !== 'RestElement' ? parent.properties : [];
}

/** Removes one entry of an import, an object or a pattern, with its comma. No edits if it cannot. */
export function removeEntry(entry: ES.Node): Edit[] {
  const { parent } = entry;
  const siblings = entriesBeside(entry);
  const index = siblings.indexOf(entry);
  if (!parent || index < 0 || countCommentsIn(parent) > 0) return [];
  const remove = (start: number, end: number): Edit[] => [{ range: [start, end], text: '' }];
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  if (next) return remove(entry.range[0], next.range[0]);
  if (previous) return remove(previous.range[1], entry.range[1]);
  if (parent.type !== 'ImportDeclaration') return remove(parent.range[0] + 1, parent.range[1] - 1);
  const [first] = parent.specifiers;
  const { text } = fileOf(entry);
  if (first && first !== entry)
    return remove(first.range[1], text.indexOf('}', entry.range[1]) + 1);
  const [start, end] = parent.range;
  return remove(start, end + (/^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0));
}
