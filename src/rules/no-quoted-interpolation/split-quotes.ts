import { stringLiteral, type Edit } from '../../edits/edit.js';
import { fileOf } from '../../javascript/source-file.js';
import { INERT_TEXT } from '../../libraries/quoting.js';
import type { QuotedRun, Segment } from '../../shell/types.js';
import type { Template } from '../../templates/template.js';

/** The segment means the same outside quotes. A raw value keeps the quotes, as it has no others. */
export function canLeaveQuotes({ holes, library }: Template, segment: Segment): boolean {
  if (segment.kind === 'hole') return !holes[segment.index]?.value.isRaw;
  if (segment.kind === 'expansion') return false;
  if (library.syntax === 'words') return !/\s/.test(segment.value);
  return INERT_TEXT.test(segment.value) && segment.removed.length === 0;
}

/** Quotes text that follows a value, where a leading `~` was no home folder before. */
function quoteAfterValue({ library }: Template, opener: string, source: string): string {
  const tilde = library.expandsQuotedTilde && opener === '"' && /^~[\w~^./ -]*/.exec(source)?.[0];
  if (!tilde) return opener + source + opener.slice(-1);
  return `'${tilde}'${source === tilde ? '' : `"${source.slice(tilde.length)}"`}`;
}

/** Takes each value out of the quotes, and leaves them around whatever else needs them. */
export function splitQuotes(template: Template, run: QuotedRun): Edit[] {
  const { text, file, library } = template;
  const opener = text.text.slice(run.start, run.segments[0]?.start);
  const requoted = (segments: readonly Segment[], from: number, to: number): string => {
    const source = fileOf(template.node).text.slice(from, to);
    if (segments.every((segment) => canLeaveQuotes(template, segment))) return source;
    if (library.syntax === 'shell') {
      const isFirst = segments[0] === run.segments[0];
      return isFirst
        ? opener + source + opener.slice(-1)
        : quoteAfterValue(template, opener, source);
    }
    const value = segments
      .map((segment) => (segment.kind === 'text' ? segment.value : ''))
      .join('');
    return `\${${stringLiteral(file.source, value)}}`;
  };

  const edits: Edit[] = [];
  let [start, contentStart] = text.rangeOf({ start: run.start, end: run.start + opener.length });
  let pending: Segment[] = [];
  for (const segment of run.segments) {
    if (segment.kind !== 'hole' || !canLeaveQuotes(template, segment)) {
      pending.push(segment);
      continue;
    }
    const [holeStart, holeEnd] = text.rangeOf(segment);
    edits.push({ range: [start, holeStart], text: requoted(pending, contentStart, holeStart) });
    [start, contentStart, pending] = [holeEnd, holeEnd, []];
  }
  const [contentEnd, end] = text.rangeOf({ start: run.end - 1, end: run.end });
  return [...edits, { range: [start, end], text: requoted(pending, contentStart, contentEnd) }];
}
