// A model of each library and its shell: which programs a template starts, given a sample for each hole.
import { DEFINITIONS } from '../../libraries/definitions.js';
import { distinctVersions, libraryFor, type Library } from '../../libraries/library.js';
import { naiveWordsOf, SIMPLY_QUOTED, type Runner } from '../../libraries/own-shell.js';
import { isLater } from '../../libraries/semver.js';
import { catchLimit, LimitExceeded } from '../../limits.js';
import { firstFrom } from '../../lists.js';
import { parseShell } from '../../shell/parse-shell.js';
import { tokensOf } from '../../shell/parse-words.js';
import type { Script, Segment, Span, Word } from '../../shell/types.js';
import { misreadingOf } from '../misreadings/find.js';
import { isParsedByLibrary, runnerIn } from '../runners.js';
import type { Hole, Template } from '../template.js';
import type { Sample } from './samples.js';

/** The name of a program, or one of its arguments. */
export interface ModelledWord {
  /** What the shell would expand is left as written. */
  text: string;
  /** The program gets just that text. */
  isExact: boolean;
  /** The holes that went into it. */
  holes: readonly Hole[];
}

export interface ModelledCommand {
  words: ModelledWord[];
  /** The command is part of a value. */
  isFromValue: boolean;
}

/** `Prediction` in the analyzer explains the fields. */
export interface Outcome {
  commands: ModelledCommand[];
  runner?: string;
  misreading?: string;
  failure?: string;
  /** It fails for syntax that the library's own shell does not have. */
  lacksSyntax?: boolean;
}

const failing = (failure: string): Outcome => ({ commands: [], failure });

function spliced(library: Library, hole: Hole, sample: Sample): string {
  const quoting = hole.scannedQuoting;
  switch (sample.kind) {
    case 'raw':
      return sample.text;
    case 'list':
      return sample.items.map((item) => library.splice(item, quoting)).join(' ');
    case 'nullish':
      return library.splice(library.nullish === 'printed' ? 'undefined' : '', quoting);
    case 'literal':
      return (library.spliceLiteral ?? library.splice)(sample.text, quoting);
    default:
      if (hole.isLone && library.loneValueRuns?.test(sample.text)) return sample.text;
      return library.splice(sample.text, quoting);
  }
}

/** The text that the library builds, and where each hole's value is in it. */
function finished(
  template: Template,
  library: Library,
  samples: readonly Sample[],
): { text: string; values: (Span & { hole: Hole })[] } {
  let text = '';
  let position = 0;
  const values = template.holes.map((hole, index) => {
    text += template.text.text.slice(position, hole.offset);
    const start = text.length;
    text += spliced(library, hole, samples[index] ?? { kind: 'nullish' });
    position = hole.offset + 1;
    return { hole, start, end: text.length };
  });
  return { text: text + template.text.text.slice(position), values };
}

