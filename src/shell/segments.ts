import type { Quoting } from '../libraries/types.js';
import { firstFrom } from '../lists.js';
import type { CommandText, QuotedRun, Segment, Span, TextSegment, Word } from './types.js';

function isEscape(quoting: Quoting, escaped: string): boolean {
  return quoting === 'none' || (quoting === 'double' && '"$\\`\n'.includes(escaped));
}

const NONE_REMOVED: readonly number[] = [];

function textSegment(
  text: string,
  start: number,
  end: number,
  quoting: Quoting,
  run?: QuotedRun,
): TextSegment {
  const written = text.slice(start, end);
  if (!written.includes('\\'))
    return { kind: 'text', start, end, run, value: written, removed: NONE_REMOVED };

  const removed: number[] = [];
  const value = written.replace(/\\(.)/gs, (escape, escaped: string, index: number) => {
    if (!isEscape(quoting, escaped)) return escape;
    removed.push(start + index);
    if (escaped !== '\n') return escaped;
    removed.push(start + index + 1);
    return '';
  });
  return { kind: 'text', start, end, run, value, removed };
}

/** Offsets of the characters that remain once the shell has removed its escapes. */
export function keptOffsets({ start, end, removed }: TextSegment): number[] {
  const gone = new Set(removed);
  return Array.from({ length: end - start }, (_, index) => start + index).filter(
    (offset) => !gone.has(offset),
  );
}

/** Splits literal text at its holes, removing backslashes as the shell does under `quoting`. */
export function literalSegments(
  { text, holeOffsets }: CommandText,
  { start, end }: Span,
  quoting: Quoting,
  run?: QuotedRun,
): Segment[] {
  const segments: Segment[] = [];
  for (let index = firstFrom(holeOffsets, start); start < end; index++) {
    const stop = Math.min(holeOffsets[index] ?? end, end);
    if (stop > start) segments.push(textSegment(text, start, stop, quoting, run));
    if (stop < end) segments.push({ kind: 'hole', start: stop, end: stop + 1, run, index });
    start = stop + 1;
  }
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
