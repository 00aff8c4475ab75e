import { insertAt, surround, type Edit, type Rewrite } from '../../edits/edit.js';
import { cachedFor } from '../../memo.js';
import { keptOffsets } from '../../shell/segments.js';
import { HOLE, type QuotedRun, type Word } from '../../shell/types.js';
import { holesIn } from '../../templates/arguments.js';
import type { Template } from '../../templates/template.js';
import { outline } from '../../values/outline.js';
import type { TextShape } from '../../values/shapes.js';
import { sourceOf } from '../../values/text-sources.js';
import { opensFileName, type QuotedValues } from './find.js';

/** The word with its unquoted text in place, and a filler for everything else. */
const unquotedText = cachedFor((word: Word): string => {
  const characters = new Array<string>(word.end - word.start).fill(HOLE);
  for (const segment of word.segments) {
    if (segment.kind !== 'text' || segment.run) continue;
    keptOffsets(segment).forEach(
      (offset, index) => (characters[offset - word.start] = segment.value.charAt(index)),
    );
  }
  return characters.join('');
});

/** Without the quotes, a plain value would become part of some syntax around it. */
function joinsSyntax({ script }: Template, word: Word, run: QuotedRun): boolean {
  const unquoted = unquotedText(word);
  const before = unquoted.slice(0, run.start - word.start);
  const after = unquoted.slice(run.end - word.start);
  const isProgram = word.command?.words[0] === word;
  return (
    word.role === 'operand' ||
    (isProgram && script.text.slice(word.start, word.end).includes('=')) ||
    before.lastIndexOf('~') > before.lastIndexOf('/') ||
    (before.includes('{') && after.includes('}')) ||
    (before.includes('[') && after.includes(']'))
  );
}

/** Keeps what stands around a pair of quotes from running into the value once they are gone. */
export function separateNeighbours(template: Template, word: Word, run: QuotedRun): Rewrite {
  const { text, library } = template;
  if (library.syntax === 'words') return { edits: [], isSafe: true };
  // A value of digits would read as the file descriptor.
  const touchesRedirect = /^[<>](?!\()/.test(text.text.slice(word.end, word.end + 2));
  // The sign is replaced, so that the space comes after whatever another edit adds to the word.
  const sign = { start: word.end, end: word.end + 1 };
  const edits = touchesRedirect
    ? [{ range: text.rangeOf(sign), text: ` ${text.text.charAt(word.end)}` }]
    : [];

  const before = text.text.slice(word.start, run.start);
  const dollar = word.start + before.lastIndexOf('$');
  const isAfterName =
    unquotedText(word)[dollar - word.start] === HOLE &&
    /^\$[A-Za-z_]\w*$/.test(text.text.slice(dollar, run.start));
  if (!isAfterName) return { edits, isSafe: !joinsSyntax(template, word, run) };

  const name = text.rangeOf({ start: dollar + 1, end: run.start });
  const backslash = text.isEscaped(dollar) ? [] : [insertAt(name[0] - 1, '\\')];
  return {
    edits: [...backslash, ...surround(name, '{', '}'), ...edits],
    isSafe: !joinsSyntax(template, word, run) && !library.lacks.has('${...} expansion'),
  };
}

const mayBeEmpty = (text: TextShape): boolean =>
  outline(text).replaceAll(HOLE, '') === '' &&
  !text.pieces.some((piece) => sourceOf(piece) === 'folder');

/** The word is only values that may be empty, and the library leaves nothing of those. */
function mayVanish({ library, holes }: Template, quoted: QuotedValues): boolean {
  const word = quoted.holes[0]?.word;
  if (library.passesEmptyValues || !word || word.role === 'redirect') return false;
  return (
    word.segments.every(({ kind }) => kind === 'hole') &&
    holesIn(holes, word.segments).every(
      ({ value }) => !value.needsNoQuotes && value.spellings.some(mayBeEmpty),
    )
  );
}

/** Empty quotes, where the `edits` would leave a bare value that is no file name, or no word at all. */
export function keepWord(template: Template, quoted: QuotedValues, edits: readonly Edit[]): Edit[] {
  const startsWithValue = /^(?:$|\$\{)/.test(edits[0]?.text ?? '');
  return startsWithValue && (opensFileName(template, quoted) || mayVanish(template, quoted))
    ? [insertAt(quoted.range[0], '""')]
    : [];
}
