import { firstFrom } from '../lists.js';
import { once } from '../memo.js';

/** A place in a text, as ESLint counts: both from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Turns offsets into a text into positions. */
export function locatorFor(text: string): (offset: number) => Position {
  const starts = once(() => [
    0,
    ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length),
  ]);
  return (offset) => {
    const line = firstFrom(starts(), offset + 1);
    return { line, column: offset - (starts()[line - 1] ?? 0) + 1 };
  };
}