/** Those that a library writes between `$'` and `'`. */
const KNOWN_ESCAPE = /\\([n'\\])/g;

function delivered({ text }: Script, segment: Segment): string {
  if (segment.kind !== 'text') return text.slice(segment.start, segment.end);
  if (segment.run?.quoting !== 'ansi-c') return segment.value;
  return segment.value.replace(KNOWN_ESCAPE, (_, letter: string) => letter.replace('n', '\n'));
}

/** The shell expands nothing in it, and `delivered` knows all of its escapes. */
function isAsWritten(segment: Segment): boolean {
  if (segment.kind !== 'text') return false;
  if (segment.run?.quoting === 'ansi-c')
    return !segment.value.replace(KNOWN_ESCAPE, '').includes('\\');
  return segment.run !== undefined || !/[*?[{~]/.test(segment.value);
}

const RUNNER_WORDS: Record<Runner, string> = {
  shell: '/bin/sh',
  list: "the library's list parser",
  pipeline: "the library's pipeline code",
  'built-in': 'a built-in of the library',
  'own-shell': "the library's own shell",
};

/** A built-in gets the words as white space parts them, less any quotes around a whole one. */
function asOneBuiltIn(text: string): ModelledCommand {
  const words = naiveWordsOf(text).map((word) => word.replace(/^(["'])(.*)\1$/s, '$2'));
  return {
    words: words.map((word) => ({ text: word, isExact: false, holes: [] })),
    isFromValue: false,
  };
}

function asShellText(template: Template, library: Library, samples: readonly Sample[]): Outcome {
  const { text, values } = finished(template, library, samples);
  const script = catchLimit(() => parseShell({ text, holeOffsets: [] }));
  if (script instanceof LimitExceeded) return failing(script.message);
  const fault = script.faults.find(({ kind }) => kind !== 'open-here-document');
  if (fault) return failing(`the shell rejects the command: ${fault.detail}`);

  const missing = script.constructs.find(({ construct }) => library.lacks.has(construct));
  if (missing)
    return { ...failing(`the library's shell has no ${missing.construct}`), lacksSyntax: true };
  const [shell] = library.ownShells();
  const dispatch = shell && { shell, runner: runnerIn(shell, template, text) };
  const realShell = library.runsPlainSh ? RUNNER_WORDS.shell : 'bash';
  const runner = dispatch ? RUNNER_WORDS[dispatch.runner] : realShell;
  const misread = dispatch && misreadingOf(script, dispatch);
  if (misread && misread.kind !== 'status') {
    const commands = dispatch.runner === 'built-in' ? [asOneBuiltIn(text)] : [];
    return { runner, misreading: misread.effect, commands };
  }

  const hasOwnParser = !!dispatch && isParsedByLibrary(dispatch);
  const starts = values.map(({ start }) => start);
  const ends = values.map(({ end }) => end);
  const valuesIn = ({ start, end }: Span): typeof values =>
    values.slice(firstFrom(ends, start + 1), firstFrom(starts, end));
  const modelled = (word: Word): ModelledWord => ({
    text: word.segments.map((each) => delivered(script, each)).join(''),
    isExact:
      word.segments.every(isAsWritten) &&
      (!hasOwnParser || SIMPLY_QUOTED.test(text.slice(word.start, word.end))),
    holes: valuesIn(word).map(({ hole }) => hole),
  });
  const commands = script.commands.map(({ words, start }) => ({
    words: words.map(modelled),
    // A value may be the program's name, so only a command that starts later is its own.
    isFromValue: valuesIn({ start, end: start }).length > 0,
  }));
  return {
    runner,
    ...(misread && { misreading: misread.effect }),
    commands: commands.filter(({ words }) => words.length > 0),
  };
}

function withoutShell({ text, holes }: Template, samples: readonly Sample[]): Outcome {
  const indexAt = new Map(text.holeOffsets.map((offset, index) => [offset, index]));
  const words = tokensOf(text.text, (offset) => text.isEscaped(offset)).flatMap((token) => {
    const texts: string[] = [];
    for (let offset = token.start; offset < token.end; offset++) {
      const sample = samples[indexAt.get(offset) ?? samples.length];
      const single = sample && 'text' in sample ? sample.text : text.text.charAt(offset);
      const [first, ...rest] = sample?.kind === 'list' ? sample.items : [single];
      if (first !== undefined) texts.push((texts.pop() ?? '') + first, ...rest);
    }
    const inside = holes.slice(
      firstFrom(text.holeOffsets, token.start),
      firstFrom(text.holeOffsets, token.end),
    );
    return texts.map((each) => ({ text: each, isExact: true, holes: inside }));
  });
  return { runner: 'no shell', commands: [{ words, isFromValue: false }] };
}

const isBoolean = ({ value }: Hole): boolean =>
  value.shapes.every((shape) => shape.kind === 'text' && shape.primitive === 'boolean');

/** `library` is one release, and `samples` has one entry for each hole. */
export function runInModel(
  template: Template,
  library: Library,
  samples: readonly Sample[],
): Outcome {
  if (template.hasInvalidEscape) {
    return failing(`an escape is invalid, so ${library.invalidEscapeEffect}`);
  }
  if (library.nullish === 'throws' && samples.some(({ kind }) => kind === 'nullish')) {
    return failing('the library throws on null and undefined');
  }
  if (library.rejectsBooleans && template.holes.some(isBoolean))
    return failing('the library throws on true and false');
  if (library.syntax === 'words') return withoutShell(template, samples);
  return asShellText(template, library, samples);
}

export interface Release {
  version: string;
  library: Library;
}

/** One release for each way in which those that may be in use differ, oldest first. */
export function releasesOf({ library, version, file }: Template): Release[] {
  const switches = {
    ...file.tags.switches.quoting(),
    usesShell: library.quotesNothing ? ('other' as const) : undefined,
  };
  const { milestones, shellMilestones = [] } = DEFINITIONS[library.name];
  const all =
    version.range === undefined
      ? milestones
      : [...new Set([...milestones, ...shellMilestones])].sort((a, b) => (isLater(a, b) ? 1 : -1));
  return distinctVersions(library.name, version.range, all).map((each) => ({
    version: each,
    library: libraryFor(library.name, each, switches),
  }));
}
