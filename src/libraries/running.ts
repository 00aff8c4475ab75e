import type { Trait } from './versions.js';

/** What an expression holds at some point of a command's life. */
export type Stage =
  /** What the template gives. */
  | 'pending'
  /** A promise of the result. */
  | 'promise'
  | 'result'
  /** The result's `stdout` or `stderr`. */
  | 'output'
  /** A promise of the output as a string, and that string. */
  | 'promised-text'
  | 'text'
  /** Starts the command only when it is iterated. */
  | 'iterator';

/** How to get what a habit from another library was after. */
export type Remedy =
  | { rename: string }
  /** Take it from this member. */
  | { through: string }
  /** Leave it out. */
  | { drop: true }
  /** Give this option instead. Without a value, it takes the one that was given. */
  | { option: string; value?: string }
  /** Write this, in which `%` is the awaited result. */
  | { fromResult: string };

/** A name that people carry over, and that a library lacks or ignores. */
export interface Gap {
  /** An `option` is ignored, and a `rejected` one throws. A `late` method is called after the start. */
  on: 'pending' | 'result' | 'error' | 'option' | 'rejected' | 'late' | 'setting' | 'export';
  /** With spaces between them. */
  names: string;
  /** What to write instead; a whole sentence. */
  advice: string;
  remedy?: Remedy;
  /** The one value that a `rejected` option throws for, if it takes others. */
  value?: string | boolean | null;
  /** Who lacks it, where not every version does. */
  subject?: string;
  /** It asks for what happens anyway, or for nothing that matters. */
  isNeedless?: boolean;
  /** The member exists, but holds the name of an error of the system, such as ENOENT. */
  holdsErrorName?: boolean;
}

/** How a library's commands start, fail and return. */
export interface Running {
  /** Set for a library whose commands wait to be started: the method that does so without `await`. */
  lazyUntil?: string;
  /** What the methods of a pending command give, each key listing names. */
  methods: Readonly<Record<string, Stage>>;
  /** The same for the methods of a result. */
  resultMethods?: Readonly<Record<string, Stage>>;
  /** Names that a result has, and that on a pending command are something else or nothing. */
  tooEarly: Readonly<Record<string, 'absent' | 'stream' | 'promise' | 'method'>>;
  /** The result's exit status first, then any flags that follow from it. */
  status: readonly string[];
  /** The methods, the option with its value, or the function that keeps a failure from throwing. */
  noThrow?: { methods?: readonly string[]; option?: readonly [string, boolean]; wrapper?: string };
  /** A failing command resolves like any other, unless errexit is on. */
  resolvesOnFailure?: boolean;
  /** The failure of a command that nobody awaits is not even an unhandled rejection. */
  losesFailure?: boolean;
  /** `stdout` is no string; says what it is, and which of a string's members it lacks. */
  outputObject?: { subject: string; kind: 'Buffer' | 'stream'; lacks: RegExp };
  /** The stages that have their last line break removed. */
  trims?: readonly Stage[];
  /** Output is kept only after one of these methods. */
  capturesAfter?: readonly string[];
  /** An option, and the values with which it keeps output from being captured. */
  uncapturedBy?: readonly (readonly [string, readonly unknown[]])[];
  /** The stages that a hole turns into the output. */
  holeTakes?: readonly Stage[];
  /** A result turns into its output in any string. */
  printsOutput?: boolean;
  /** `text()` and `json()` read stderr along with stdout. */
  mixesStderr?: boolean;
  /** In `a.pipe(b.pipe(c))`, the output of `a` does not get to `b`. */
  pipesPastChain?: boolean;
  /** The environment that a command is given replaces that of the process. */
  replacesEnv?: boolean;
  /** A function of its own that changes the folder of the whole process. */
  cdFunction?: string;
  /** `stream()` ends with a chunk that has no `data`. */
  endsWithExitChunk?: Trait;
  /** Where a failing step ends the template. */
  stopsAtFailure?: 'always' | 'in-several-lines';
  /** The synchronous tag returns a failed result, and rejects only later. */
  syncFailsLater?: boolean;
  /** The built-in `cd` changes the folder of the whole process. */
  cdMovesProcess?: Trait;
  /** The programs of a chain that the library runs itself ignore the option `cwd`. */
  chainIgnoresFolder?: Trait;
  /** A variable that is set before a program is also expanded in its arguments. */
  expandsOwnAssignment?: boolean;
  /** A method that hands the shell's folder and variables to the process. */
  exportsState?: string;
  /** The option that gives a command its input. */
  inputOption?: string;
  /** Code that changes the folder of later commands, with `%` for the folder. */
  changeFolder: string;
  /** The shell's `$1` is the path of the running script. */
  passesArgv?: boolean;
  /** Options given to a tag that has some replace those. */
  dropsBoundOptions?: boolean;
  /** `pipe()` takes no string. */
  pipesOnlyToCommands?: boolean;
  /** `for await` does not work on a pending command. */
  isNotIterable?: Trait;
  /** `$({ ... })` is an error; a sentence that says what to write instead. */
  insteadOfOptions?: string;
  /** `$('program')` runs nothing. */
  ignoresStringCall?: boolean;
  gaps: readonly Gap[];
}

export const gapNamed = (
  { gaps }: Running,
  on: Gap['on'],
  name: string | undefined,
): Gap | undefined =>
  gaps.find((each) => each.on === on && each.names.split(' ').includes(name ?? ''));

export const gap = (
  on: Gap['on'],
  names: string,
  advice: string,
  more: Partial<Gap> = {},
): Gap => ({ on, names, advice, ...more });

export const renamed = (on: Gap['on'], names: string, rename: string): Gap =>
  gap(on, names, `Write .${rename} instead.`, { remedy: { rename } });

export const asOption = (on: Gap['on'], names: string, option: string, value?: string): Gap =>
  gap(on, names, `Write $({ ${option}${value ? `: ${value}` : ''} })\`...\`.`, {
    remedy: { option, value },
  });

export const fromResult = (on: Gap['on'], names: string, code: string): Gap =>
  gap(
    on,
    names,
    `Write ${code.replace('%', () => (on === 'pending' ? '(await $`...`)' : 'result'))}.`,
    {
      remedy: { fromResult: code },
    },
  );

/** A gap that only some versions have. It counts if the version in use is one of them. */
export const gapIn = (trait: Trait | undefined, ...gaps: Gap[]): Gap[] =>
  trait?.isInUse ? gaps.map((each) => ({ ...each, subject: trait.subject })) : [];

/** Names that came with a later release. */
export const needs = (release: string, on: Gap['on'], names: string): Gap =>
  gap(on, names, `Upgrade to ${release}, which has it.`);

export const USE_METHODS = 'Use the methods of the command, such as .cwd() and .quiet().';

/** People take a command, or its result, for the text that it printed. */
export const TAKEN_FOR_TEXT: readonly Gap[] = (['pending', 'result'] as const).flatMap((on) => [
  fromResult(on, 'trim', '%.stdout.toString().trim()'),
  gap(
    on,
    'split includes startsWith endsWith replace match',
    'Call it on `stdout` of the awaited result.',
  ),
]);
