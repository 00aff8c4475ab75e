import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Frame } from '../flow/types.js';
import { shorten } from '../javascript/excerpts.js';
import type { Range } from '../javascript/nodes.js';
import type { Quoting } from '../libraries/types.js';
import type { ArgumentUse, InnerScript } from '../programs/read-arguments.js';
import {
  showHoles,
  type Command,
  type HolePlace,
  type Script,
  type Segment,
  type Span,
  type Word,
} from '../shell/types.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { HoleValue } from '../values/hole-value.js';
import { isMoreThanWord } from '../values/text-sources.js';
import type { TemplateText } from './template-text.js';

/** One word of a command, with what the program does with it. */
export interface Argument extends ArgumentUse {
  word: Word;
  command: Command;
  /** The word after quote removal, with what is known of each value filled in. */
  text: string;
  /** The segments from where the value starts, as after `--title=`. */
  valueSegments: readonly Segment[];
  /** The holes among those. */
  holes: readonly Hole[];
  /** The value is one hole and nothing else. */
  isOneHole: boolean;
  previous: Argument | undefined;
}

/** Code for another interpreter, and the arguments that it is made of. */
export interface ScriptUse extends InnerScript {
  arguments: Argument[];
  /** The code is one hole and nothing else. */
  isOneHole: boolean;
}

/** One `${...}` of a template. */
export interface Hole extends HolePlace {
  node: ES.Expression;
  /** From the `${` to the `}`. */
  range: Range;
  /** The expression, cut short for a message. */
  name: string;
  value: HoleValue;
  /** The template is this hole and nothing else. */
  isLone: boolean;
  /** The quoting that the library believes the hole to be in, if it looks at all. */
  scannedQuoting: Quoting;
  /** Some version in use escapes the value for other quotes than those it is in. */
  isMisread: boolean;
  /** The argument that the hole is part of. */
  argument?: Argument;
  /** The code, for another interpreter, that the hole is part of. */
  script?: ScriptUse;
}

/** A shell template, analysed once and shared by all rules. */
export interface Template extends LibraryUse {
  node: ES.TaggedTemplateExpression;
  file: FileAnalysis;
  /** The one call of its function that it is analysed for. None stands for all of its callers. */
  frame: Frame | undefined;
  text: TemplateText;
  script: Script;
  holes: readonly Hole[];
  /** The words of every command, program names included. Commands of plain fixed text are left out. */
  arguments: readonly Argument[];
  scripts: readonly ScriptUse[];
  /** An invalid JavaScript escape keeps the text from reaching the shell at all. */
  hasInvalidEscape: boolean;
  /** Some value may go in verbatim, and so change the syntax. */
  mayHoldRaw: boolean;
  /** A module that decides its tag or a value, but could not be followed. */
  unread: string | undefined;
}

export function isHarmedByQuotes({ library }: Template, { quoting, value }: Hole): boolean {
  if (quoting === 'none' || !library.breaksQuotedValues) return false;
  return library.lacks.has('quotes') || !(value.isRaw || value.needsNoQuotes);
}

/** Of several holes, the one to name in a report. */
export const riskiestHole = (holes: readonly Hole[]): Hole | undefined =>
  holes.find(({ value }) => isMoreThanWord(value.spellings)) ?? holes[0];

/** A stretch of the command text, cut short for a message. */
export const excerptIn = ({ script }: Template, { start, end }: Span): string =>
  shorten(showHoles(script.text.slice(start, end)));
