import { QUOTING_WORDS } from '../libraries/quoting.js';
import type { Enclosure } from '../libraries/types.js';
import type { Hole, Template } from '../templates/template.js';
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

type UnsafePlace = Enclosure | 'misread' | 'in-expansion' | 'after-variable';

/** Why the library's quoting does not hold where the hole stands. */
function unsafePlaceOf(template: Template, hole: Hole): UnsafePlace | undefined {
  const { library } = template;
  const { enclosure, value } = hole;
  if (hole.isUnparsed || value.isRaw || value.needsNoQuotes) return undefined;
  if (!enclosure) {
    if (hole.isMisread) return 'misread';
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
  hasHarmlessReports: true,
  appliesTo: (library) => library.unsafeEnclosures.size > 0,
  yieldsTo: ['no-quoted-interpolation', 'no-script-interpolation'],

  create: ({ report }) => ({
    template(template) {
      const { label, scansQuotes } = template.library;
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
        };
        const isHarmless =
          (place === 'misread' || place === 'in-expansion') && !scansQuotes?.isInUse;
        report({ range: hole.range, about: [hole], isHarmless, messageId: BY_PLACE[place], data });
      }
    },
  }),
});
