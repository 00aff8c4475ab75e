import { rangeOf } from '../analysis/ast.js';
import { runByCall, runByLoneHole } from '../analysis/command-lines.js';
import { describePiece } from '../analysis/values/exposure.js';
import { callToTag, inlineTemplate } from '../fixes/inline.js';
import { defineRule } from './support/define-rule.js';

export default defineRule({
  name: 'no-dynamic-command',
  description: 'Disallow running a string that is not constant as a command line',
  level: 'error',
  hasSuggestions: true,
  messages: {
    loneValue:
      '{{source}} is not constant, and {{library}} runs a template that is one value as shell code. Write the command in the template, or pass an array.',
    call: '{{source}} is not constant, and {{library}} runs the string in this call as shell code. Use a $`...` template, which quotes its values.',
    useTemplate: 'Make it a shell template, so that its values are quoted.',
  },
  appliesTo: (library) => library.loneValueRuns !== undefined || !!library.runsStringArgument,

  create: ({ file, report }) => ({
    template(template) {
      const [hole] = template.holes;
      const piece = hole && runByLoneHole(template, hole);
      if (!hole || !piece) return;
      const source = describePiece(file.sourceCode, piece, hole.node);
      report({
        range: hole.range,
        about: [hole],
        messageId: 'loneValue',
        data: { source, library: template.library.label },
        suggestions: [
          { messageId: 'useTemplate', edits: inlineTemplate(template, hole, hole.node) },
        ],
      });
    },
    call(call) {
      const { node, library } = call;
      const [text] = node.arguments;
      const piece = runByCall(call, file.evaluator());
      if (!text || !piece) return;
      report({
        range: rangeOf(text),
        messageId: 'call',
        data: { source: describePiece(file.sourceCode, piece, text), library: library.label },
        suggestions: [{ messageId: 'useTemplate', edits: callToTag(file, call) }],
      });
    },
  }),
});
