import type { Library } from '../../libraries/library.js';
import type { Hole, Template } from '../../templates/template.js';
import { describePiece } from '../../values/injected-text.js';
import { isShellTreatment } from '../../values/shapes.js';
import { isWild } from '../../values/text-sources.js';
import { defineRule } from '../framework/define-rule.js';
import type { Report, Suggestion } from '../framework/report.js';
import { printedWrapperIn, unsafeRawCall, unsafeRawsIn, type UnsafeRaw } from './find.js';
import { rawToCommand, rawToValue } from './fix.js';

const messages = {
  notConstant:
    '{{source}} is not a known constant, and {{library}} runs raw text as shell code. {{advice}}.',
  wronglyQuoted:
    '{{source}} is not quoted for the place where it lands, and {{library}} runs raw text as shell code. {{advice}}.',
  quotesNothing:
    '{{source}} is not a known constant, and with the shell option {{library}} quotes nothing, so the value is split and can run. Leave the option out, or quote the value for the shell.',
  printsObject:
    'Inside an array or a string, {{wrapper}}() reaches the program as [object Object]. Give it a ${...} of its own.',
  passAsValue: 'Pass it as an ordinary value.',
  inline: 'Move the text into the command, so that its values are quoted.',
};

const WRITE_THE_COMMAND = 'Write the command in the template, or pass an array of its words';

type Suggestions = Suggestion<keyof typeof messages>[];

function reportOn(
  { node, piece }: UnsafeRaw,
  library: Library,
  isWholeCommand: boolean,
): Report<keyof typeof messages> {
  const isQuoted = piece.kind === 'treated' && isShellTreatment(piece);
  return {
    range: node.range,
    isHarmless: !isWild(piece),
    messageId: isQuoted ? 'wronglyQuoted' : library.quotesNothing ? 'quotesNothing' : 'notConstant',
    data: {
      source: describePiece(piece, node),
      library: library.label,
      advice: isWholeCommand ? WRITE_THE_COMMAND : 'Pass it as an ordinary value',
    },
  };
}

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
        items: { type: 'string', pattern: '.' },
        uniqueItems: true,
        description: 'Functions whose result is safe to run as shell code.',
      },
    },
  },
  appliesTo: (library) => library.hasRawText,

  create: ({ file, options: { trustedFunctions }, report }) => ({
    template(template) {
      const evaluator = file.evaluator(trustedFunctions).in(template.frame);
      for (const hole of template.holes) {
        const wrapper = printedWrapperIn(template, hole);
        if (wrapper)
          report({
            range: hole.range,
            about: [hole],
            messageId: 'printsObject',
            data: { wrapper },
          });
        for (const raw of unsafeRawsIn(template, hole, evaluator)) {
          const suggestions = suggestionsFor(template, hole, raw);
          report({
            ...reportOn(raw, template.library, hole.isLone),
            about: [hole],
            suggestions,
          });
        }
      }
    },
    call(call) {
      const raw =
        call.origin.role === 'raw' && unsafeRawCall(file, call, file.evaluator(trustedFunctions));
      if (raw) report(reportOn(raw, call.library, false));
    },
  }),
});
