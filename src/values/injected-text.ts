import type { TSESTree as ES } from '@typescript-eslint/utils';
import { excerptOf, placeNote } from '../javascript/excerpts.js';
import { scanQuoting } from '../libraries/quoting.js';
import type { Language } from '../programs/types.js';
import { parseShell } from '../shell/parse-shell.js';
import { HOLE, type CommandText, type HolePlace } from '../shell/types.js';
import { isOpenPiece } from './constructors.js';
import { isShellTreatment, type Piece, type TextShape, type TreatedPiece } from './shapes.js';

/** Outside text in some code, which the code's language would read as code too. */
export interface Injection {
  piece: Piece;
  /** The code around it has no quotes, so a space in it ends a word. */
  isBare: boolean;
  /** It is the name of the program to run. */
  namesProgram: boolean;
}

/** Languages in which JSON is a valid literal. */
const READS_JSON: ReadonlySet<Language> = new Set(['javascript', 'jq', 'graphql', 'python']);

function holdsInShell(piece: TreatedPiece, place: HolePlace | undefined): boolean {
  if (!place || place.isUnparsed || place.enclosure) return false;
  if (!isShellTreatment(piece)) return false;
  // A helper known only by its name is taken to quote, as such helpers do.
  if (piece.escapes === '') return place.quoting === 'none';
  const covers = (needed: string): boolean =>
    piece.isSound === true && Array.from(needed).every((each) => piece.escapes.includes(each));
  if (place.quoting === 'single') return covers("'");
  return place.quoting === 'double' && covers('"$\\`');
}

/** The text with a hole for each piece of outside text. */
function withHoles(pieces: readonly Piece[]): CommandText {
  let text = '';
  const holeOffsets: number[] = [];
  for (const piece of pieces) {
    if (isOpenPiece(piece)) holeOffsets.push(text.length);
    text += piece.kind === 'fixed' ? piece.text : HOLE;
  }
  return { text, holeOffsets };
}

function injectionsIntoShell({ pieces }: TextShape): Injection[] {
  const open = pieces.filter(isOpenPiece);
  const places = open.length > 0 ? parseShell(withHoles(pieces)).places : [];
  return open.flatMap((piece, index) => {
    const place = places[index];
    if (piece.kind === 'treated' && holdsInShell(piece, place)) return [];
    const word = place?.word;
    const namesProgram = word !== undefined && word.command?.words[0] === word;
    return { piece, isBare: place?.quoting === 'none', namesProgram };
  });
}

function injectionsIntoOther({ pieces }: TextShape, language: Language): Injection[] {
  // Escaping by hand for another language is taken on trust.
  const isPrepared = (piece: Piece): boolean =>
    piece.kind === 'treated' &&
    { escaped: true, json: READS_JSON.has(language), doubled: language === 'other', quoted: false }[
      piece.treatment
    ];
  const { text, holeOffsets } = withHoles(pieces);
  // In a Windows path, a backslash before a quote escapes nothing.
  const quotings = scanQuoting(text.replaceAll('\\', '/'), holeOffsets);
  return pieces
    .filter(isOpenPiece)
    .map((piece, index) => ({ piece, isBare: quotings[index] === 'none', namesProgram: false }))
    .filter(({ piece }) => !isPrepared(piece));
}

export const injectionsIn = (spellings: readonly TextShape[], language: Language): Injection[] =>
  spellings.flatMap((text) =>
    language === 'shell' ? injectionsIntoShell(text) : injectionsIntoOther(text, language),
  );

/** The expression that gives a piece of outside text, before any escaping. */
export function subjectOf(piece: Piece): ES.Node | undefined {
  if (piece.kind === 'outside') return piece.node;
  return piece.kind === 'treated' ? piece.subject : undefined;
}

/** The text is put together from several parts, rather than taken whole from one place. */
export const isAssembled = ({ pieces }: TextShape): boolean => pieces.length > 1;

/** Names a piece of outside text for a message, with its line when that is not the report's. */
export function describePiece(piece: Piece, reported: ES.Node): string {
  const source = piece.kind === 'treated' ? piece.call : (subjectOf(piece) ?? reported);
  return `\`${excerptOf(source)}\`${placeNote(source, reported)}`;
}
