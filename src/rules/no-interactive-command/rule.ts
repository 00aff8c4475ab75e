import type { CommandRun } from '../../commands/command-runs.js';
import { isResultDropped } from '../../commands/failures.js';
import { addOption } from '../../edits/add-option.js';
import { insertAt } from '../../edits/edit.js';
import type { Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Strikes } from '../framework/evidence-types.js';
import type { Suggestion } from '../framework/report.js';
import { unmetNeedsOf, type UnmetNeed } from './find.js';

const messages = {
  screen: '`{{command}}` needs a terminal, and {{library}} gives it none. {{advice}}.',
  editor: '`{{command}}` opens an editor, and {{library}} gives that no terminal. {{advice}}.',
  keyboard: '`{{command}}` fails here, as {{library}} gives it no terminal. {{advice}}.',
  answer: '`{{command}}` asks a question that nobody can answer in {{library}}. {{advice}}.',
  input: '`{{command}}` reads stdin here, and {{library}} gives it no input. {{advice}}.',
  giveTerminal: 'Hand it the terminal, with `{{option}}`.',
  addArgument: 'Add `{{argument}}`.',
};

/** The argument with which the program needs nothing. */
function addArgument(
  { text }: Template,
  { within, form, command }: UnmetNeed,
): Suggestion<'addArgument'>[] {
  const argument = form.addOption ?? form.addOperand;
  const named = within.arguments.find((each) => command.endsWith(` ${each.text}`));
  const before = form.addOption ? (named ?? within.arguments[0]) : within.arguments.at(-1);
  if (!argument || !before) return [];
  return [
    {
      messageId: 'addArgument',
      data: { argument },
      edits: [insertAt(text.rangeOf(before.word)[1], ` ${argument}`)],
      // Whether the answer is yes is the author's to say.
      risk: form.addOperand && 'It may have been meant to search other input.',
    },
  ];
}

function giveTerminal(
  run: CommandRun,
  template: Template,
  { form, streams }: UnmetNeed,
): Suggestion<'giveTerminal'>[] {
  const option = streams.terminalOption;
  // Output that goes to the terminal is no longer in the result.
  if (!option || form.need === 'input' || !isResultDropped(run)) return [];
  return [
    {
      messageId: 'giveTerminal',
      data: { option },
      edits: addOption(template, option),
      risk: form.advice ? undefined : 'The script then has to run in a terminal.',
    },
  ];
}

function strikesOf({ form, trait }: UnmetNeed): Strikes {
  if (!trait.isInUse) return 'other-version';
  return form.isOccasional ? 'some-value' : 'every-run';
}

export default defineRule({
  name: 'no-interactive-command',
  description: 'Disallow a program that needs a terminal or input that it does not get',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,
  yieldsTo: ['valid-shell-syntax', 'no-lost-escape'],

  create: ({ report }) => ({
    run(run) {
      const { template, inner } = run;
      if (!template || inner) return;
      for (const unmet of unmetNeedsOf(run, template)) {
        const { within, form, command, trait, streams } = unmet;
        const general = form.need === 'input' ? streams.toGiveInput : streams.toGiveTerminal;
        report({
          range: template.text.rangeOf({
            start: within.arguments[0].word.start,
            end: within.command.end,
          }),
          about: [template],
          messageId: form.opensEditor ? 'editor' : form.need,
          data: { command, library: trait.subject, advice: form.advice ?? general },
          strikes: strikesOf(unmet),
          suggestions: [...addArgument(template, unmet), ...giveTerminal(run, template, unmet)],
        });
      }
    },
  }),
});
