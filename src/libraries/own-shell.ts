/** Who reads a command text first. */
export type Runner = 'shell' | 'list' | 'pipeline' | 'built-in' | 'own-shell';

/** A command that runs otherwise than in a shell. */
export interface Quirk {
  /** Tested on the command's words, joined by spaces. */
  command: RegExp;
  /** What happens; follows "In command-stream 0.19.0, ". */
  effect: string;
  /** A system on which it does not happen. */
  notOn?: 'darwin';
}

/** Text that a library's own shell misreads. Tested with everything in quotes blanked out. */
export interface TextQuirk {
  text: RegExp;
  /** A sign that the author counts on it. */
  unless?: RegExp;
  effect: string;
}

export type ParserFault =
  | 'hangs-on-ampersand'
  | 'keeps-pipeline-status'
  | 'inner-quotes'
  | 'escapes'
  | 'literal-tilde-in-cd'
  | 'feeds-inherit';

/** What one version of a library does in the place of a shell. */
export interface OwnShell {
  /** `isStreamed`: the command is started by `stream()`. */
  runnerOf(text: string, isStreamed: boolean): Runner;
  builtIns?: ReadonlySet<string>;
  quirks: readonly Quirk[];
  textQuirks?: readonly TextQuirk[];
  /** The faults of command-stream's parsers that this version has. */
  faults?: ReadonlySet<ParserFault>;
}

export const quirk = (command: RegExp, effect: string): Quirk => ({ command, effect });

export const missingCommands = (names: string): Quirk =>
  quirk(
    new RegExp(`^(?:${names.split(' ').join('|')})(?: |$)`),
    'this command of the shell does not exist, and fails',
  );

/** A line starts with an option or ends in `--`, so the lines were meant as one command. */
export const CONTINUED_LINES = /^[ \t]*-|[ \t]--[ \t]*$/m;

export const QUOTED_OR_ESCAPED = /\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"/g;

/** The text with each quoted or escaped character as `_`, so that only syntax is left. */
export const unquotedSigns = (text: string): string =>
  text.replace(QUOTED_OR_ESCAPED, (quoted) => '_'.repeat(quoted.length));

/** Cuts text into words as command-stream's pipeline code does, which knows only pairs of quotes. */
export const naiveWordsOf = (text: string): string[] =>
  text.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? [];
