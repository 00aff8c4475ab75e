import type { FalseTag } from './false-tags.js';
import type { OwnShell } from './own-shell.js';
import type { Running } from './running.js';
import type { Construct } from './shell-syntax.js';
import type { Streams } from './streams.js';
import type { Trait, Versions } from './versions.js';

export const LIBRARY_NAMES = ['command-stream', 'zx', 'execa', 'dax', 'bun'] as const;
export type LibraryName = (typeof LIBRARY_NAMES)[number];

export const PLATFORMS = ['linux', 'darwin', 'win32'] as const;
export type Platform = (typeof PLATFORMS)[number];

export type Quoting = 'none' | 'single' | 'double' | 'ansi-c';

/** Places where the shell reads a library's quotes as something else. */
export type Enclosure =
  | 'here-document'
  | 'quoted-here-document'
  | 'comment'
  | 'arithmetic'
  | 'backticks'
  | 'after-backslash'
  | 'after-dollar';

/** What an export, or a member of one, is. */
export type Role =
  | 'module'
  | 'tag'
  /** A tag that quotes none of its values. */
  | 'raw-tag'
  /** A tag that makes a string, and runs nothing. */
  | 'text-tag'
  /** Returns a tag. */
  | 'tag-factory'
  /** What a tagged template gives. */
  | 'process'
  | 'raw'
  | 'literal'
  | 'quote'
  /** Escapes for the quotes that its second argument names. */
  | 'quote-for-context'
  /** Runs a string through the shell. */
  | 'run-text'
  /** The same, but leaves it running. */
  | 'detach-text'
  /** Runs a program with a list of arguments. */
  | 'run-program'
  | 'shell-settings'
  | 'set-option';

export type Member = Role | { tagOf: LibraryName };

/** What a file has switched at run time. */
export interface Switches {
  isQuoteContextOff?: boolean;
  isPassthroughOn?: boolean;
  /** The options hand the text to a shell, in a library that has none by default. */
  usesShell?: 'sh' | 'other';
}

export interface Behaviour {
  /** `words` is no shell at all: the text is split at white space. */
  syntax: 'shell' | 'words';
  /** Reads `strings.raw`, so JavaScript removes no backslash. */
  readsRawText?: boolean;
  /** What an invalid JavaScript escape does; completes "so ...". */
  invalidEscapeEffect?: string;
  /** Takes a piece of text with an invalid escape as it is written, backslashes and all. */
  keepsInvalidEscapes?: Trait | undefined;
  /** With no shell, a line break or a tab is a part of a word, and an escaped space is not. */
  splitsOnlyAtSpaces?: Trait | undefined;
  lacks: ReadonlySet<Construct>;
  unsafeEnclosures: ReadonlySet<Enclosure>;
  /** A line break ends a command, rather than a word. */
  endsAtLineBreak?: Trait;
  /** A `~` just inside an opening `"` is the home folder. */
  expandsQuotedTilde?: boolean;
  /** A value right after `<` or `>` is the stream itself, and no file name. */
  redirectsToValues?: boolean;

  /** Values that go into the command with no quotes added. */
  plainValue: RegExp;
  /** The text that stands for a value, given the quoting that the library believes it is in. */
  splice(value: string, quoting: Quoting): string;
  /** The same for a value wrapped in `literal()`. */
  spliceLiteral?(value: string, quoting: Quoting): string;
  /** An empty value is an empty argument, rather than none. */
  passesEmptyValues: Trait | undefined;
  nullish: 'empty' | 'printed' | 'throws';
  rejectsBooleans?: boolean;
  /** Promises and command results become their output, which a JavaScript string would not do. */
  convertsObjects?: boolean;
  /** Its quoting function makes text of an object, such as a Buffer, that a hole would reject. */
  quotesAnyObject?: boolean;
  /** Every value goes in verbatim. */
  quotesNothing?: boolean;
  /** An object with a `raw` key goes in verbatim. */
  hasRawObjects?: boolean;
  /** So does one that is an item of an array. */
  hasRawItems?: boolean;
  /** A template that is one hole runs a value that matches as a command line. */
  loneValueRuns?: RegExp;
  /** Calling the tag with a string runs that string. */
  runsStringArgument?: boolean;

