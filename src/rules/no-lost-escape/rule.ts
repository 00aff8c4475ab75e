import { autofixOf, insertAt, suggestionOf, type Edit, type Rewrite } from '../../edits/edit.js';
import { firstFrom, groupsOf } from '../../lists.js';
import type { Span } from '../../shell/types.js';
import { lostEscapesOf, type LostEscape } from '../../templates/lost-escapes.js';
import type { Hole, Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Report } from '../framework/report.js';
import { received } from '../framework/text-evidence.js';
import { brokenContinuationsOf, keptBackslashesOf } from './stray-backslashes.js';

/** The lost escapes, in one group for each word or here-document. */
function lostEscapesByWord(template: Template, known: readonly Span[]): LostEscape[][] {
  if (template.text.escapes.length === 0) return [];
  const lost = lostEscapesOf(template).filter(
    ({ offset }) => !known.some(({ start }) => start === offset),
  );
  return groupsOf(lost, ({ place }) => place.word?.start ?? place.enclosure);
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
    !template.library.keepsInvalidEscapes &&
    !template.holes.some(mayBecomeCode) &&
    words.every((word) => isClearlyMeant(template, word));
  return { edits: words.flat().map(keep), isSafe };
}

const messages = {
  lost: 'JavaScript removes the backslash of `{{escape}}` before {{library}} sees it. Write `\\{{escape}}`.',
  coded: 'JavaScript turns `{{escape}}` into a control character. Write `\\{{escape}}`.',
  invalid: '`{{escape}}` is no valid JavaScript escape, so {{effect}}. Write `\\{{escape}}`.',
  continuation:
    'This backslash does not continue the line, as a {{what}} follows it. Delete the {{what}}.',
  kept: '{{effect}}. {{advice}}.',
  keep: 'Double the backslash.',
  endLine: 'End the line at the backslash.',
  mend: '{{advice}}.',
};

type EscapeReport = Report<keyof typeof messages>;

const MAY_RELY = 'The command may have come to rely on what it gets now.';

function lostBackslashes(template: Template, known: readonly Span[]): EscapeReport[] {
  const { hasInvalidEscape, library, file } = template;
  const { label, invalidEscapeEffect = '', keepsInvalidEscapes } = library;
  const all = lostEscapesByWord(template, known);
  // Mending only the invalid escape would set a command running that loses the others.
  return (hasInvalidEscape ? [all] : all.map((word) => [word])).flatMap((words) => {
    const escapes = words.flat();
    const shown = escapes.find(({ kind }) => kind === 'invalid') ?? escapes[0];
    if (!shown) return [];
    const { edits, isSafe } = keepBackslashes(template, words);
    // A line that is not continued would run as a command of its own.
    const rewrite = { edits, isSafe: isSafe && known.length === 0 };
    const [start, end] = shown.range;
    const { text } = file.source;
    // `\0` alone is valid, so an octal escape is shown whole.
    const escape = /^\\\d+/.exec(text.slice(start, start + 4))?.[0] ?? text.slice(start, end);
    const isKept = hasInvalidEscape && keepsInvalidEscapes !== undefined;
    return {
      range: shown.range,
      about: [template],
      messageId: shown.kind === 'identity' ? 'lost' : shown.kind,
      data: {
        escape,
        library: label,
        effect: isKept ? 'execa from 9 throws' : invalidEscapeEffect,
      },
      strikes: isKept ? 'other-version' : 'every-run',
      evidence: () =>
        hasInvalidEscape || shown.kind === 'coded' ? undefined : received(template, shown.offset),
      fix: autofixOf(rewrite),
      suggestions: [{ messageId: 'keep', edits: suggestionOf(rewrite), risk: riskOf(template) }],
    };
  });
}

/** There is no one right rewrite if mending the escape would let a value run as code. */
const riskOf = ({ hasInvalidEscape, holes }: Template): string | undefined =>
  hasInvalidEscape && holes.some(mayBecomeCode) ? undefined : MAY_RELY;

export default defineRule({
  name: 'no-lost-escape',
  description: 'Disallow a backslash that is lost, or kept, against what was meant',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,
  seesInvalidEscapes: true,

  create: ({ report }) => ({
    template(template) {
      const continuations = brokenContinuationsOf(template);
      for (const { range, rest, hasComment, isHarmful } of continuations) {
        report({
          range,
          about: [template],
          messageId: 'continuation',
          data: { what: hasComment ? 'comment' : 'space' },
          strikes: isHarmful ? 'every-run' : 'never',
          suggestions: [
            {
              messageId: 'endLine',
              edits: [{ range: rest, text: '' }],
              risk: hasComment ? undefined : 'The two lines become one command.',
            },
          ],
        });
      }
      lostBackslashes(template, continuations).forEach(report);
      for (const { start, end, effect, advice, edits } of keptBackslashesOf(template)) {
        report({
          range: template.text.rangeOf({ start, end }),
          about: [template],
          messageId: 'kept',
          mistake: advice,
          data: { effect, advice },
          strikes: 'every-run',
          evidence: () => received(template, start),
          suggestions: [{ messageId: 'mend', edits, risk: MAY_RELY }],
        });
      }
    },
  }),
});
