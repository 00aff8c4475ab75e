import type { TSESTree as ES } from '@typescript-eslint/utils';
import { accessOn, dottedNameOf, keyOf, withCasts } from '../javascript/nodes.js';
import { readsOf } from '../javascript/scopes.js';
import { storedIn } from '../javascript/stored-values.js';
import type { DefinitionFinder } from '../project/definition-finder.js';

/** One entry of the options bound to a tag. */
export interface OptionValue {
  value?: ES.Node;
  /** Options that are not in view may set it. */
  isHidden: boolean;
}

/** The entries of options objects in order, with spreads opened. Null stands for unknown ones. */
export function entriesIn(
  definitions: DefinitionFinder,
  options: readonly ES.Node[],
  depth = 0,
): (ES.Property | null)[] {
  return options.flatMap((option) => {
    const object = definitions.nodeOf(option);
    if (object?.type !== 'ObjectExpression' || depth > 4 || mayBeChanged(object)) return [null];
    return object.properties.flatMap((entry) => {
      if (entry.type !== 'Property') return entriesIn(definitions, [entry.argument], depth + 1);
      return keyOf(entry) === undefined ? null : entry;
    });
  });
}

function mayBeChanged(object: ES.Node): boolean {
  const variable = withCasts(object).parent?.type === 'VariableDeclarator' && storedIn(object);
  const isWrite = (read: ES.Node): boolean => {
    const access = accessOn(read);
    const { parent } = access ?? read;
    if (access) return parent?.type === 'AssignmentExpression' && parent.left === access;
    return parent?.type === 'CallExpression' && dottedNameOf(parent.callee) === 'Object.assign';
  };
  return !!variable && readsOf(variable).some(isWrite);
}

export function optionIn(
  definitions: DefinitionFinder,
  options: readonly ES.Node[],
  name: string,
): OptionValue {
  const entries = entriesIn(definitions, options);
  const index = entries.findLastIndex((entry) => entry && keyOf(entry) === name);
  return { value: entries[index]?.value, isHidden: entries.includes(null, index + 1) };
}
