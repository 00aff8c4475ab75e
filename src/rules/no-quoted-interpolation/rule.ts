import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { SPARE_ESCAPING_RISK } from '../../edits/remove-escaping.js';
import { riskiestHole, type Hole, type Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Strikes } from '../framework/evidence-types.js';
import type { Report } from '../framework/report.js';
import { strikesForValue, worstOf } from '../framework/strikes.js';
import { alteredValue, SAMPLES, spareEscaping } from '../framework/value-evidence.js';
import { comesFrom } from '../framework/value-places.js';
import {
  areRedundant,
  isPartOfScript,
  quotedValuesOf,
  strikesInQuotes,
  type QuotedValues,
} from './find.js';
import { joinItems, unquote, unquoteAndUnescape } from './fix.js';

const messages = {
  harmful: 'Take `{{name}}` out of the quotes: {{subject}} {{harm}}.',
  redundant: 'Remove the quotes around `{{name}}`: {{library}} quotes values itself.',
  escapedByHand:
    'Remove the escaping of `{{name}}` and the quotes around it: {{library}} escapes values itself.',
  insideScript:
    "`{{name}}` is inside the quotes around {{program}}'s {{noun}}: {{subject}} {{harm}}. {{safeWay}}.",
  unquote: 'Take `{{name}}` out of the quotes.',
  unquoteAndUnescape: 'Remove the escaping and the quotes.',
  passItems: 'Pass each item as an argument of its own.',
  joinItems: 'Join the items into one argument.',
};

const ADDS_QUOTES = 'adds its own, so it can arrive altered or run';
const KEEPS_QUOTES = 'runs no shell to remove them';

const TO_TRY = [SAMPLES.apostrophe, SAMPLES.space, SAMPLES.command];

type Verdict = Pick<Report<keyof typeof messages>, 'messageId' | 'data' | 'fix' | 'suggestions'>;

function escapedByHand(
  template: Template,
  quoted: QuotedValues,
  escaped: readonly Hole[],
): Verdict {
  const edits = unquoteAndUnescape(template, quoted, escaped);
  return {
    messageId: 'escapedByHand',
    data: { name: escaped[0]?.name ?? '' },
    suggestions: [{ messageId: 'unquoteAndUnescape', edits, risk: SPARE_ESCAPING_RISK }],
  };
}

function harmful(template: Template, quoted: QuotedValues, hole: Hole): Verdict {
  if (hole.script && isPartOfScript(hole)) {
    const { program, source } = hole.script;
    return {
      messageId: 'insideScript',
      data: { program, noun: source.noun, safeWay: source.safeWay },
    };
  }
  const escaped = quoted.holes.filter(({ value }) => value.handEscaping);
  if (escaped.length > 0) return escapedByHand(template, quoted, escaped);

  const rewrite = unquote(template, quoted);
  if (!rewrite || !quoted.isLone || !hole.value.mayBeArray) {
    const edits = suggestionOf(rewrite);
    return {
      messageId: 'harmful',
      fix: autofixOf(rewrite),
      suggestions: [
        {
          messageId: 'unquote',
          edits,
          risk: 'The command may count on what the quotes do to the value.',
        },
      ],
    };
  }
  const join = joinItems(template, hole);
  return {
    messageId: 'harmful',
    suggestions: [
      { messageId: 'passItems', edits: rewrite.edits },
      { messageId: 'joinItems', edits: join && [...rewrite.edits, ...join] },
    ],
  };
}

function harmless(template: Template, quoted: QuotedValues, hole: Hole): Verdict | undefined {
  if (!areRedundant(template, quoted, hole)) return undefined;
  if (hole.value.handEscaping && !hole.script) return escapedByHand(template, quoted, [hole]);
  const fix = hole.value.isRaw ? undefined : autofixOf(unquote(template, quoted));
  return fix && { messageId: 'redundant', fix };
}

function strikesOf(template: Template, quoted: QuotedValues, hole: Hole): Strikes {
  const inQuotes = quoted.harmed.includes(hole) ? strikesInQuotes(template, quoted, hole) : 'never';
  const { handEscaping, spellings } = hole.value;
  const byEscaping =
    handEscaping && !hole.script ? strikesForValue(spellings, { needs: 'sign' }) : 'never';
  return worstOf([inQuotes, byEscaping], (each) => each) ?? inQuotes;
}

function reportOn(
  template: Template,
  quoted: QuotedValues,
): Report<keyof typeof messages> | undefined {
  const { library } = template;
  const isHarmed = quoted.harmed.length > 0;
  const holes = isHarmed ? quoted.harmed : quoted.holes;
  const [first] = holes;
  const verdict = first && (isHarmed ? harmful : harmless)(template, quoted, first);
  if (!first || !verdict) return undefined;
  const hole =
    worstOf([riskiestHole(holes) ?? first, ...holes], (each) =>
      strikesOf(template, quoted, each),
    ) ?? first;
  const escaping = verdict.messageId === 'escapedByHand' ? hole.value.handEscaping : undefined;
  return {
    ...verdict,
    range: quoted.range,
    about: holes,
    strikes: strikesOf(template, quoted, hole),
    evidence: () =>
      escaping
        ? spareEscaping(template, hole, escaping)
        : alteredValue(template, hole, { samples: TO_TRY }),
    related: isHarmed ? comesFrom(template, hole) : [],
    data: {
      name: hole.name,
      library: library.label,
      subject: library.breaksQuotedValues?.subject ?? library.label,
      harm: library.lacks.has('quotes') ? KEEPS_QUOTES : ADDS_QUOTES,
      ...verdict.data,
    },
  };
}

export default defineRule({
  name: 'no-quoted-interpolation',
  description: 'Disallow quotes around a value that the library quotes itself',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages,
  appliesTo: (library) => library.breaksQuotedValues !== undefined || !!library.prefersBareValues,
  yieldsTo: ['no-script-interpolation'],

  create: ({ report }) => ({
    template(template) {
      for (const quoted of quotedValuesOf(template)) {
        const found = reportOn(template, quoted);
        if (found) report(found);
      }
    },
  }),
});
