import { unquotedSigns } from '../../libraries/own-shell.js';
import type { Platform } from '../../libraries/types.js';
import { commandLineOf, wordsIn } from '../../shell/statements.js';
import { HOLE, type Command, type Script, type Span } from '../../shell/types.js';
import type { Dispatch } from '../runners.js';

/** Puts something in the place of a span: command text, a value that holds some, or a copy of another span. */
export type Change = Span & ({ text: string } | { value: string } | { copy: Span });

/** What can be seen of a misreading, as the start of a sentence and the text that it speaks of. */
export interface Outcome {
  summary: string;
  shown: string;
}

export interface Misreading extends Span {
  kind: 'swallowed' | 'built-in' | 'redirect-operand' | 'status' | 'other';
  /** What happens; follows "In command-stream 0.19.0, ". */
  effect: string;
  /** The built-in that is at fault, if one is. */
  builtIn?: Command;
  /** A system on which it does not happen. */
  notOn?: Platform | undefined;
  /** What to do, where that is not to hand the text to a real shell. */
  advice?: string | undefined;
  /** The changes that follow that advice. */
  changes?: readonly Change[] | undefined;
  outcome?: Outcome | undefined;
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

/** The outcome, if the span holds no value, whose text would be unknown. */
export function outcomeOf(
  { text }: Script,
  summary: string,
  { start, end }: Span,
): Outcome | undefined {
  const shown = text.slice(start, end);
  return shown.includes(HOLE) ? undefined : { summary, shown };
}

/** The first of the quirks that a command has. */
export function quirkOf({ script, shell }: Reading, command: Command): Misreading | undefined {
  const line = commandLineOf(script, command);
  const found = shell.quirks.find((each) => each.command.test(line));
  if (!found) return undefined;
  const { effect, notOn, advice, instead } = found;
  const matched = found.command.exec(line)?.[0] ?? '';
  const { start } = command;
  const isAsWritten = instead !== undefined && script.text.startsWith(matched, start);
  return misread(command, effect.replace('%', wordsIn(script, command)[0] ?? ''), {
    notOn,
    advice,
    changes: isAsWritten ? [{ start, end: start + matched.length, text: instead }] : undefined,
  });
}
