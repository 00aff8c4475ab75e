import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { riskiestHole, type Hole, type Template } from '../../templates/template.js';
import { isTameValue } from '../../values/text-sources.js';
import { defineRule } from '../framework/define-rule.js';
import type { Report } from '../framework/report.js';
import {
  areRedundant,
  goesWrong,
  isPartOfScript,
  quotedValuesOf,
  type QuotedValues,
} from './find.js';
import { joinItems, unquote, unquoteAndUnescape } from './fix.js';

const messages = {
  harmful: 'Take `{{name}}` out of the quotes: {{subject}} {{harm}}.',
  redundant: 'Remove the quotes around `{{name}}`: {{library}} quotes values itself.',
  escapedByHand:
    'Remove both the escaping of `{{name}}` and the quotes around it: {{library}} protects values itself, so what you add reaches the program.',
  insideScript:
    '`{{name}}` is inside the quotes around the {{noun}} for {{program}}: {{subject}} {{harm}}. {{safeWay}}.',
  unquote: 'Take `{{name}}` out of the quotes.',
  unquoteAndUnescape: 'Remove the escaping and the quotes.',
  passItems: 'Pass each item as an argument of its own.',
  joinItems: 'Join the items into one argument.',
};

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
    suggestions: [{ messageId: 'unquoteAndUnescape', edits }],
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
      suggestions: [{ messageId: 'unquote', edits }],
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
      const {
        label,
        breaksQuotedValues,
        quotedValueHarm = '',
        singleQuotedValueHarm,
      } = template.library;
      for (const quoted of quotedValuesOf(template)) {
        const isHarmful = quoted.harmed.length > 0;
        const holes = isHarmful ? quoted.harmed : quoted.holes;
        const [hole] = holes;
        if (!hole) continue;
        const verdict = (isHarmful ? harmful : harmless)(template, quoted, hole);
        const subject = breaksQuotedValues?.subject ?? label;
        const data = {
          name: (riskiestHole(holes) ?? hole).name,
          library: label,
          subject,
          harm: (hole.quoting === 'single' && singleQuotedValueHarm) || quotedValueHarm,
          ...verdict?.data,
        };
        const isHarmless =
          !goesWrong(template, quoted) &&
          (verdict?.messageId !== 'escapedByHand' ||
            holes.every(({ value }) => isTameValue(value.spellings)));
        if (verdict) report({ range: quoted.range, about: holes, isHarmless, ...verdict, data });
      }
    },
  }),
});
