import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { isBuiltIn } from '../../templates/runners.js';
import type { Argument } from '../../templates/template.js';
import { isTameValue } from '../../values/text-sources.js';
import { defineRule, type OptionSchema } from '../framework/define-rule.js';
import { harmTo, holdsQuoteAndPipe, needsLiteral, type Harm } from './find.js';
import { wrapInLiteral } from './fix.js';
import { sendOnStdin } from './send-on-stdin.js';

const messages = {
  corrupted: 'Wrap `{{name}}`, the text for {{option}}, in literal(): {{harm}}.',
  convention:
    'Wrap `{{name}}` in literal() to mark it as free text for {{option}}. This is a convention: {{library}} delivers it intact either way.',
  unavailable:
    '`{{name}}` is free text for {{option}}, and {{harm}}. literal() needs 0.11: upgrade, or pass the text in a file (such as --notes-file) or on stdin.',
  noSafeForm:
    '`{{name}}` is free text for {{option}}, and {{harm}}. literal() breaks it too, as it holds both a " and a |. Pass it on stdin or in a file.',
  wrap: 'Wrap it in literal(), which needs command-stream 0.11 or later.',
  sendOnStdin: 'Send the text on stdin, where nothing can alter it.',
  wrapBesidePipe: 'Wrap it in literal(). Check first that the text never holds a double quote.',
  wrapPlainValue:
    'Wrap it in literal(). Check first that it is never a raw() or literal() value already.',
  wrapUnquoted: 'Wrap it in literal(). Check first that it is not quoted for the shell already.',
  wrapForEveryTag: "Wrap it in literal(). Check first that this tag is always command-stream's.",
};

const HARMS: Record<Harm['kind'], string> = {
  'pre-quoted':
    'takes text that starts and ends with a quote as already quoted, so it can lose its quotes or run',
  pipe: 'garbles a command whose text has both an apostrophe and a |',
};

const BY_DOUBT = {
  version: 'wrap',
  tag: 'wrapForEveryTag',
  value: 'wrapPlainValue',
  quoted: 'wrapUnquoted',
  pipe: 'wrapBesidePipe',
} as const;

interface Options {
  additionalNames: readonly string[];
  ignoredNames: readonly string[];
}

const namesSchema = (description: string): OptionSchema => ({
  type: 'array',
  items: { type: 'string', pattern: '^[^\\s=]+$' },
  uniqueItems: true,
  description,
});

/** A name without dashes stands for both the long option and the field. */
function isListed(names: readonly string[], { option, field, kind }: Argument): boolean {
  if (field !== undefined) return names.includes(field);
  return kind !== 'option' && names.some((name) => option === name || option === `--${name}`);
}

export default defineRule<keyof typeof messages, Options>({
  name: 'prefer-literal',
  description: 'Require `literal()` around free text such as release notes and commit messages',
  level: 'warn',
  fixable: 'code',
  hasSuggestions: true,
  messages,
  hasHarmlessReports: true,
  options: {
    defaults: { additionalNames: [], ignoredNames: [] },
    properties: {
      additionalNames: namesSchema('More options and fields that take free text.'),
      ignoredNames: namesSchema('Options and fields that do not take free text.'),
    },
  },
  appliesTo: (library) => library.literal !== undefined,
  yieldsTo: [
    'no-quoted-interpolation',
    'no-double-escaping',
    'no-unsafe-context',
    'no-joined-arguments',
  ],

  create: ({ options, report }) => ({
    template(template) {
      const { library } = template;
      for (const argument of template.arguments) {
        if (argument.holes.length === 0) continue;
        const isFreeText =
          argument.isFreeText === true || isListed(options.additionalNames, argument);
        if (!isFreeText || isListed(options.ignoredNames, argument)) continue;
        const holes = argument.holes.filter((hole) => !hole.isUnparsed && needsLiteral(hole));
        const [first] = holes;
        // A built-in would print the backslashes that literal() adds.
        if (!first || isBuiltIn(template, argument.command)) continue;
        const harm = holes.map((hole) => harmTo(template, hole)).find(Boolean);

        const isAbsent = library.literal === 'absent';
        if (isAbsent && harm === undefined) continue;
        const breaksInLiteral = !!library.misparsesEscapes && holes.some(holdsQuoteAndPipe);
        const rewrite =
          isAbsent || breaksInLiteral ? undefined : wrapInLiteral(template, argument, holes);
        const option =
          argument.field === undefined ? (argument.option ?? '') : `${argument.field}=`;
        report({
          range: [first.range[0], (holes.at(-1) ?? first).range[1]],
          about: holes,
          isHarmless: !harm?.isInUse || holes.every(({ value }) => isTameValue(value.spellings)),
          messageId:
            harm === undefined
              ? 'convention'
              : isAbsent
                ? 'unavailable'
                : breaksInLiteral
                  ? 'noSafeForm'
                  : 'corrupted',
          data: {
            name: first.name,
            option,
            harm: harm ? `${harm.subject} ${HARMS[harm.kind]}` : '',
            library: library.label,
          },
          fix: autofixOf(rewrite),
          suggestions: [
            {
              messageId: BY_DOUBT[rewrite?.doubt ?? 'version'],
              edits: suggestionOf(rewrite),
            },
            { messageId: 'sendOnStdin', edits: harm && sendOnStdin(template, argument) },
          ],
        });
      }
    },
  }),
});
