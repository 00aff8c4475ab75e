// Evidence for a fault of a value: a sample, and what the model says that the program gets.
import { excerptOf } from '../../javascript/excerpts.js';
import { isNamedLike } from '../../javascript/name-hints.js';
import { lastNameOf } from '../../javascript/nodes.js';
import type { Library } from '../../libraries/library.js';
import { HOLE } from '../../shell/types.js';
import {
  releasesOf,
  runInModel,
  type ModelledCommand,
  type Outcome,
} from '../../templates/model/run.js';
import { sampleOf, type OutsideText, type Sample } from '../../templates/model/samples.js';
import type { Hole, Template } from '../../templates/template.js';
import { isOpenPiece } from '../../values/constructors.js';
import { subjectOf } from '../../values/injected-text.js';
import type { Piece, TextShape, TreatedPiece, Value } from '../../values/shapes.js';
import { mayHoldSigns, mayHoldSpace, sourceOf } from '../../values/text-sources.js';
import type { Evidence } from './evidence-types.js';

export const SAMPLES = {
  apostrophe: "didn't",
  space: 'two words',
  quotes: 'say "hi"',
  command: '$(id)',
  folder: '/home/me/my project',
  url: '/items?page=2',
} as const;

/** One of these gets out of any quotes, even in a shell that has no `$(...)`. */
export const TO_INJECT = [
  SAMPLES.command,
  'a; id',
  `'${SAMPLES.command}'`,
  'a"; id; "b',
  SAMPLES.space,
  SAMPLES.apostrophe,
];

/** What to try in a hole. */
export interface Trial {
  /** Texts for `piece`. The first that shows something is taken. */
  samples?: readonly string[];
  /** The outside text that gets the sample; by default the hole's riskiest. */
  piece?: Piece | undefined;
  /** The alternatives that have the fault; by default all of the hole's. */
  value?: Value;
}

function nameOfPiece(piece: Piece): string | undefined {
  const node = subjectOf(piece);
  return node && excerptOf(node);
}

function plainWordFor(piece: Piece): string {
  const node = subjectOf(piece);
  return (node && lastNameOf(node))?.replace(/[^A-Za-z\d]/g, '') || 'x';
}

/** Gives the sample to the text of one name. Other outside text is a plain word that recalls its own name. */
function trying(name: string | undefined, sample: string, tried: Map<string, string>): OutsideText {
  return {
    isWanted: (piece) => name !== undefined && nameOfPiece(piece) === name,
    textOf(piece) {
      const own = nameOfPiece(piece) ?? '';
      const text = own === name ? sample : plainWordFor(piece);
      tried.set(own, text);
      return text;
    },
  };
}

const riskiestPiece = (pieces: readonly Piece[]): Piece | undefined =>
  pieces.find(mayHoldSigns) ??
  pieces.find(mayHoldSpace) ??
  pieces.find((piece) => isOpenPiece(piece) && sourceOf(piece) !== 'word') ??
  pieces.find(isOpenPiece);

/** A sample has to be something that the text can be. */
function samplesFor(piece: Piece | undefined, samples: readonly string[] = []): readonly string[] {
  if (!piece || samples.length === 0) return [''];
  if (sourceOf(piece) === 'folder') return [SAMPLES.folder, ...samples];
  const node = subjectOf(piece);
  if (node && isNamedLike(node, 'url')) return [SAMPLES.url, ...samples];
  return sourceOf(piece) === 'word' ? ['1.2.3', ...samples] : samples;
}

/** The model knows just what the code makes of the text. */
function isModelled(piece: Piece, library: Library): boolean {
  // Of other inert text, such as a date, only the characters are known.
  if (piece.kind === 'inert') return piece.sample === '0';
  if (piece.kind !== 'treated') return piece.kind !== 'constant';
  if (piece.isConstant) return false;
  if (piece.treatment === 'quoted') return !!piece.isLibraryQuote && !library.quotesAnyObject;
  if (piece.treatment === 'escaped') return piece.escapes !== '' && !!piece.isRemovable;
  return piece.treatment === 'doubled' || !!piece.isOfString;
}

