import { asValue } from '../../edits/as-value.js';
import { insertAt, surround, type Edit, type Rewrite } from '../../edits/edit.js';
import { HOLE, type Span } from '../../shell/types.js';
import { mayBeMisparsed } from '../../templates/runners.js';
import type { Template } from '../../templates/template.js';
import type { EarlyEnd, SplitTemplate } from './find.js';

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

/** For a library with no shell. Text that would be split, or taken for shell syntax, becomes a value. */
export function withoutQuotes(template: Template, { start, end }: Span): Edit[] {
  const { text } = template;
  const content = text.text.slice(start + 1, end - 1);
  if (!/^[^\s"'$|&;<>\\]+$/.test(content)) return asValue(template, { start, end }, content);
  return [start, end - 1].map((at) => ({
    range: text.rangeOf({ start: at, end: at + 1 }),
    text: '',
  }));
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

/** Ends with a backslash each line before one that is an option, or is indented as that one is. */
export function continueLines({ text, script }: Template, { start }: EarlyEnd): Edit[] | undefined {
  const lineStart = script.text.lastIndexOf('\n', start) + 1;
  const indent = script.text.slice(lineStart, start);
  const before =
    /^[ \t]*/.exec(script.text.slice(script.text.lastIndexOf('\n', lineStart - 2) + 1))?.[0] ?? '';
  const edits: Edit[] = [];
  for (const { index, 1: space = '', 2: first } of script.text
    .slice(lineStart - 1)
    .matchAll(/\n([ \t]*)(.?)/g)) {
    const offset = lineStart - 1 + index;
    const goesOn = first === '-' || (!!first && space === indent && indent.length > before.length);
    if (!goesOn) break;
    const line = script.text.slice(script.text.lastIndexOf('\n', offset - 1) + 1, offset);
    // A backslash cannot continue a comment or an empty line.
    if (/(?:^|\s)#|^\s*$/.test(line) || text.isEscaped(offset)) return undefined;
    if (line.endsWith('\\')) continue;
    edits.push(
      insertAt(
        text.rangeOf({ start: offset, end: offset + 1 })[0],
        line.endsWith(' ') ? '\\' : ' \\',
      ),
    );
  }
  return edits;
}

/** Makes one value of a URL with a query. */
export function keepUrl({ text, script }: Template, { command }: EarlyEnd): Edit[] | undefined {
  const start = command.words.at(-1)?.start ?? command.start;
  const url = /^\S+/.exec(script.text.slice(start))?.[0] ?? '';
  if (/["'`$\\;|<>()*]/.test(url)) return undefined;
  const range = text.rangeOf({ start, end: start + url.length });
  return url.includes(HOLE) ? surround(range, '${`', '`}') : surround(range, "'", "'");
}

/** Leaves only spaces between two words. JavaScript removes a line break that follows a backslash. */
export function onlySpaces({ text, file }: Template, span: Span): Edit[] {
  const range = text.rangeOf(span);
  const written = file.source.text.slice(...range);
  return [
    { range, text: written.replaceAll('\t', '  ').replace(/(?<![\\\r]) ?(\r?\n)/g, ' \\$1') },
  ];
}
