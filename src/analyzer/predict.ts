import { DEFINITIONS } from '../libraries/definitions.js';
import { distinctVersions, libraryFor, type Library } from '../libraries/library.js';
import { naiveWordsOf, type Runner } from '../libraries/own-shell.js';
import { isLater } from '../libraries/semver.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import { parseShell } from '../shell/parse-shell.js';
import { tokensOf } from '../shell/parse-words.js';
import type { Script, Segment, Span } from '../shell/types.js';
import { misreadingOf } from '../templates/misreadings/find.js';
import { missingConstructsOf } from '../templates/missing-constructs.js';
import { runnerIn } from '../templates/runners.js';
import type { Hole, Template } from '../templates/template.js';
import type { PredictedCommand, Prediction } from './explanation.js';
import { sampleOf, type Sample } from './samples.js';

type Outcome = Omit<Prediction, 'versions'>;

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

function delivered({ text }: Script, segment: Segment): string {
  if (segment.kind !== 'text') return text.slice(segment.start, segment.end);
  if (segment.run?.quoting !== 'ansi-c') return segment.value;
  return segment.value.replace(/\\([n'\\])/g, (_, letter: string) => letter.replace('n', '\n'));
}

const RUNNER_WORDS: Record<Runner, string> = {
  shell: '/bin/sh',
  list: "the library's list parser",
  pipeline: "the library's pipeline code",
  'built-in': 'a built-in of the library',
  'own-shell': "the library's own shell",
};

/** A built-in gets the words as white space parts them, less any quotes around a whole one. */
function asOneBuiltIn(text: string): PredictedCommand {
  const words = naiveWordsOf(text);
  return { argv: words.map((word) => word.replace(/^(["'])(.*)\1$/s, '$2')), isFromValue: false };
}

function asShellText(template: Template, library: Library, samples: Sample[]): Outcome {
  const valueSpans: Span[] = [];
  let text = '';
  let position = 0;
  template.holes.forEach((hole, index) => {
    text += template.text.text.slice(position, hole.offset);
    const start = text.length;
    text += spliced(library, hole, samples[index] ?? { kind: 'nullish' });
    // A value may be the program's name, so only a command that starts later is its own.
    valueSpans.push({ start: start + 1, end: text.length });
    position = hole.offset + 1;
  });
  text += template.text.text.slice(position);

  const script = catchLimit(() => parseShell({ text, holeOffsets: [] }));
  if (script instanceof LimitExceeded) return failing(script.message);
  const fault = script.faults.find(({ kind }) => kind !== 'open-here-document');
  if (fault) return failing(`the shell rejects the command: ${fault.detail}`);
  const [shell] = library.ownShells();
  const dispatch = shell && { shell, runner: runnerIn(shell, template, text) };
  const runner = dispatch
    ? RUNNER_WORDS[dispatch.runner]
    : library.runsPlainSh
      ? RUNNER_WORDS.shell
      : 'bash';
  const misread = dispatch && misreadingOf(script, dispatch);
  if (misread && misread.kind !== 'status')
    return {
      runner,
      misreading: misread.effect,
      commands: dispatch.runner === 'built-in' ? [asOneBuiltIn(text)] : [],
    };
  const commands = script.commands.map(({ words, start }) => ({
    argv: words.map((word) => word.segments.map((each) => delivered(script, each)).join('')),
    isFromValue: valueSpans.some((span) => span.start <= start && start < span.end),
  }));
  return {
    runner,
    ...(misread && { misreading: misread.effect }),
    commands: commands.filter(({ argv }) => argv.length > 0),
  };
}

function withoutShell({ text }: Template, samples: Sample[]): Outcome {
  const sampleAt = new Map(text.holeOffsets.map((offset, index) => [offset, samples[index]]));
  const argv = tokensOf(text.text, (offset) => text.isEscaped(offset)).flatMap(({ start, end }) => {
    const words: string[] = [];
    for (let offset = start; offset < end; offset++) {
      const sample = sampleAt.get(offset);
      const single = sample && 'text' in sample ? sample.text : text.text.charAt(offset);
      const [first, ...rest] = sample?.kind === 'list' ? sample.items : [single];
      if (first !== undefined) words.push((words.pop() ?? '') + first, ...rest);
    }
    return words;
  });
  return { runner: 'no shell', commands: [{ argv, isFromValue: false }] };
}

const isBoolean = ({ value }: Hole): boolean =>
  value.shapes.every((shape) => shape.kind === 'text' && shape.primitive === 'boolean');

function outcomeOf(template: Template, library: Library, outside: string): Outcome {
  if (template.hasInvalidEscape) {
    return failing(`an escape is invalid, so ${library.invalidEscapeEffect}`);
  }
  const samples = template.holes.map(({ value }) => sampleOf(value.shapes, outside, library));
  if (library.nullish === 'throws' && samples.some(({ kind }) => kind === 'nullish')) {
    return failing('the library throws on null and undefined');
  }
  if (library.rejectsBooleans && template.holes.some(isBoolean))
    return failing('the library throws on true and false');
  if (library.syntax === 'words') return withoutShell(template, samples);
  const [missing] = missingConstructsOf(template);
  if (missing) return failing(`the library's shell has no ${missing.construct}`);
  return asShellText(template, library, samples);
}

/** One prediction for each way in which the versions in use differ on this template. */
export function predict(template: Template, outside: string): Prediction[] {
  const { library, version, file } = template;
  const switches = {
    ...file.tags.switches.quoting(),
    usesShell: library.quotesNothing ? ('other' as const) : undefined,
  };
  const predictions = new Map<string, Prediction>();
  const { milestones, shellMilestones = [] } = DEFINITIONS[library.name];
  const all =
    version.range === undefined
      ? milestones
      : [...new Set([...milestones, ...shellMilestones])].sort((a, b) => (isLater(a, b) ? 1 : -1));
  for (const each of distinctVersions(library.name, version.range, all)) {
    const outcome = outcomeOf(template, libraryFor(library.name, each, switches), outside);
    const key = JSON.stringify(outcome);
    predictions.set(key, {
      versions: [...(predictions.get(key)?.versions ?? []), each],
      ...outcome,
    });
  }
  return [...predictions.values()];
}
