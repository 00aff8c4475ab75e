import { firstFrom } from '../lists.js';
import { once } from '../memo.js';

/** A place in a text, as ESLint counts: both from 1. */
export interface Position {
  line: number;
  column: number;
}

/** A stretch of a text. One with no end is a single position. */
export interface Extent extends Position {
  endLine?: number | undefined;
  endColumn?: number | undefined;
}

/** The offset at which each line starts. */
export function lineStartsIn(text: string): number[] {
  const breaks = text.matchAll(/\r\n|[\r\n\u2028\u2029]/g);
  return [0, ...Array.from(breaks, (each) => each.index + each[0].length)];
}

/** Turns offsets into a text into positions. */
export function locatorFor(text: string): (offset: number) => Position {
  const starts = once(() => lineStartsIn(text));
  return (offset) => {
    const line = firstFrom(starts(), offset + 1);
    return { line, column: offset - (starts()[line - 1] ?? 0) + 1 };
  };
}