const textIn = (sample: Sample | undefined): string | undefined =>
  sample && 'text' in sample ? sample.text : undefined;

/** The argument that the hole is part of, if each value arrived as it is. */
function meantArgument({ word }: Hole, samples: readonly Sample[]): string | undefined {
  const parts = word?.segments.map((segment) => {
    if (segment.kind === 'hole') return textIn(samples[segment.index]);
    return segment.kind === 'text' ? segment.value : undefined;
  });
  return parts?.includes(undefined) ? undefined : parts?.join('');
}

/** What a sample brings about. The summary still lacks its start. */
interface Effect extends Omit<Evidence, 'samples'> {
  /** The one word that the hole became, if nothing worse happened. */
  word?: string;
}

const exactCall = ({ words }: ModelledCommand): string[] | undefined =>
  words.every(({ isExact }) => isExact) ? words.map(({ text }) => text) : undefined;

/** The sample for a value that names the program is no name to call it by. */
function programOf({ argument }: Hole, { words: [first] }: ModelledCommand): string {
  if (argument && !argument.program.includes(HOLE)) return argument.program;
  return first && first.holes.length === 0 ? first.text : 'the program';
}

function arrivalOf(hole: Hole, command: ModelledCommand): Effect | undefined {
  const words = command.words.filter(({ holes }) => holes.includes(hole));
  const [first] = words;
  if (!first || !words.every(({ isExact }) => isExact)) return undefined;
  const word = words.length === 1 ? first.text : undefined;
  if (hole.argument?.kind === 'program')
    return { summary: 'the program to run is named', shown: first.text, word };

  const call = exactCall(command);
  const calls = call && [call];
  const receives = `${programOf(hole, command)} receives`;
  if (word === '') return { summary: `${receives} an empty argument`, word, calls };
  if (word !== undefined) return { summary: receives, shown: word, word, calls };
  const shown = words.map(({ text }) => `[${text}]`).join(' ');
  return { summary: `${receives} ${words.length} arguments`, shown, calls };
}

function effectOn(hole: Hole, { commands, failure, misreading }: Outcome): Effect | undefined {
  const injected = commands.find(({ isFromValue }) => isFromValue);
  if (injected) {
    const call = exactCall(injected);
    return call && { summary: 'this command runs too', shown: call.join(' '), calls: [call] };
  }
  const trouble = failure ?? (commands.length === 0 ? misreading : undefined);
  if (trouble) return { summary: trouble };
  const command = commands.find(({ words }) => words.some(({ holes }) => holes.includes(hole)));
  return command && arrivalOf(hole, command);
}

function evidenceOf(
  conditions: readonly string[],
  { summary, shown, calls }: Effect,
  tried: ReadonlyMap<string, string>,
): Evidence {
  const start = conditions.length > 0 ? `${conditions.join(', ')},` : 'here';
  return {
    summary: `${start.charAt(0).toUpperCase()}${start.slice(1)} ${summary}`,
    ...(shown !== undefined && { shown }),
    ...(tried.size > 0 && { samples: Object.fromEntries(tried) }),
    ...(calls && { calls }),
  };
}

const asShown = (sample: string): string =>
  /^'.*'$/.test(sample) ? `${sample} (quotes included)` : sample;

type Verdict = (effect: Effect, samples: readonly Sample[], tried: string) => boolean;

