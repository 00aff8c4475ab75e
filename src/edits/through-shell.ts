import { sourceTextOf } from '../javascript/source-file.js';
import type { Hole, Template } from '../templates/template.js';
import { mayBeList } from '../templates/value-doubts.js';
import { replaceNode, stringLiteral, type Edit } from './edit.js';

/** The text with `$1`, `$2` and so on for its values, if each of them is one plain argument. */
function scriptOf(template: Template): string | undefined {
  const {
    script: { text },
    holes,
  } = template;
  const isOneString = (hole: Hole): boolean =>
    !hole.enclosure &&
    (hole.quoting === 'none' || hole.quoting === 'double') &&
    !hole.value.mayBeRaw &&
    !mayBeList(template, hole);
  if (holes.length > 9 || !holes.every(isOneString) || /\$[\d@#]/.test(text)) return undefined;
  return holes
    .reduceRight((script, { offset, quoting }, index) => {
      const parameter = `$${index + 1}`;
      return (
        script.slice(0, offset) +
        (quoting === 'none' ? `"${parameter}"` : parameter) +
        script.slice(offset + 1)
      );
    }, text)
    .trim();
}

/** Hands the whole text to a real shell, with its values as arguments. Undefined if the library would garble that. */
export function throughShell(template: Template, shell: 'sh' | 'bash'): Edit[] | undefined {
  const { node, holes, file, library } = template;
  const script = scriptOf(template);
  if (
    script === undefined ||
    library.quotesNothing ||
    (library.misparsesEscapes?.isInUse && script.includes("'") && script.includes('|'))
  )
    return undefined;
  const values = holes.map((hole) => ` \${${sourceTextOf(hole.node)}}`).join('');
  return [
    replaceNode(
      node.quasi,
      `\`${shell} -c \${${stringLiteral(file.source, script)}}${values && ` ${shell}`}${values}\``,
    ),
  ];
}
