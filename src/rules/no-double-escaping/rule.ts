import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { SPARE_ESCAPING_RISK } from '../../edits/remove-escaping.js';
import { describeText } from '../../values/outline.js';
import type { TreatedPiece } from '../../values/shapes.js';
import { defineRule } from '../framework/define-rule.js';
import { strikesForPiece, type Trigger } from '../framework/strikes.js';
import { arrivingValue, spareEscaping } from '../framework/value-evidence.js';
import { madeAt } from '../framework/value-places.js';
import { spareProtectionOf } from './find.js';
import { removeAddedQuotes, removeSpareEscaping } from './fix.js';

/** What a text must hold for its treatment to change it. */
function triggerOf({ treatment, escapes }: TreatedPiece): Trigger {
  if (treatment === 'json') return { needs: 'anything' };
  return { needs: escapes === '' || escapes.includes(' ') ? 'space' : 'sign' };
}

export default defineRule({
  name: 'no-double-escaping',
  description: 'Disallow escaping or quoting a value that the library protects itself',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages: {
    escaping:
      'Pass `{{name}}` without escaping it: {{library}} does that itself, so yours reaches the program.',
    quotes:
      'Leave the quotes out of {{text}}: {{library}} adds its own, so yours reach the program.',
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
            : removeAddedQuotes(template, hole);
        const text = spare.kind === 'quotes' ? describeText(spare.text) : '';
        report({
          range: hole.range,
          about: [hole],
          messageId: spare.kind,
          ...madeAt(template, hole),
          strikes:
            spare.kind === 'quotes'
              ? 'every-run'
              : strikesForPiece(spare.piece, triggerOf(spare.piece)),
          evidence: () =>
            spare.kind === 'escaping'
              ? spareEscaping(template, hole, spare.piece)
              : arrivingValue(template, hole, { value: [spare.text] }, (word) => /["']/.test(word)),
          data: { name: hole.name, text, library: template.library.label },
          fix: autofixOf(rewrite),
          suggestions: [
            { messageId: 'passAsItIs', edits: suggestionOf(rewrite), risk: SPARE_ESCAPING_RISK },
          ],
        });
      }
    },
  }),
});
