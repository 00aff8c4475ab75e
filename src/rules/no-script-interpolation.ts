import { firstSpliceInto } from '../analysis/inner-scripts.js';
import { describePiece } from '../analysis/values/exposure.js';
import { defineRule } from './support/define-rule.js';

export default defineRule({
  name: 'no-script-interpolation',
  description: 'Disallow splicing a value into code for another interpreter',
  level: 'error',
  messages: {
    spliced: '{{source}} becomes part of the {{noun}} that {{program}} interprets. {{safeWay}}.',
  },
  appliesTo: () => true,

  create: ({ file, report }) => ({
    template(template) {
      for (const script of template.scripts) {
        const first = firstSpliceInto(template, script);
        if (!first) continue;
        const { noun, safeWay } = script.source;
        const source = describePiece(file.sourceCode, first.piece, first.hole.node);
        report({
          range: first.hole.range,
          // The script has to be written anew, which settles all of its values.
          about: script.arguments.flatMap((argument) => argument.holes),
          messageId: 'spliced',
          data: { source, noun, safeWay, program: script.program },
        });
      }
    },
  }),
});
