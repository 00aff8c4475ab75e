import type { Span } from '../shell/types.js';
import type { Template } from '../templates/template.js';
import { stringLiteral, type Edit } from './edit.js';

/** Replaces a stretch of text by a hole that holds `value`, which no library splits or expands. */
export function asValue({ text, file }: Template, span: Span, value: string): Edit[] {
  return [{ range: text.rangeOf(span), text: `\${${stringLiteral(file.source, value)}}` }];
}
