import { stringLiteral, surround, type Edit, type Rewrite } from '../../edits/edit.js';
import { HOLE, type Span } from '../../shell/types.js';
import { mayBeMisparsed } from '../../templates/runners.js';
import type { Template } from '../../templates/template.js';
import type { SplitTemplate } from './find.js';

/** Replaces a stretch of text by a hole that holds `value`, which no library splits. */
export function asValue({ text, file }: Template, span: Span, value: string): Edit[] {
  return [{ range: text.rangeOf(span), text: `\${${stringLiteral(file.source, value)}}` }];
}

/** Makes one argument of a Go template. */
export function keepTogether(template: Template, split: SplitTemplate): Rewrite | undefined {
  const { library, text } = template;
  const { argument, end } = split;
  const whole = text.text.slice(split.start, end);
  if (whole.includes(HOLE) || /['`\\]/.test(whole)) return undefined;
  if (library.syntax === 'words') return { edits: asValue(template, split, whole), isSafe: true };

  const start =
    split.start + (mayBeMisparsed(template, argument.command) ? 0 : argument.valueStart);
  return {
    edits: surround(text.rangeOf({ start, end }), "'", "'"),
    // Whether these are meant for the shell or for the template is the author's to say.
    isSafe: !/["$|]/.test(whole) && !template.mayHoldRaw,
  };
}

/** Turns `> file 2>&1` into `&> file`. */
export function redirectBoth({ text }: Template, { start, end }: Span): Edit[] | undefined {
  const first = /(?<=\s)1?(>>?\s*\S+)\s+$/.exec(text.text.slice(0, start));
  if (!first?.[1] || text.text.slice(start, end) !== '2>&1') return undefined;
  const sign = text.text.indexOf('>', first.index);
  return [
    { range: text.rangeOf({ start: first.index, end: sign }), text: '&' },
    { range: text.rangeOf({ start: sign + first[1].length, end }), text: '' },
  ];
}
