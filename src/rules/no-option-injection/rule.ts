import { insertAt, type Edit } from '../../edits/edit.js';
import { excerptOf } from '../../javascript/excerpts.js';
import { fileOf } from '../../javascript/source-file.js';
import type { Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Evidence } from '../framework/evidence-types.js';
import { openOperandsOf, type OpenOperand } from './find.js';

/** Puts the marker before the first open operand of a call, unless an option follows that. */
function endOptions(
  { text }: Template,
  { argument, within, reader, isItem }: OpenOperand,
): Edit[] | undefined {
  const later = within.arguments.slice(within.arguments.indexOf(argument) + 1);
  // After --end-of-options, a `--` still parts revisions from paths.
  const partsPaths = (word: string): boolean => word === '--' && reader.marker !== '--';
  const isCutOff = later.some(
    (each) => each.text.startsWith('-') && !each.isPastOptions && !partsPaths(each.text),
  );
  if (!reader.marker || isItem || (isCutOff && !reader.stopsAtOperand)) return undefined;
  return [insertAt(text.rangeOf(argument.word)[0], `${reader.marker} `)];
}

function evidenceOf({ hole, argument, reader, command }: OpenOperand): Evidence | undefined {
  const sample = reader.harmfulOption;
  if (sample === undefined || !argument.isOneHole || hole.value.mayBeArray) return undefined;
  return {
    summary: `With ${hole.name} = ${sample}, ${command} receives the option`,
    shown: sample,
    samples: { [hole.name]: sample },
  };
}

export default defineRule({
  name: 'no-option-injection',
  description: "Disallow a stranger's value where the program would read it as an option",
  level: 'warn',
  hasSuggestions: true,
  messages: {
    noMarker:
      'If `{{name}}` starts with a dash, {{command}} reads it as an option. Put `{{marker}}` before it, after all options.',
    unchecked:
      "If `{{name}}` starts with a dash, {{command}} reads it as an option. Reject it if it startsWith('-').",
    endOptions: 'Put `{{marker}}` before it.',
  },
  appliesTo: () => true,
  yieldsTo: ['no-unsafe-raw', 'no-script-interpolation', 'no-unsafe-context'],

  create: ({ report }) => ({
    template(template) {
      const ended = new Set<object>();
      for (const open of openOperandsOf(template)) {
        const { hole, source, within, reader, command } = open;
        // One marker covers all later operands.
        if (ended.has(within)) continue;
        if (reader.marker) ended.add(within);
        report({
          range: hole.range,
          about: [hole],
          messageId: reader.marker ? 'noMarker' : 'unchecked',
          data: {
            name: open.isItem ? excerptOf(source) : hole.name,
            command,
            marker: reader.marker ?? '',
          },
          strikes: 'shown-value',
          evidence: () => evidenceOf(open),
          related: source === hole.node ? [] : [{ at: source, label: 'A stranger sets this' }],
          suggestions: [
            {
              messageId: 'endOptions',
              edits: endOptions(template, open),
              suitsAllCalls: fileOf(template.node) === template.file.source,
              risk: 'A value that is meant as an option no longer works as one.',
            },
          ],
        });
      }
    },
  }),
});