  /** The author's quotes around a value harm it. */
  breaksQuotedValues?: Trait;
  /** Single quotes do more: they cancel its own, so that a value is split and can run. */
  singleQuotedValueHarm?: boolean;
  /** Quotes around a lone value do nothing, and a bare value is at least as safe. */
  prefersBareValues?: boolean;
  /** Picks a value's escaping from a scan that knows only `'`, `"` and `\`. */
  scansQuotes?: Trait;
  /** Takes a value that starts and ends with a quote as already quoted. */
  trustsPreQuoted?: Trait;
  /** Its own parser, used for built-ins and for text with a `|`, only understands whole-word quotes. */
  misparsesQuotes?: Trait;
  /** Beside a `|`, that parser also garbles an apostrophe in a value, and a `"` in `literal()`. */
  misparsesEscapes?: Trait;
  /** Whether `literal()` exists; left out for a library that never had it. */
  literal?: 'present' | 'absent' | 'uncertain';

  /** A value can be altered on its way through `echo`. */
  echoAltersValues?: boolean;
  /** What it hands to a shell goes to `/bin/sh`, which need not be bash. */
  runsPlainSh?: boolean;

  falseTags: readonly FalseTag[];
  /** `tag` is the name under which the library exports the tag. */
  streams(tag: string | undefined): Streams;
  /** The programs that its own shell has built in. Those of command-stream depend on the text. */
  ownPrograms?(platform: Platform): readonly string[];
  /** Who looks for a program on Windows, where that is no shell that comes with the programs of Unix. */
  onWindows?: 'itself' | 'cmd';
}

export interface LibraryDefinition {
  displayName: string;
  /** Package names, in any registry. */
  packages: readonly string[];
  /** Packages with versions of their own that pass its exports on. */
  passedOnBy?: readonly string[];
  /** Other packages that show it to be in use. */
  comesWith?: readonly string[];
  /** Its names for the type of its tag. */
  tagTypes?: readonly string[];
  /** The oldest release that a script may get when it asks for the newest. */
  newest: string;
  /** The newest release that the tables know. */
  newestKnown: string;
  /** It is a part of the program that runs the script, so the project pins it as it would that. */
  isRuntime?: boolean;
  /** Subpaths that follow another library. Any other subpath is the library itself. */
  subpaths?: Readonly<Record<string, LibraryName>>;
  exports: Readonly<Record<string, Member>>;
  tagMembers?: Readonly<Record<string, Member>>;
  processMembers?: Readonly<Record<string, Member>>;
  /**
   * Code that only this library's users write, which tells its `$` where nothing names one: a member
   * such as `$.path`, one of any object such as `.noThrow`, or a global. A backtick marks a tag.
   */
  telltales?: readonly string[];
  /** A folder whose files are plugins of a program that hands them this library's `$`. */
  pluginFolder?: string;
  /** Globals that its runner defines, which tell the same if a file uses one undeclared. */
  globals?: readonly string[];
  /** Options, or properties of the tag, that replace the shell or the quoting. */
  overrides?: readonly string[];
  /** A shell that it uses anyway, so that naming it replaces nothing. */
  defaultShell?: RegExp;
  /** The value of an override that only turns a POSIX shell on. */
  enablesShell?: RegExp;
  /** Exports that replace the shell when called. */
  overridingCalls?: readonly string[];
  /** Functions that put the default shell back. */
  restoringCalls?: readonly string[];
  /** One version for each way of building a command, oldest first. */
  milestones: readonly string[];
  behaviour(versions: Versions, switches: Switches): Behaviour;
  running(versions: Versions): Running;
  /** For a library that runs some text itself. `versions` is one exact version. */
  ownShell?(versions: Versions): OwnShell;
  /** One version for each behaviour of that, oldest first. */
  shellMilestones?: readonly string[];
}