/** The first release, from the newest back, and the first sample on it whose effect `showsFault`. */
function search(
  template: Template,
  hole: Hole,
  trial: Trial,
  showsFault: Verdict,
): Evidence | undefined {
  const pieces = hole.value.spellings.flatMap((text) => text.pieces);
  const piece = trial.samples && (trial.piece ?? riskiestPiece(pieces));
  const name = piece && nameOfPiece(piece);
  const samplesWith = (library: Library, outside: OutsideText, value?: Value): Sample[] =>
    template.holes.map((each) =>
      sampleOf((each === hole && value) || each.value.shapes, library, outside),
    );
  if (!pieces.every((each) => isModelled(each, template.library))) return undefined;

  for (const [index, { version, library }] of releasesOf(template).reverse().entries()) {
    const plain = samplesWith(library, trying(undefined, '', new Map()));
    const { failure, misreading } = runInModel(template, library, plain);
    // What goes wrong for any value says nothing of this one.
    if (failure ?? misreading) continue;
    for (const sample of samplesFor(piece, trial.samples)) {
      const tried = new Map<string, string>();
      const samples = samplesWith(library, trying(name, sample, tried), trial.value);
      const outcome = runInModel(template, library, samples);
      // A sample in syntax that this shell lacks would make the fault look harmless.
      if (outcome.lacksSyntax) continue;
      const effect = effectOn(hole, outcome);
      if (!effect || !showsFault(effect, samples, sample)) continue;
      const conditions = [
        ...(index > 0 ? [`on ${version}`] : []),
        ...(name !== undefined && tried.has(name) ? [`with ${name} = ${asShown(sample)}`] : []),
      ];
      return evidenceOf(conditions, effect, tried);
    }
  }
  return undefined;
}

/** A sample that does not arrive as the one argument that the template spells. */
export function alteredValue(template: Template, hole: Hole, trial: Trial): Evidence | undefined {
  return search(template, hole, trial, ({ word }, samples) => {
    const meant = meantArgument(hole, samples);
    return word === undefined || (meant !== undefined && word !== meant);
  });
}

/** What arrives, for a fault that is in the value before the library gets it. */
export function arrivingValue(
  template: Template,
  hole: Hole,
  trial: Trial,
  showsFault: (word: string, sample: string) => boolean = () => true,
): Evidence | undefined {
  return search(
    template,
    hole,
    trial,
    ({ word }, _, sample) => word !== undefined && showsFault(word, sample),
  );
}

/** A sample that arrives with the escaping that the code has added. */
export function spareEscaping(
  template: Template,
  hole: Hole,
  piece: TreatedPiece,
): Evidence | undefined {
  const { apostrophe, quotes, space, command } = SAMPLES;
  const samples = [apostrophe, quotes, space, command];
  return search(
    template,
    hole,
    { piece, samples },
    ({ word }, _, sample) => !word?.includes(sample) || piece.treatment !== 'escaped',
  );
}

/** In a here-document, the library's quotes are text like any other. */
export function valueInDocument({ library }: Template, hole: Hole): Evidence | undefined {
  const shown = library.splice(SAMPLES.space, 'none');
  const [text] = hole.value.spellings;
  const isWhollyOutside = text?.pieces.length === 1 && text.pieces[0]?.kind === 'outside';
  if (!isWhollyOutside || hole.scannedQuoting !== 'none' || hole.value.mayBeLiteral)
    return undefined;
  const summary = `With ${hole.name} = ${SAMPLES.space}, the input holds`;
  return { summary, shown, samples: { [hole.name]: SAMPLES.space } };
}

/** For text that is run as it stands, with no template around it. */
export function commandLine(
  texts: readonly TextShape[],
  piece: Piece,
  library: Library,
): Evidence | undefined {
  const text = texts.find(({ pieces }) => pieces.includes(piece));
  const name = nameOfPiece(piece);
  const [sample = ''] = samplesFor(piece, TO_INJECT);
  const tried = new Map<string, string>();
  if (!text?.pieces.every((each) => isModelled(each, library))) return undefined;
  const shown = textIn(sampleOf([text], library, trying(name, sample, tried)));
  const summary = `With ${name} = ${sample}, the shell runs`;
  return { summary, shown, samples: Object.fromEntries(tried) };
}
