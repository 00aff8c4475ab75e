import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { isBuiltIn } from '../../templates/runners.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { isTameValue } from '../../values/text-sources.js';
import { defineRule, type OptionSchema } from '../framework/define-rule.js';
import type { Report, Suggestion } from '../framework/report.js';
import { harmTo, holdsQuoteAndPipe, isAtRiskInLiteral, needsLiteral, type Harm } from './find.js';
import { wrapInLiteral, type Doubt } from './fix.js';
import { sendOnStdin } from './send-on-stdin.js';

const messages = {
  corrupted: '`{{name}}` is free text for {{option}}, and {{harm}}. {{remedy}}.',
  convention:
    'Wrap `{{name}}` in literal() to mark it as free text for {{option}}. This is a convention: {{library}} delivers it intact either way.',
  unavailable:
    '`{{name}}` is free text for {{option}}, and {{harm}}. literal() needs 0.11: upgrade, or pass the text in a file (such as --notes-file) or on stdin.',
  noSafeForm:
    '`{{name}}` is free text for {{option}}, and {{harm}}. literal() breaks it too, as it holds both a " and a |. Pass it on stdin or in a file.',
  sendOnStdin: 'Send `{{name}}` on stdin, where nothing can alter it.',
  wrap: 'Wrap it in literal(). {{doubts}}',
};

const HARMS: Record<Harm['kind'], string> = {
  'pre-quoted':
    'takes text that starts and ends with a quote as already quoted, so it can lose its quotes or run',
  pipe: 'garbles a command whose text has both an apostrophe and a |, and can run a part of it',
};

const REMEDIES = {
  wrap: 'Wrap it in literal()',
  avoid:
    'Pass it on stdin or in a file, or upgrade: before 0.20, literal() can run text that holds both a " and a |',
};

const DOUBTS: Record<Doubt, string> = {
  pipe: 'Before 0.20, a " in the text and a | anywhere in the command then break it, and part of the text can run.',
  part: 'Before 0.20.4, a | then splits this word, and part of the text can run.',
  version: 'That needs command-stream 0.11 or later.',
  tag: "Check first that this tag is always command-stream's.",
  value: 'Check first that it is never a raw() or literal() value already.',
  quoted: 'Check first that it is not quoted for the shell already.',
};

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

/** Free text that is not in `literal()`. */
interface Finding {
  argument: Argument;
  holes: readonly Hole[];
  first: Hole;
  harm: Harm | undefined;
  messageId: 'convention' | 'unavailable' | 'noSafeForm' | 'corrupted';
  isHarmless: boolean;
  isAtRisk: boolean;
}

function messageFor(
  { library }: Template,
  holes: readonly Hole[],
  harm: Harm | undefined,
): Finding['messageId'] {
  if (!harm) return 'convention';
  if (library.literal === 'absent') return 'unavailable';
  return library.misparsesEscapes && holes.some(holdsQuoteAndPipe) ? 'noSafeForm' : 'corrupted';
}

function findingAt(template: Template, argument: Argument, options: Options): Finding | undefined {
  if (argument.holes.length === 0) return undefined;
  const isFreeText = argument.isFreeText === true || isListed(options.additionalNames, argument);
  if (!isFreeText || isListed(options.ignoredNames, argument)) return undefined;
  const holes = argument.holes.filter((hole) => !hole.isUnparsed && needsLiteral(hole));
  const [first] = holes;
  // A built-in would print the backslashes that literal() adds.
  if (!first || isBuiltIn(template, argument.command)) return undefined;
  const harm = holes.map((hole) => harmTo(template, hole)).find(Boolean);
  if (!harm && template.library.literal === 'absent') return undefined;
  return {
    argument,
    holes,
    first,
    harm,
    messageId: messageFor(template, holes, harm),
    isHarmless: !harm?.isInUse || holes.every(({ value }) => isTameValue(value.spellings)),
    isAtRisk: isAtRiskInLiteral(template, holes),
  };
}

type StdinWay = Suggestion<'sendOnStdin'>;

/** A template has one stdin. It goes to the last text that can take it and is likely to come to harm. */
function stdinWayFor(template: Template, findings: readonly Finding[]): StdinWay {
  const able = findings.filter((each) => (each.harm || each.isAtRisk) && each.argument.fromStdin);
  const chosen = able.findLast(({ isHarmless }) => !isHarmless) ?? able.at(-1);
  return {
    messageId: 'sendOnStdin',
    data: { name: chosen?.first.name ?? '' },
    edits: chosen && sendOnStdin(template, chosen.argument),
  };
}

function reportOn(
  template: Template,
  { argument, holes, first, harm, messageId, isHarmless, isAtRisk }: Finding,
  stdinWay: StdinWay,
): Report<keyof typeof messages> {
  const canWrap = messageId === 'corrupted' || messageId === 'convention';
  const rewrite = canWrap ? wrapInLiteral(template, argument, holes) : undefined;
  const doubts = rewrite?.doubts.map((doubt) => DOUBTS[doubt]).join(' ') ?? '';
  return {
    range: [first.range[0], (holes.at(-1) ?? first).range[1]],
    about: holes,
    isHarmless,
    messageId,
    data: {
      name: first.name,
      option: argument.field === undefined ? (argument.option ?? '') : `${argument.field}=`,
      harm: harm ? `${harm.subject} ${HARMS[harm.kind]}` : '',
      remedy: isAtRisk ? REMEDIES.avoid : REMEDIES.wrap,
      library: template.library.label,
    },
    fix: autofixOf(rewrite),
    suggestions: [stdinWay, { messageId: 'wrap', data: { doubts }, edits: suggestionOf(rewrite) }],
  };
}

export default defineRule<keyof typeof messages, Options>({
  name: 'prefer-literal',
  description: 'Require `literal()` around free text such as release notes and commit messages',
  level: 'warn',
  fixable: 'code',
  hasSuggestions: true,
  messages,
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
      const findings = template.arguments.flatMap(
        (argument) => findingAt(template, argument, options) ?? [],
      );
      // The findings with one message become one report, so they have to agree on its suggestion.
      for (const messageId of new Set(findings.map((each) => each.messageId))) {
        const alike = findings.filter((each) => each.messageId === messageId);
        const stdinWay = stdinWayFor(template, alike);
        for (const finding of alike) report(reportOn(template, finding, stdinWay));
      }
    },
  }),
});
