import type { TSESTree as ES } from '@typescript-eslint/utils';
import { globalNameOf } from '../flow/platforms.js';
import type { Source } from '../flow/types.js';
import { lastNameOf } from '../javascript/nodes.js';
import { anyText, arrayOf, inert, NULLISH, NUMBER } from './constructors.js';
import type { Value } from './shapes.js';

/** What the members of `process` and its kin are, however they are reached. `node` reads the value. */
export function valueOfGlobal(source: Source, node: ES.Node): Value | undefined {
  if (source.start.node.type === 'MetaProperty')
    return /^(?:dir|dirname|filename|path)$/.test(lastNameOf(node) ?? '')
      ? anyText(node, 'folder')
      : undefined;
  const name = globalNameOf(source) ?? '';
  if (/^(?:__dirname|__filename|process\.execPath)$/.test(name)) return anyText(node, 'folder');
  if (name === 'process.argv') return [arrayOf(anyText(node, 'argument'))];
  if (/^process\.(?:p?pid|std(?:out|err)\.(?:columns|rows))$/.test(name)) return NUMBER;
  if (/^process\.(?:platform|arch)$/.test(name)) return inert('a0');
  return /^process\.env\.[^.]+$/.test(name) ? [...anyText(node), ...NULLISH] : undefined;
}
