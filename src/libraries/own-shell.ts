/** Who reads a command text first. */
export type Runner = 'shell' | 'list' | 'pipeline' | 'built-in' | 'own-shell';

/** A command that runs otherwise than in a shell. */
export interface Quirk {
  /** Tested on the command's words, joined by spaces. */
  command: RegExp;
  /** What happens; follows "In command-stream 0.19.0, ". A `%` stands for the program. */
  effect: string;
  /** A system on which it does not happen. */
  notOn?: 'darwin';
  /** What to do, where a real shell is no help; a sentence without its full stop. */
  advice?: string;
  /** Text that can take the place of the match. */
  instead?: string;
}

/** Text that a library's own shell misreads. Tested with everything in quotes blanked out. */
export interface TextQuirk extends Omit<Quirk, 'command' | 'notOn'> {
  text: RegExp;
  /** A sign that the author counts on it. */
  unless?: RegExp;
}

export type ParserFault =
  | 'hangs-on-ampersand'
  | 'keeps-pipeline-status'
  | 'inner-quotes'
  | 'escapes'
  | 'literal-tilde-in-cd'
  | 'feeds-inherit'
  | 'ends-at-redirection'
  | 'garbles-beyond-ascii'
  | 'drops-empty-quotes'
  | 'keeps-continuation';

/** What one version of a library does in the place of a shell. */
export interface OwnShell {
  /** `isStreamed`: the command is started by `stream()`. */
  runnerOf(text: string, isStreamed: boolean): Runner;
  builtIns?: ReadonlySet<string>;
  quirks: readonly Quirk[];
  textQuirks?: readonly TextQuirk[];
  /** The faults of the library's parsers that this version has. */
  faults?: ReadonlySet<ParserFault>;
}

export const quirk = (command: RegExp, effect: string): Quirk => ({ command, effect });

export const missingCommands = (names: string): Quirk =>
  quirk(new RegExp(`^(?:${names.split(' ').join('|')})(?: |$)`), 'the shell has no command `%`');

/** What people bring from other shells, and the small shells of both Bun and dax lack. */
export const FROM_OTHER_SHELLS: readonly Quirk[] = [
  // macOS has programs of these names.
  {
    ...quirk(/^command -v(?= )/, 'the shell has no command `%`'),
    notOn: 'darwin',
    advice: 'Write `which` for `command -v`',
    instead: 'which',
  },
  { ...missingCommands('command type alias umask'), notOn: 'darwin' },
  {
    command: /^(?:move|ren|rd|erase|mklink|cls)(?: |$)|^(?:copy|del|dir|rmdir|start) \/[a-z] /i,
    effect: '`%` is not run as in cmd.exe, even on Windows',
    advice: 'Write mv, cp, rm or ls, or start the line with `cmd /c`',
  },
];

/** A line starts with an option or ends in `--`, so the lines were meant as one command. */
export const CONTINUED_LINES = /^[ \t]*-|[ \t]--[ \t]*$/m;

export const QUOTED_OR_ESCAPED = /\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"/g;

/** The text with each quoted or escaped character as `_`, so that only syntax is left. */
export const unquotedSigns = (text: string): string =>
  text.replace(QUOTED_OR_ESCAPED, (quoted) => '_'.repeat(quoted.length));

/** Cuts text into words as command-stream's pipeline code does, which knows only pairs of quotes. */
export const naiveWordsOf = (text: string): string[] =>
  text.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? [];

/** All that command-stream's own parsers are sure to read as a shell does. */
export const SIMPLY_QUOTED = /^(?:[^"'\\]*|'[^"'\\]*'|"[^"'\\]*")$/;
