import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { QUOTING_WORDS } from '../../libraries/quoting.js';
import type { Hole } from '../../templates/template.js';
import { isTameValue } from '../../values/text-sources.js';
import { defineRule } from '../framework/define-rule.js';
import { unsafePlaceOf, type UnsafePlace } from './find.js';
import { keepWordWhole } from './split-words.js';

const messages = {
  hereDocument:
    '`{{name}}` is in a here-document, where the quotes that {{library}} adds are text and $(...) in the value runs. Send the text to stdin instead.',
  quotedHereDocument:
    '`{{name}}` is in a here-document, so the quotes that {{library}} adds become part of the text. Send the text to stdin instead.',
  comment:
    '`{{name}}` is in a shell comment, where quotes mean nothing: whatever follows a line break in the value runs. Quote the # if it is text, or else use a JavaScript comment.',
  arithmetic:
    '`{{name}}` is in shell arithmetic, where quotes do not keep $(...) in the value from running. Pass it through Number().',
  backticks:
    '`{{name}}` is between backticks, which a backtick in the value closes despite the quotes that {{library}} adds. Put the backticks into the value if they are text, or else use $(...).',
  afterBackslash:
    'The backslash before `{{name}}` cancels the quoting that {{library}} adds, so the value can run. Put the backslash into the value.',
  afterDollar:
    "The $ before `{{name}}` joins the value, which is then read as a variable or as $'...'. Write \\\\$ for a dollar sign.",
  afterVariable:
    'The first letters of `{{name}}` become part of the name of the shell variable before it. Put braces around that name.',
  inExpansion:
    'A } in `{{name}}` ends the ${...} around it, as {{subject}} escapes it for the quotes alone. Assign it to a shell variable first.',
  insidePipedWord:
    '`{{name}}` is part of a word in a command with a |. There {{piping}} mishandles the quotes that it adds, so a value with a space arrives altered and $(...) in it runs. Make the whole word one value.',
  insideBuiltInWord:
    '`{{name}}` is part of a word for a built-in. There {{piping}} keeps the quotes that it adds, so a path with a space names another file. Make the whole word one value.',
  keepWhole: 'Keep the word together.',
  misread:
    '{{subject}} takes `{{name}}` to be {{believed}}, but the shell reads it {{actual}}, so it is escaped for the wrong place and can run. {{remedy}}.',
};

const BY_PLACE: Record<UnsafePlace, keyof typeof messages> = {
  'here-document': 'hereDocument',
  'quoted-here-document': 'quotedHereDocument',
  comment: 'comment',
  arithmetic: 'arithmetic',
  backticks: 'backticks',
  'after-backslash': 'afterBackslash',
  'after-dollar': 'afterDollar',
  'after-variable': 'afterVariable',
  'in-expansion': 'inExpansion',
  'inside-piped-word': 'insidePipedWord',
  'inside-built-in-word': 'insideBuiltInWord',
  misread: 'misread',
};

const SPOILS_PLAIN_WORDS = /^(?:after-|comment|backticks)/;

function remedyFor({ quoting, word }: Hole): string {
  if (quoting === 'ansi-c') return "Close the $'...' before it";
  return word?.command?.isSubstituted
    ? 'Assign the $(...) to a shell variable first, with no quotes around it'
    : 'Remove the unpaired quote from the comment or here-document before it';
}

export default defineRule({
  name: 'no-unsafe-context',
  description: "Disallow a value in a place where the library's quoting does not hold",
  level: 'error',
  messages,
  fixable: 'code',
  hasSuggestions: true,
  appliesTo: (library) => library.unsafeEnclosures.size > 0,
  yieldsTo: ['no-quoted-interpolation', 'no-script-interpolation'],

  create: ({ report }) => ({
    template(template) {
      const { label, scansQuotes, misparsesQuotes } = template.library;
      for (const hole of template.holes) {
        const place = unsafePlaceOf(template, hole);
        if (!place) continue;
        const data = {
          name: hole.name,
          library: label,
          subject: scansQuotes?.subject ?? label,
          believed: QUOTING_WORDS[hole.scannedQuoting],
          actual: QUOTING_WORDS[hole.quoting],
          remedy: remedyFor(hole),
          piping: misparsesQuotes?.subject ?? label,
        };
        const isSplit = place.startsWith('inside-');
        const rewrite = isSplit ? keepWordWhole(template, hole) : undefined;
        const isMisscanned = place === 'misread' || place === 'in-expansion';
        const isInUse = isSplit ? misparsesQuotes?.isInUse : !isMisscanned || scansQuotes?.isInUse;
        const isHarmless =
          !isInUse || (!SPOILS_PLAIN_WORDS.test(place) && isTameValue(hole.value.spellings));
        report({
          range: hole.range,
          about: [hole],
          isHarmless,
          messageId: BY_PLACE[place],
          data,
          fix: autofixOf(rewrite),
          suggestions: [{ messageId: 'keepWhole', edits: suggestionOf(rewrite) }],
        });
      }
    },
  }),
});
