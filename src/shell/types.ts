import type { Construct } from '../libraries/shell-syntax.js';
import type { Enclosure, Quoting } from '../libraries/types.js';

/** Stands for a hole in command text. A letter would join a `$NAME` and change the parse. */
export const HOLE = '\uE000';

/** Command text as people should read it. */
export const showHoles = (text: string): string => text.replaceAll(HOLE, '${...}');

/** Offsets into the command text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Command text in which each hole is one `HOLE` character. The same character elsewhere is text. */
export interface CommandText {
  text: string;
  holeOffsets: readonly number[];
}

/** A pair of quotes, and what is between them. */
export interface QuotedRun extends Span {
  quoting: Exclude<Quoting, 'none'>;
  segments: Segment[];
}

interface SegmentBase extends Span {
  run?: QuotedRun;
}

export interface TextSegment extends SegmentBase {
  kind: 'text';
  /** The text as the program receives it. */
  value: string;
  /** Offsets of the backslashes and escaped line breaks that the shell removes. */
  removed: readonly number[];
}

export interface HoleSegment extends SegmentBase {
  kind: 'hole';
  index: number;
}

export interface ExpansionSegment extends SegmentBase {
  kind: 'expansion';
  runsCommand: boolean;
}

export type Segment = TextSegment | HoleSegment | ExpansionSegment;

export interface Word extends Span {
  /** In an `operand` of `[[ ]]` or `${...}`, quotes do more than keep a word together. */
  role: 'command' | 'assignment' | 'redirect' | 'operand' | 'other';
  segments: Segment[];
  command?: Command;
}

export interface Redirect {
  operator: string;
  descriptor: number | undefined;
  target: Word | undefined;
}

/** A simple command. */
export interface Command extends Span {
  /** The program and its arguments. */
  words: Word[];
  /** As in `NAME=value program` and `export NAME=value`. */
  assignments: { name: string; value: Word }[];
  redirects: Redirect[];
  /** Its output feeds the next command of a pipeline. */
  isPiped: boolean;
  /** It stands in a command substitution. */
  isSubstituted: boolean;
}

export interface Pipeline extends Span {
  /** What joins it to the one before. */
  operator: '&&' | '||' | undefined;
  /** Undefined stands for anything but a simple command. */
  stages: readonly (Command | undefined)[];
}

/** What stands between two `;` or line breaks, outside any other syntax. */
export interface Statement extends Span {
  pipelines: readonly Pipeline[];
  isBackground: boolean;
}

export interface HolePlace {
  offset: number;
  quoting: Quoting;
  run?: QuotedRun;
  word?: Word;
  enclosure?: Enclosure;
  /** A syntax error comes first, so nothing is known of the place. */
  isUnparsed?: boolean;
}

export interface SyntaxFault extends Span {
  kind: 'open-quote' | 'open-here-document' | 'other';
  /** For a here-document, its delimiter. */
  detail: string;
}

export interface ConstructUse extends Span {
  construct: Construct;
  word?: Word;
  run?: QuotedRun;
}

export interface Script extends CommandText {
  /** One place for each hole, in order. */
  places: readonly HolePlace[];
  commands: readonly Command[];
  faults: readonly SyntaxFault[];
  constructs: readonly ConstructUse[];
  statements: readonly Statement[];
}
