import { autofixOf, suggestionOf } from '../../edits/edit.js';
import type { Library } from '../../libraries/library.js';
import { defineRule } from '../framework/define-rule.js';
import { onVersionsWith } from '../framework/strikes.js';
import { arrivingValue } from '../framework/value-evidence.js';
import { madeAt } from '../framework/value-places.js';
import { optionalFlagIn, type OptionalFlag } from './find.js';
import { flagToArray } from './fix.js';

const RISK = 'The program may count on an argument in that place.';

const EMPTY = 'passes an empty argument';

function effectOf({ nullish, rejectsBooleans }: Library, { leftover }: OptionalFlag): string {
  const effects = {
    empty: EMPTY,
    zero: 'passes "0" as an argument',
    false: rejectsBooleans ? 'throws' : 'passes "false" as an argument',
    nullish: { empty: EMPTY, printed: 'passes "undefined" or "null"', throws: 'throws' }[nullish],
    varies: nullish === 'throws' ? 'passes an argument or throws' : 'still passes an argument',
  };
  return effects[leftover];
}

export default defineRule({
  name: 'no-empty-argument',
  description: 'Disallow an optional flag that leaves an argument behind when it is off',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages: {
    leftover: 'When `{{name}}` is off, {{library}} {{effect}}. Use [] for no argument.',
    leftoverItem: 'When a flag in `{{name}}` is off, {{library}} {{effect}}. Leave the item out.',
    passArray: 'Use an array, empty for no argument.',
  },
  appliesTo: () => true,
  yieldsTo: ['no-joined-arguments'],

  create: ({ report }) => ({
    template(template) {
      const { library } = template;
      for (const hole of template.holes) {
        const flag = optionalFlagIn(template, hole);
        const isEmpty = flag?.leftover === 'empty';
        if (!flag || (isEmpty && !library.passesEmptyValues)) continue;
        const affected = isEmpty ? library.passesEmptyValues : undefined;
        const rewrite = flagToArray(template, hole, flag);
        report({
          range: hole.range,
          about: [hole],
          ...madeAt(template, hole),
          strikes: affected ? onVersionsWith(affected, 'every-run') : 'every-run',
          evidence: () => arrivingValue(template, hole, { value: flag.off }),
          messageId: flag.isItem ? 'leftoverItem' : 'leftover',
          data: {
            name: hole.name,
            library: affected?.subject ?? library.label,
            effect: effectOf(library, flag),
          },
          fix: autofixOf(rewrite),
          suggestions: [{ messageId: 'passArray', edits: suggestionOf(rewrite), risk: RISK }],
        });
      }
    },
  }),
});
