import type { Template } from '../templates/template.js';
import { insertAt, replaceNode, type Edit } from './edit.js';

/** Gives a template's tag one more option, as `entry` spells it. Undefined where that would drop others. */
export function addOption(
  { node: { tag }, origin, library }: Template,
  entry: string,
): Edit[] | undefined {
  const [options] = tag.type === 'CallExpression' ? tag.arguments : [];
  if (options?.type === 'ObjectExpression') {
    const last = options.properties.at(-1);
    return [last ? insertAt(last.range[1], `, ${entry}`) : replaceNode(options, `{ ${entry} }`)];
  }
  return !origin.options?.length || !library.running.dropsBoundOptions
    ? [insertAt(tag.range[1], `({ ${entry} })`)]
    : undefined;
}
