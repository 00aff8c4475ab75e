import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { QUOTING_WORDS } from '../../libraries/quoting.js';
import type { Hole, Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Strikes } from '../framework/evidence-types.js';
import type { Suggestion } from '../framework/report.js';
import { onVersionsWith, strikesForValue } from '../framework/strikes.js';
import { alteredValue, TO_INJECT, valueInDocument } from '../framework/value-evidence.js';
import { comesFrom } from '../framework/value-places.js';
import { unsafePlaceOf, type UnsafePlace } from './find.js';
import { hereDocumentToInput } from './here-document.js';
import { keepWordWhole } from './split-words.js';

const messages = {
  hereDocument:
    'In a here-document, `{{name}}` gets stray quotes and can run. Pass the text with $({ {{input}}: text }).',
  quotedHereDocument:
    'In a here-document, `{{name}}` gets stray quotes. Pass the text with $({ {{input}}: text }).',
  comment:
    '`{{name}}` is in a shell comment, so it is lost, and a second line in it runs. Quote the # if it is text.',
  arithmetic: 'In shell arithmetic, $(...) in `{{name}}` runs. Pass it through Number().',
  backticks:
    'A backtick in `{{name}}` closes the backticks around it. Use $(...), or put them into the value if they are text.',
  afterBackslash:
    'The backslash before `{{name}}` cancels its quoting, so it can run. Put the backslash into the value.',
  afterDollar:
    'The $ before `{{name}}` makes a shell variable of it. Write \\\\$ for a dollar sign.',
  afterVariable:
    '`{{name}}` becomes part of the name of the shell variable before it. Put braces around that name.',
  inExpansion: 'A } in `{{name}}` ends the ${...} around it. Assign it to a shell variable first.',
  insidePipedWord:
    'Make one value of the word that holds `{{name}}`: beside a |, {{piping}} mishandles quotes inside a word.',
  insideBuiltInWord:
    'Make one value of the word that holds `{{name}}`: a built-in of {{piping}} keeps quotes inside a word.',
  misread:
    '{{subject}} escapes `{{name}}` as if it were {{believed}}, but it is {{actual}}, so it can run. {{remedy}}.',
  keepWhole: 'Keep the word together.',
  useInput: 'Pass the text with the {{input}} option.',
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

const isHereDocument = (place: UnsafePlace): boolean => place.endsWith('here-document');

const isSplit = (place: UnsafePlace): boolean => place.startsWith('inside-');

function strikesAt({ library }: Template, { value, argument }: Hole, place: UnsafePlace): Strikes {
  // These change even a plain word.
  if (place.startsWith('after-') || place === 'comment' || place === 'backticks')
    return 'every-run';
  const needs = place === 'in-expansion' || place === 'arithmetic' ? 'sign' : 'space';
  const isExpected = isHereDocument(place) || argument?.isFreeText;
  const strikes = strikesForValue(value.spellings, { needs, isExpected });
  if (isSplit(place)) return onVersionsWith(library.misparsesQuotes, strikes);
  const isMisscanned = place === 'misread' || place === 'in-expansion';
  return isMisscanned ? onVersionsWith(library.scansQuotes, strikes) : strikes;
}

const inputWay = (template: Template, place: UnsafePlace): Suggestion<'useInput'> => ({
  messageId: 'useInput',
  edits: isHereDocument(place) ? hereDocumentToInput(template) : undefined,
  risk: 'A value that is null or undefined is then printed as that word.',
});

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
      const { label, scansQuotes, misparsesQuotes, running } = template.library;
      for (const hole of template.holes) {
        const place = unsafePlaceOf(template, hole);
        if (!place) continue;
        const data = {
          name: hole.name,
          input: running.inputOption ?? 'input',
          subject: scansQuotes?.subject ?? label,
          believed: QUOTING_WORDS[hole.scannedQuoting],
          actual: QUOTING_WORDS[hole.quoting],
          remedy: remedyFor(hole),
          piping: misparsesQuotes?.subject ?? label,
        };
        const rewrite = isSplit(place) ? keepWordWhole(template, hole) : undefined;
        const risk = 'An empty value may then name another path.';
        report({
          range: hole.range,
          about: [hole],
          strikes: strikesAt(template, hole, place),
          evidence: () =>
            isHereDocument(place)
              ? valueInDocument(template, hole)
              : alteredValue(template, hole, { samples: TO_INJECT }),
          related: comesFrom(template, hole),
          messageId: BY_PLACE[place],
          data,
          fix: autofixOf(rewrite),
          suggestions: [
            { messageId: 'keepWhole', edits: suggestionOf(rewrite), risk },
            inputWay(template, place),
          ],
        });
      }
    },
  }),
});
