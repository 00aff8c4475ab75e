import { autofixOf, insertAt, suggestionOf, type Edit, type Rewrite } from '../edits/edit.js';
import { firstFrom } from '../lists.js';
import { remember } from '../memo.js';
import { lostEscapesOf, type LostEscape } from '../templates/lost-escapes.js';
import type { Hole, Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';

/** The same, in one group for each word or here-document. */
function lostEscapesByWord(template: Template): LostEscape[][] {
  if (template.text.escapes.length === 0) return [];
  const groups = new Map<number | string | undefined, LostEscape[]>();
  for (const escape of lostEscapesOf(template)) {
    const { word, enclosure } = escape.place;
    remember(groups, word?.start ?? enclosure, (): LostEscape[] => []).push(escape);
  }
  return [...groups.values()];
}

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

/** The value could run, once the command does. */
const mayBecomeCode = ({ script, enclosure, value }: Hole): boolean =>
  !value.isConstant && (script !== undefined || enclosure !== undefined || value.mayBeRaw);

/** Doubles the backslashes of some words' escapes, so that JavaScript leaves one of each. */
function keepBackslashes(template: Template, words: readonly LostEscape[][]): Rewrite {
  // With an invalid escape the command does not run at all, so nothing can depend on the loss.
  // Bun would run it, and an untraced tag may be Bun's.
  const isSafe =
    template.hasInvalidEscape &&
    !template.origin.isGuess &&
    !template.holes.some(mayBecomeCode) &&
    words.every((word) => isClearlyMeant(template, word));
  return { edits: words.flat().map(keep), isSafe };
}

export default defineRule({
  name: 'no-lost-escape',
  description: 'Disallow a backslash that JavaScript removes before the shell sees it',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages: {
    lost: 'JavaScript removes the backslash of `{{escape}}` before {{library}} sees it. Double it.',
    coded: 'JavaScript turns `{{escape}}` into a control character. Double the backslash.',
    invalid: '`{{escape}}` is no valid JavaScript escape, so {{effect}}. Double the backslash.',
    keep: 'Keep the backslash.',
  },
  appliesTo: (library) => !library.readsRawText,
  seesInvalidEscapes: true,

  create: ({ file, report }) => ({
    template(template) {
      const { label, invalidEscapeEffect = '' } = template.library;
      const all = lostEscapesByWord(template);
      // Mending only the invalid escape would set a command running that loses the others.
      for (const words of template.hasInvalidEscape ? [all] : all.map((word) => [word])) {
        const escapes = words.flat();
        const shown = escapes.find(({ kind }) => kind === 'invalid') ?? escapes[0];
        if (!shown) continue;
        const rewrite = keepBackslashes(template, words);
        const [start, end] = shown.range;
        const { text } = file.source;
        // `\0` alone is valid, so an octal escape is shown whole.
        const escape = /^\\\d+/.exec(text.slice(start, start + 4))?.[0] ?? text.slice(start, end);
        report({
          range: shown.range,
          about: [template],
          messageId: shown.kind === 'identity' ? 'lost' : shown.kind,
          data: { escape, library: label, effect: invalidEscapeEffect },
          fix: autofixOf(rewrite),
          suggestions: [{ messageId: 'keep', edits: suggestionOf(rewrite) }],
        });
      }
    },
  }),
});
