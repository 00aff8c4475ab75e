import { wholeArgumentOf } from '../analysis/arguments.js';
import { joinedTextIn } from '../analysis/joined-arguments.js';
import { describeText } from '../analysis/values/facts.js';
import { toArray } from '../fixes/to-array.js';
import { defineRule } from './support/define-rule.js';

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
        const canBeArray = wholeArgumentOf(hole) && !hole.value.mayBeArray;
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
