import { optionalFlagIn, type OptionalFlag } from '../analysis/optional-flags.js';
import type { Hole, Template } from '../analysis/template.js';
import { outline } from '../analysis/values/facts.js';
import { autofixOf, suggestionOf, type Rewrite } from '../fixes/edit.js';
import { toArray } from '../fixes/to-array.js';
import type { Library } from '../libraries/library.js';
import { defineRule } from './support/define-rule.js';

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

function rewriteOf({ file }: Template, hole: Hole, flag: OptionalFlag): Rewrite | undefined {
  const inPlace = toArray(file, hole.node, { splits: false });
  // A string with a space has a second fault, which an array around it would only hide.
  const hasSpace = hole.value.shapes.some(
    (shape) => shape.kind === 'text' && /\s/.test(outline(shape)),
  );
  if (inPlace?.length && !hasSpace) return { edits: inPlace, isSafe: flag.isCertain };
  const edits = toArray(file, hole.node, { splits: true });
  return edits?.length ? { edits, isSafe: false } : undefined;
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
        if (!flag) continue;
        const rewrite = flag.isItem ? undefined : rewriteOf(template, hole, flag);
        report({
          range: hole.range,
          about: [hole],
          messageId: flag.isItem ? 'leftoverItem' : 'leftover',
          data: { name: hole.name, library: library.label, effect: effectOf(library, flag) },
          fix: autofixOf(rewrite),
          suggestions: [{ messageId: 'passArray', edits: suggestionOf(rewrite) }],
        });
      }
    },
  }),
});
