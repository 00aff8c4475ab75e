import type { Library } from '../../libraries/library.js';
import type { Hole, Template } from '../../templates/template.js';
import { describePiece } from '../../values/injected-text.js';
import { defineRule } from '../framework/define-rule.js';
import type { Suggestion } from '../framework/report.js';
import { unsafeRawCall, unsafeRawsIn, type UnsafeRaw } from './find.js';
import { rawToCommand, rawToValue } from './fix.js';

const messages = {
  notConstant:
    '{{source}} is not constant, and {{library}} runs raw text as shell code. {{advice}}.',
  wronglyQuoted:
    '{{source}} is not quoted for the place where it lands, and {{library}} runs raw text as shell code. {{advice}}.',
  passAsValue: 'Pass it as an ordinary value.',
  inline: 'Move the text into the command, so that its values are quoted.',
};

const WRITE_THE_COMMAND = 'Write the command in the template, or pass an array of its words';

type Suggestions = Suggestion<keyof typeof messages>[];

const suggestionsFor = (template: Template, hole: Hole, raw: UnsafeRaw): Suggestions => [
  { messageId: 'passAsValue', edits: rawToValue(template, hole, raw) },
  { messageId: 'inline', edits: rawToCommand(template, hole, raw) },
];

export default defineRule<keyof typeof messages, { trustedFunctions: readonly string[] }>({
  name: 'no-unsafe-raw',
  description: 'Disallow `raw()` on text that is not constant',
  level: 'error',
  hasSuggestions: true,
  messages,
  options: {
    defaults: { trustedFunctions: [] },
    properties: {
      trustedFunctions: {
        type: 'array',
        items: { type: 'string', minLength: 1 },
        uniqueItems: true,
        description: 'Functions whose result is safe to run as shell code.',
      },
    },
  },
  appliesTo: (library) => library.hasRawText,

  create({ file, options, report }) {
    const evaluator = file.evaluator(options.trustedFunctions);
    const reportRaw = (
      { node, piece }: UnsafeRaw,
      library: Library,
      suggestions: Suggestions,
      isWholeCommand = false,
    ): void => {
      const isQuoted = piece.kind === 'treated' && piece.treatment !== 'json';
      report({
        range: node.range,
        messageId: isQuoted ? 'wronglyQuoted' : 'notConstant',
        data: {
          source: describePiece(piece, node),
          library: library.label,
          advice: isWholeCommand ? WRITE_THE_COMMAND : 'Pass it as an ordinary value',
        },
        suggestions,
      });
    };
    return {
      template(template) {
        for (const hole of template.holes) {
          for (const raw of unsafeRawsIn(template, hole, evaluator)) {
            reportRaw(raw, template.library, suggestionsFor(template, hole, raw), hole.isLone);
          }
        }
      },
      call({ node, origin, library }) {
        const raw = origin.role === 'raw' ? unsafeRawCall(file, node, evaluator) : undefined;
        if (raw) reportRaw(raw, library, []);
      },
    };
  },
});
