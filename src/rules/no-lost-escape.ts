import { lostEscapesByWord } from '../analysis/lost-escapes.js';
import { autofixOf, suggestionOf } from '../fixes/edit.js';
import { keepBackslashes } from '../fixes/keep-backslash.js';
import { defineRule } from './support/define-rule.js';

export default defineRule({
  name: 'no-lost-escape',
  description: 'Disallow a backslash that JavaScript removes before the shell sees it',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages: {
    lost: 'JavaScript removes the backslash of `{{escape}}` before {{library}} sees it. Double it.',
    coded: 'JavaScript turns `{{escape}}` into a control character. Double the backslash.',
    invalid: '`{{escape}}` is no valid JavaScript escape, so {{effect}}. Double the backslash.',
    keep: 'Keep the backslash.',
  },
  appliesTo: (library) => !library.readsRawText,
  seesInvalidEscapes: true,

  create: ({ file, report }) => ({
    template(template) {
      const { label, invalidEscapeEffect = '' } = template.library;
      const all = lostEscapesByWord(template);
      // Mending only the invalid escape would set a command running that loses the others.
      for (const words of template.hasInvalidEscape ? [all] : all.map((word) => [word])) {
        const escapes = words.flat();
        const shown = escapes.find(({ kind }) => kind === 'invalid') ?? escapes[0];
        if (!shown) continue;
        const rewrite = keepBackslashes(template, words);
        const [start, end] = shown.range;
        const { text } = file.sourceCode;
        // `\0` alone is valid, so an octal escape is shown whole.
        const escape = /^\\\d+/.exec(text.slice(start, start + 4))?.[0] ?? text.slice(start, end);
        report({
          range: shown.range,
          about: [template],
          messageId: shown.kind === 'identity' ? 'lost' : shown.kind,
          data: { escape, library: label, effect: invalidEscapeEffect },
          fix: autofixOf(rewrite),
          suggestions: [{ messageId: 'keep', edits: suggestionOf(rewrite) }],
        });
      }
    },
  }),
});
