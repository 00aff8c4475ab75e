import type { Enclosure, Quoting } from './types.js';

/** Text that means the same to a shell with or without quotes. */
export const INERT_TEXT = /^[\w\-./=,+@:]+$/;

export const SHELL_ENCLOSURES: readonly Enclosure[] = [
  'here-document',
  'quoted-here-document',
  'arithmetic',
  'backticks',
  'after-backslash',
  'after-dollar',
];

export const QUOTING_WORDS: Record<Quoting, string> = {
  none: 'outside quotes',
  single: 'in single quotes',
  double: 'in double quotes',
  'ansi-c': "in $'...'",
};

export const escapeForSingleQuotes = (text: string): string => text.replaceAll("'", `'\\''`);
export const escapeForDoubleQuotes = (text: string): string => text.replace(/["$\\`]/g, '\\$&');

/** Escapes text for the quotes it stands in; undefined outside quotes. */
export function escapeWithin(quoting: Quoting, text: string): string | undefined {
  if (quoting === 'none') return undefined;
  return quoting === 'double' ? escapeForDoubleQuotes(text) : escapeForSingleQuotes(text);
}

/**
 * The quoting at each of the ascending `offsets`, as a scan sees it that knows only quotes and
 * backslashes. The character at an offset is a hole, so a backslash before it escapes nothing.
 */
export function scanQuoting(text: string, offsets: readonly number[]): Quoting[] {
  let quoting: Quoting = 'none';
  let position = 0;
  return offsets.map((offset) => {
    for (; position < offset; position++) {
      const character = text[position];
      if (character === '\\' && quoting !== 'single') position++;
      else if (character === "'" && quoting !== 'double') quoting = toggle(quoting, 'single');
      else if (character === '"' && quoting !== 'single') quoting = toggle(quoting, 'double');
    }
    position = offset + 1;
    return quoting;
  });
}

const toggle = (current: Quoting, kind: Quoting): Quoting => (current === kind ? 'none' : kind);

export const ANY_TEXT = /^/;
