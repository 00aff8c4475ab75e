import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { describeText } from '../../values/outline.js';
import { isTame } from '../../values/text-sources.js';
import { defineRule } from '../framework/define-rule.js';
import { spareProtectionOf } from './find.js';
import { removeAddedQuotes, removeSpareEscaping } from './fix.js';

export default defineRule({
  name: 'no-double-escaping',
  description: 'Disallow escaping or quoting a value that the library protects itself',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages: {
    escaping:
      'Pass `{{name}}` without escaping it: {{library}} protects values itself, so the quotes or backslashes that you add can reach the program.',
    quotes:
      'Leave the quotes out of {{text}}: {{library}} protects values itself, so they can reach the program.',
    passAsItIs: 'Pass the value as it is.',
  },
  appliesTo: () => true,
  yieldsTo: ['no-quoted-interpolation', 'no-joined-arguments'],

  create: ({ report }) => ({
    template(template) {
      for (const hole of template.holes) {
        const spare = spareProtectionOf(template, hole);
        if (!spare) continue;
        const rewrite =
          spare.kind === 'escaping'
            ? removeSpareEscaping(template, hole, spare.piece)
            : removeAddedQuotes(hole);
        const text = spare.kind === 'quotes' ? describeText(spare.text) : '';
        report({
          range: hole.range,
          about: [hole],
          messageId: spare.kind,
          isHarmless: spare.kind === 'escaping' && isTame(spare.piece),
          data: { name: hole.name, text, library: template.library.label },
          fix: autofixOf(rewrite),
          suggestions: [{ messageId: 'passAsItIs', edits: suggestionOf(rewrite) }],
        });
      }
    },
  }),
});
