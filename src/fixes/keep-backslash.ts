import type { LostEscape } from '../analysis/lost-escapes.js';
import type { Template } from '../analysis/template.js';
import { firstFrom } from '../shell/segments.js';
import { insertAt, type Edit, type Rewrite } from './edit.js';

function keep({ letter, place, range }: LostEscape): Edit {
  // Between single quotes no backslash protects an apostrophe: they have to close and reopen.
  if (letter === "'" && place.quoting === 'single') return { range, text: String.raw`'\\''` };
  return insertAt(range[0], '\\');
}

/** The word has other escapes, such as `\n`, which may have been meant either way. */
function hasOtherEscapes({ text }: Template, escapes: readonly LostEscape[]): boolean {
  const word = escapes[0]?.place.word;
  if (!word) return true;
  const { escapeOffsets } = text;
  const count = firstFrom(escapeOffsets, word.end) - firstFrom(escapeOffsets, word.start);
  return count > escapes.length;
}

const isClearlyMeant = (template: Template, word: readonly LostEscape[]): boolean =>
  word.every(({ place }) => place.quoting === 'single' || place.quoting === 'double') &&
  word.every(({ letter }) => !`"'$`.includes(letter)) &&
  !hasOtherEscapes(template, word);

/** Doubles the backslashes of some words' escapes, so that JavaScript leaves one of each. */
export function keepBackslashes(template: Template, words: readonly LostEscape[][]): Rewrite {
  // With an invalid escape the command does not run at all, so nothing can depend on the loss.
  // Bun would run it, and an untraced tag may be Bun's.
  const isSafe =
    template.hasInvalidEscape &&
    !template.origin.isGuess &&
    words.every((word) => isClearlyMeant(template, word));
  return { edits: words.flat().map(keep), isSafe };
}
