import type { Quoting } from '../libraries/types.js';
import type { CommandText, QuotedRun, Segment, Span, TextSegment, Word } from './types.js';

/** Index of the first of the ascending `offsets` that is not before `position`. */
export function firstFrom(offsets: readonly number[], position: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] ?? Infinity) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each hole within a span, as its index and offset. */
export function holesWithin({ holeOffsets }: CommandText, span: Span): [number, number][] {
  const first = firstFrom(holeOffsets, span.start);
  return holeOffsets
    .slice(first, firstFrom(holeOffsets, span.end))
    .map((offset, index) => [first + index, offset]);
}

function isEscape(quoting: Quoting, escaped: string): boolean {
  return quoting === 'none' || (quoting === 'double' && '"$\\`\n'.includes(escaped));
}

function textSegment(text: string, span: Span, quoting: Quoting, run?: QuotedRun): TextSegment {
  const kept: number[] = [];
  for (let offset = span.start; offset < span.end; offset++) {
    const escapes =
      text[offset] === '\\' && offset + 1 < span.end && isEscape(quoting, text.charAt(offset + 1));
    if (escapes) offset++;
    if (!escapes || text[offset] !== '\n') kept.push(offset);
  }
  const { start, end } = span;
  const isVerbatim = kept.length === end - start;
  const value = isVerbatim ? text.slice(start, end) : kept.map((offset) => text[offset]).join('');
  return { kind: 'text', start, end, run, kept, value };
}

/** Splits literal text at its holes, removing backslashes as the shell does under `quoting`. */
export function literalSegments(
  source: CommandText,
  span: Span,
  quoting: Quoting,
  run?: QuotedRun,
): Segment[] {
  const segments: Segment[] = [];
  let start = span.start;
  const addTextUpTo = (end: number): void => {
    if (end > start) segments.push(textSegment(source.text, { start, end }, quoting, run));
  };
  for (const [index, offset] of holesWithin(source, span)) {
    addTextUpTo(offset);
    start = offset + 1;
    segments.push({ kind: 'hole', index, start: offset, end: start, run });
  }
  addTextUpTo(span.end);
  return segments;
}

/** The word's text after quote removal, with `holeText` for each hole and expansions as written. */
export function wordText(text: string, word: Word, holeText: (index: number) => string): string {
  return word.segments
    .map((segment) => {
      if (segment.kind === 'text') return segment.value;
      return segment.kind === 'hole'
        ? holeText(segment.index)
        : text.slice(segment.start, segment.end);
    })
    .join('');
}

/** The shell expands nothing in the word: no variable, substitution, glob, brace or tilde. */
export function isPlainWord(word: Word): boolean {
  return word.segments.every((segment) => {
    if (segment.kind !== 'text') return segment.kind === 'hole';
    return segment.run ? segment.run.quoting !== 'ansi-c' : !/[*?[{~$]/.test(segment.value);
  });
}
