import { sourceTextOf } from '../javascript/source-file.js';
import { onlyItem } from '../lists.js';
import { isPlainWord } from '../shell/segments.js';
import type { Word } from '../shell/types.js';
import { escapeTemplateText } from '../templates/template-text.js';
import type { Template } from '../templates/template.js';
import { stringLiteral } from './edit.js';

/** JavaScript for the text that a word stands for, unless the shell would expand it. */
export function wordAsJavaScript(template: Template, word: Word | undefined): string | undefined {
  if (!word || !isPlainWord(word)) return undefined;
  const sources = word.segments.map((segment) =>
    segment.kind === 'hole' ? template.holes[segment.index]?.node : undefined,
  );
  const parts = word.segments.map((segment, index) => {
    const node = sources[index];
    return node
      ? `\${${sourceTextOf(node)}}`
      : escapeTemplateText(segment.kind === 'text' ? segment.value : '');
  });
  const text = parts.join('');
  const only = onlyItem(sources.filter((node) => node !== undefined));
  if (only && text === `\${${sourceTextOf(only)}}`) return sourceTextOf(only);
  return sources.some(Boolean) || text.includes('\\')
    ? `\`${text}\``
    : stringLiteral(template.file.source, text);
}
