import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { isBuiltIn } from '../../templates/runners.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { defineRule, type OptionSchema } from '../framework/define-rule.js';
import type { Strikes } from '../framework/evidence-types.js';
import type { Report, Suggestion } from '../framework/report.js';
import { onVersionsWith, strikesForValue, worstOf } from '../framework/strikes.js';
import { alteredValue, SAMPLES } from '../framework/value-evidence.js';
import { comesFrom } from '../framework/value-places.js';
import { harmTo, holdsQuoteAndPipe, isAtRiskInLiteral, needsLiteral, type Harm } from './find.js';
import { wrapInLiteral, type Doubt } from './fix.js';
import { sendOnStdin } from './send-on-stdin.js';

const messages = {
  corrupted: '{{remedy}}: {{harm}}.',
  convention:
    'Wrap `{{name}}` in literal() to mark it as free text for {{option}}. This is only a convention.',
  unavailable: '{{otherWay}}: {{harm}}, and literal() needs 0.11.',
  noSafeForm: '{{otherWay}}: {{harm}}, and literal() breaks it too.',
  sendOnStdin: 'Send `{{name}}` on stdin, where nothing can alter it.',
  wrap: 'Wrap it in literal(). {{doubts}}',
};

const HARMS: Record<Harm['kind'], { effect: string; samples: readonly string[] }> = {
  'pre-quoted': {
    effect: 'takes text between quotes as already quoted',
    samples: ["'in quotes'"],
  },
  pipe: {
    effect: 'garbles text with an apostrophe and a |',
    samples: [SAMPLES.apostrophe, "it's a|b"],
  },
};

/** What to do where literal() is no help. Not every option has a form that reads stdin or a file. */
const otherWayFor = ({ fromStdin }: Argument, name: string): string =>
  fromStdin
    ? `Pass \`${name}\` in a file or with $({ stdin: text })`
    : `Upgrade to 0.21, or pass \`${name}\` in a file if the program takes one`;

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
  strikes: Strikes;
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
  const texts = holes.flatMap(({ value }) => value.spellings);
  return {
    argument,
    holes,
    first,
    harm,
    messageId: messageFor(template, holes, harm),
    strikes: harm
      ? onVersionsWith(harm, strikesForValue(texts, { needs: 'sign', isExpected: true }))
      : 'never',
    isAtRisk: isAtRiskInLiteral(template, holes),
  };
}

type StdinWay = Suggestion<'sendOnStdin'>;

/** A template has one stdin. It goes to the last text that can take it and is likely to come to harm. */
function stdinWayFor(template: Template, findings: readonly Finding[]): StdinWay {
  const able = findings.filter((each) => (each.harm || each.isAtRisk) && each.argument.fromStdin);
  const chosen = worstOf(able.reverse(), ({ strikes }) => strikes);
  return {
    messageId: 'sendOnStdin',
    data: { name: chosen?.first.name ?? '' },
    edits: chosen && sendOnStdin(template, chosen.argument),
    risk: 'The program can no longer ask anything on stdin.',
  };
}

function reportOn(
  template: Template,
  { argument, holes, first, harm, messageId, strikes, isAtRisk }: Finding,
  stdinWay: StdinWay,
): Report<keyof typeof messages> {
  const canWrap = messageId === 'corrupted' || messageId === 'convention';
  const rewrite = canWrap ? wrapInLiteral(template, argument, holes) : undefined;
  const doubts = rewrite?.doubts.map((doubt) => DOUBTS[doubt]).join(' ') ?? '';
  // A rewrite that lets other text run is never applied unseen.
  const tradesFaults = rewrite?.doubts.some((doubt) => doubt === 'pipe' || doubt === 'part');
  const risk = tradesFaults ? undefined : doubts;
  const otherWay = otherWayFor(argument, first.name);
  return {
    range: [first.range[0], (holes.at(-1) ?? first).range[1]],
    about: holes,
    strikes,
    evidence: () => harm && alteredValue(template, first, HARMS[harm.kind]),
    related: harm && comesFrom(template, first),
    messageId,
    data: {
      name: first.name,
      option: argument.field === undefined ? (argument.option ?? '') : `${argument.field}=`,
      harm: harm ? `${harm.subject} ${HARMS[harm.kind].effect}` : '',
      otherWay,
      remedy: isAtRisk ? otherWay : `Wrap \`${first.name}\` in literal()`,
    },
    fix: autofixOf(rewrite),
    suggestions: [
      stdinWay,
      { messageId: 'wrap', data: { doubts }, edits: suggestionOf(rewrite), risk },
    ],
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
