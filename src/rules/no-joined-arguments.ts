import { toArray } from '../edits/to-array.js';
import { wholeArgumentOf } from '../templates/arguments.js';
import {
  inWholeArgument,
  isPaddedFlag,
  takesOneString,
  type JoinedText,
} from '../templates/joined-text.js';
import type { Argument, Hole, Template } from '../templates/template.js';
import { describeText, outline } from '../values/outline.js';
import type { TextShape } from '../values/shapes.js';
import { defineRule } from './framework/define-rule.js';

const mayHoldSeveral = (text: TextShape): boolean =>
  text.joined !== undefined || /[ \t>]/.test(outline(text));

function inPartOfArgument(argument: Argument, text: TextShape): JoinedText | undefined {
  if (argument.isText || argument.isFreeText) return undefined;
  if (isPaddedFlag(text)) return { kind: 'options', text };
  const isPrefix = !argument.previous && /^[a-z]+ +$/.test(outline(text));
  return isPrefix ? { kind: 'command', text } : undefined;
}

/** A string in the hole that was meant as several arguments, and arrives as one. */
function joinedTextIn({ library }: Template, hole: Hole): JoinedText | undefined {
  const { argument, value, quoting, enclosure } = hole;
  if (!argument || quoting !== 'none' || enclosure || hole.isUnparsed) return undefined;
  if (hole.isLone && library.loneValueRuns && !value.mayBeArray) return undefined;
  if (argument.script || argument.mayBeScript) return undefined;

  const texts = value.shapes.filter((shape) => shape.kind === 'text').filter(mayHoldSeveral);
  if (texts.length === 0 && !value.mayBeArray) return undefined;
  if (!wholeArgumentOf(hole)) {
    return texts.map((text) => inPartOfArgument(argument, text)).find(Boolean);
  }
  if (takesOneString(argument)) return undefined;
  const item = value.shapes
    .flatMap((shape) => (shape.kind === 'array' && !argument.isText ? shape.leaves : []))
    .filter((shape) => shape.kind === 'text')
    .find((text) => /^--?[A-Za-z][\w-]* +\S/.test(outline(text)));
  if (item) return { kind: 'options', text: item };
  return texts.map((text) => inWholeArgument(argument, hole, text)).find(Boolean);
}

export default defineRule({
  name: 'no-joined-arguments',
  description: 'Disallow several arguments in one string',
  level: 'error',
  hasSuggestions: true,
  messages: {
    list: '`{{name}}` joins a list into one string, which {{library}} passes as one argument. Pass the array itself.',
    options:
      '`{{name}}` can be "{{text}}", which {{library}} does not split at the space. Pass an array with one item for each argument.',
    command:
      '`{{name}}` can be "{{text}}", which {{library}} takes as one word. Write the words in the template, or pass an array.',
    syntax:
      '`{{name}}` can be "{{text}}", which {{library}} passes as an argument, not as shell syntax. Write it in the template.',
    passArray: 'Pass an array.',
  },
  appliesTo: () => true,

  create: ({ file, report }) => ({
    template(template) {
      for (const hole of template.holes) {
        const joined = joinedTextIn(template, hole);
        if (!joined) continue;
        // An assignment in an array would be taken for the program.
        const canBeArray =
          wholeArgumentOf(hole) && !hole.value.mayBeArray && !/^\w+=/.test(outline(joined.text));
        const edits = canBeArray ? toArray(file, hole.node, { splits: true }) : undefined;
        report({
          range: hole.range,
          about: [hole],
          messageId: joined.kind,
          data: {
            name: hole.name,
            text: describeText(joined.text),
            library: template.library.label,
          },
          suggestions: [{ messageId: 'passArray', edits }],
        });
      }
    },
  }),
});
