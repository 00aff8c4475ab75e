import { unquotedSigns } from '../../libraries/own-shell.js';
import type { Platform } from '../../libraries/types.js';
import type { Command, Script, Span } from '../../shell/types.js';
import type { Dispatch } from '../runners.js';

export interface Misreading extends Span {
  kind: 'swallowed' | 'built-in' | 'redirect-operand' | 'status' | 'other';
  /** What happens; follows "In command-stream 0.19.0, ". */
  effect: string;
  /** The built-in that is at fault, if one is. */
  builtIn?: Command;
  /** A system on which it does not happen. */
  notOn?: Platform;
}

/** A parsed text, and who runs it. */
export interface Reading extends Dispatch {
  script: Script;
  /** The text with everything in quotes blanked out. */
  signs: string;
}

export type Check = (reading: Reading) => Misreading | undefined;

export const misread = (
  { start, end }: Span,
  effect: string,
  more: Partial<Misreading> = {},
): Misreading => ({ kind: 'other', start, end, effect, ...more });

export function matching(
  { signs }: Reading,
  pattern: RegExp,
  effect: string,
  more?: Partial<Misreading>,
): Misreading | undefined {
  const match = pattern.exec(signs);
  return match
    ? misread({ start: match.index, end: match.index + match[0].length }, effect, more)
    : undefined;
}

export const readingOf = (script: Script, dispatch: Dispatch): Reading => ({
  ...dispatch,
  script,
  signs: unquotedSigns(script.text),
});
