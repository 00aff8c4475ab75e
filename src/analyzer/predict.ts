import { distinctVersions, libraryFor, type Library } from '../libraries/library.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import { parseShell } from '../shell/parse-shell.js';
import { tokensOf } from '../shell/parse-words.js';
import type { Script, Segment, Span } from '../shell/types.js';
import { missingConstructsOf } from '../templates/missing-constructs.js';
import type { Hole, Template } from '../templates/template.js';
import type { Prediction } from './explanation.js';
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

function throughShell(template: Template, library: Library, samples: Sample[]): Outcome {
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
  const commands = script.commands.map(({ words, start }) => ({
    argv: words.map((word) => word.segments.map((each) => delivered(script, each)).join('')),
    isFromValue: valueSpans.some((span) => span.start <= start && start < span.end),
  }));
  return { commands: commands.filter(({ argv }) => argv.length > 0) };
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
  return { commands: [{ argv, isFromValue: false }] };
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
  return throughShell(template, library, samples);
}

/** One prediction for each way in which the versions in use differ on this template. */
export function predict(template: Template, outside: string): Prediction[] {
  const { library, version, file } = template;
  const switches = file.tags.switches.quoting();
  const predictions = new Map<string, Prediction>();
  for (const each of distinctVersions(library.name, version.range)) {
    const outcome = outcomeOf(template, libraryFor(library.name, each, switches), outside);
    const key = JSON.stringify(outcome);
    predictions.set(key, {
      versions: [...(predictions.get(key)?.versions ?? []), each],
      ...outcome,
    });
  }
  return [...predictions.values()];
}
