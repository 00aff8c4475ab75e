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
      for (const escapes of lostEscapesByWord(template)) {
        const invalid = escapes.find(({ kind }) => kind === 'invalid');
        const shown = invalid ?? escapes[0];
        // Until the command runs at all, what else it would lose is beside the point.
        if (!shown || (template.hasInvalidEscape && !invalid)) continue;
        const rewrite = keepBackslashes(template, escapes);
        const escape = file.sourceCode.text.slice(...shown.range);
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
