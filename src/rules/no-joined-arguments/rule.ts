import type { JoinedText } from '../../templates/joined-text.js';
import type { Hole, Template } from '../../templates/template.js';
import { holdsOpenPiece } from '../../values/constructors.js';
import { describeText } from '../../values/outline.js';
import { defineRule } from '../framework/define-rule.js';
import type { Evidence } from '../framework/evidence-types.js';
import type { Report, Suggestion } from '../framework/report.js';
import { arrivingValue } from '../framework/value-evidence.js';
import { madeAt } from '../framework/value-places.js';
import { joinedTextIn } from './find.js';
import { asArray, intoCommand, splitInHole } from './fix.js';

const messages = {
  list: '`{{name}}` joins a list into one argument. Pass the array itself.',
  options:
    '`{{name}}` can be "{{text}}", which stays one argument. Pass an array of the arguments.',
  command:
    '`{{name}}` can be "{{text}}", which stays one word. Write it in the template, or pass an array.',
  syntax:
    '`{{name}}` can be "{{text}}", which is then an argument, not shell syntax. Write it in the template.',
  passArray: 'Pass an array.',
  inline: 'Write the words in the template.',
  split: 'Split it into its words.',
};

type Id = keyof typeof messages;

/** The best of the ways that there are, as the others would only repeat it. */
function bestWay(template: Template, hole: Hole, joined: JoinedText): Suggestion<Id>[] {
  const risk = 'The program may want the words as one argument.';
  const array = {
    messageId: 'passArray',
    edits: asArray(template, hole, joined),
    suitsAllCalls: true,
  } as const;
  const split = {
    messageId: 'split',
    edits: splitInHole(template, hole, joined),
    suitsAllCalls: true,
  } as const;
  const inline = { messageId: 'inline', edits: intoCommand(template, hole) } as const;
  // One edit in a helper mends all of its calls.
  const ways = template.frame ? [split, array] : [array, inline, split];
  const best = ways.find(({ edits }) => edits);
  return best ? [{ ...best, risk }] : [];
}

function evidenceOf(template: Template, hole: Hole, { text }: JoinedText): Evidence | undefined {
  const evidence = arrivingValue(template, hole, { value: [text] }, (word) => /\s|>/.test(word));
  const isArgument = evidence && hole.argument?.kind !== 'program';
  return isArgument ? { ...evidence, summary: `${evidence.summary} one argument` } : evidence;
}

function reportOn(template: Template, hole: Hole, joined: JoinedText): Report<Id> {
  const { kind, text } = joined;
  return {
    range: hole.range,
    about: [hole],
    ...madeAt(template, hole),
    // A list of one item arrives as it was meant.
    strikes: kind === 'list' && holdsOpenPiece([text]) ? 'shown-value' : 'every-run',
    evidence: () => evidenceOf(template, hole, joined),
    messageId: kind,
    data: { name: hole.name, text: describeText(text) },
    suggestions: bestWay(template, hole, joined),
  };
}

export default defineRule({
  name: 'no-joined-arguments',
  description: 'Disallow several arguments in one string',
  level: 'error',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,

  create: ({ report }) => ({
    template(template) {
      for (const hole of template.holes) {
        const joined = joinedTextIn(template, hole);
        if (joined) report(reportOn(template, hole, joined));
      }
    },
  }),
});
