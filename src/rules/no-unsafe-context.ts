import { autofixOf, insertAt, suggestionOf, surround, type Rewrite } from '../edits/edit.js';
import { nest } from '../edits/nest-template.js';
import { QUOTING_WORDS } from '../libraries/quoting.js';
import type { Enclosure } from '../libraries/types.js';
import { isPlainWord } from '../shell/segments.js';
import { holesIn } from '../templates/arguments.js';
import {
  commandsWithGarbledQuotes,
  dispatchesOf,
  enclosingQuoteOf,
  hasPipeSign,
  isBuiltIn,
  touchesOperator,
} from '../templates/runners.js';
import type { Hole, Template } from '../templates/template.js';
import { outline } from '../values/outline.js';
import { isTameText } from '../values/tame-text.js';
import { defineRule } from './framework/define-rule.js';

/** The hole comes right after a `$NAME`, which the value's first letters would make longer. */
function followsVariable({ script }: Template, { word, offset, run }: Hole): boolean {
  let start = offset;
  while (/\w/.test(script.text.charAt(start - 1))) start--;
  if (!/^\$[A-Za-z_]/.test(script.text.slice(start - 1, offset))) return false;
  return !!word?.segments.some(
    (each) => each.kind === 'expansion' && each.end === offset && each.run === run,
  );
}

/** The hole stands as in `"${NAME:-...}"`, with the quotes further out. */
const isInQuotedExpansion = ({ quoting, run }: Hole): boolean => quoting === 'double' && !run;

/** Here only certain characters do harm, and the author of a constant has seen it work. */
const SPARES_CONSTANTS: ReadonlySet<Enclosure> = new Set(['comment', 'backticks', 'after-dollar']);

type UnsafePlace = Enclosure | 'misread' | 'in-expansion' | 'after-variable' | 'inside-piped-word';

/** The pipeline code of a known version would put quotes of its own around the library's. */
function isInsidePipedWord(template: Template, { word, value, quoting }: Hole): boolean {
  const { script, version, library } = template;
  const isPart =
    !!word &&
    (word.segments.length > 1 ||
      word.role === 'assignment' ||
      touchesOperator(script, word) ||
      (quoting !== 'none' && !library.breaksQuotedValues));
  if (
    !isPart ||
    version.range === undefined ||
    !hasPipeSign(template) ||
    enclosingQuoteOf(script, word)
  )
    return false;
  if (value.isConstant && !value.spellings.some((text) => /\s/.test(outline(text)))) return false;
  return dispatchesOf(template).some((each) =>
    commandsWithGarbledQuotes(script, each).some(
      ({ start, end }) => start <= word.start && word.end <= end,
    ),
  );
}

/** Makes one value of the whole word, or else gives it the enclosing quotes that the parser looks for. */
function keepWordWhole(template: Template, { word }: Hole): Rewrite | undefined {
  if (word && touchesOperator(template.script, word))
    return { edits: [insertAt(template.text.rangeOf(word)[0], ' ')], isSafe: true };
  if (word?.role !== 'command' && word?.role !== 'redirect') return undefined;
  const holes = holesIn(template.holes, word.segments);
  const isPlain =
    isPlainWord(word) &&
    holes.every(
      ({ quoting, value }) =>
        !value.handEscaping && (quoting === 'none' || !template.library.breaksQuotedValues),
    );
  const nested = isPlain
    ? nest(template, word, { needsDefault: ({ value }) => !value.isNeverNullish })
    : undefined;
  // As the first word, `NAME=value` would stop being an assignment.
  if (nested)
    return {
      edits: nested,
      isSafe:
        word !== word.command?.words[0] ||
        !template.script.text.slice(word.start, word.end).includes('='),
    };
  return isBuiltIn(template, word.command) || template.script.text[word.start] === '~'
    ? undefined
    : { edits: surround(template.text.rangeOf(word), '""', '""'), isSafe: false };
}

/** Why the library's quoting does not hold where the hole stands. */
function unsafePlaceOf(template: Template, hole: Hole): UnsafePlace | undefined {
  const { library } = template;
  const { enclosure, value } = hole;
  if (hole.isUnparsed || value.isRaw || value.needsNoQuotes) return undefined;
  if (!enclosure) {
    if (hole.isMisread) return 'misread';
    if (isInsidePipedWord(template, hole)) return 'inside-piped-word';
    if (value.isConstant) return undefined;
    if (library.scansQuotes && isInQuotedExpansion(hole)) return 'in-expansion';
    return followsVariable(template, hole) ? 'after-variable' : undefined;
  }
  const isSpared = value.isConstant && SPARES_CONSTANTS.has(enclosure);
  return library.unsafeEnclosures.has(enclosure) && !isSpared ? enclosure : undefined;
}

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
  misread: 'misread',
};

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
  hasHarmlessReports: true,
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
        const isPiped = place === 'inside-piped-word';
        const rewrite = isPiped ? keepWordWhole(template, hole) : undefined;
        const isHarmless = isPiped
          ? !misparsesQuotes?.isInUse || hole.value.spellings.every(isTameText)
          : (place === 'misread' || place === 'in-expansion') && !scansQuotes?.isInUse;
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
