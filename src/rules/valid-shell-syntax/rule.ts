import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { shorten } from '../../javascript/excerpts.js';
import type { ConstructUse, SyntaxFault } from '../../shell/types.js';
import { missingConstructsOf } from '../../templates/missing-constructs.js';
import { excerptIn, type Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Report } from '../framework/report.js';
import { earlyEndOf, quotesLabel, splitTemplatesOf, syntaxFaultOf } from './find.js';
import { asValue, keepTogether, redirectBoth } from './fix.js';

const messages = {
  openQuote: 'This quote is never closed, so the command does not run as written.',
  openHereDocument:
    'This here-document never ends, and takes in all that follows. `{{detail}}` must stand alone on a line, with no spaces before it.',
  rejected: 'The shell rejects this command: {{detail}}.',
  splitTemplate:
    '`{{text}}` is split at its spaces, so the program gets only a part of the template.',
  lineBreak:
    'In {{subject}}, the line break before `{{text}}` ends the command. End that line with a backslash.',
  ampersand: 'This & is read as shell syntax, which cuts the URL short. Put the URL in one value.',
  missingSyntax: 'The shell of {{library}} has no {{construct}}, so this does not run as in bash.',
  noShell: '{{library}} runs no shell, so `{{text}}` is passed on as plain text.',
  uselessQuotes:
    '{{library}} runs no shell, so the quotes in `{{text}}` keep nothing together and reach the program.',
  redirectBoth: 'Redirect both streams at once, with &>.',
  keepTogether: 'Make it one argument.',
};

type SyntaxReport = Report<keyof typeof messages>;

const BY_FAULT: Record<SyntaxFault['kind'], keyof typeof messages> = {
  'open-quote': 'openQuote',
  'open-here-document': 'openHereDocument',
  other: 'rejected',
};

function splitTemplates(template: Template): SyntaxReport[] {
  return splitTemplatesOf(template).map((split) => {
    const rewrite = keepTogether(template, split);
    return {
      range: template.text.rangeOf(split),
      messageId: 'splitTemplate',
      data: { text: excerptIn(template, split) },
      fix: autofixOf(rewrite),
      suggestions: [{ messageId: 'keepTogether', edits: suggestionOf(rewrite) }],
    };
  });
}

function faults(template: Template): SyntaxReport[] {
  const fault = syntaxFaultOf(template);
  if (!fault) return [];
  const range = template.text.rangeOf(fault);
  const data = { detail: shorten(fault.detail) };
  return [{ range, about: [template], messageId: BY_FAULT[fault.kind], data }];
}

function earlyEnds(template: Template): SyntaxReport[] {
  const end = earlyEndOf(template);
  if (!end) return [];
  const messageId = end.kind === 'line-break' ? 'lineBreak' : 'ampersand';
  const data = {
    text: excerptIn(template, end),
    subject: template.library.endsAtLineBreak?.subject ?? '',
  };
  return [{ range: template.text.rangeOf(end), about: [template], messageId, data }];
}

function missingConstruct(template: Template, use: ConstructUse): SyntaxReport {
  const { library, text } = template;
  const { construct, run } = use;
  const finding = {
    range: text.rangeOf(use),
    about: [template],
    mistake: construct,
    data: { library: library.label, construct, text: excerptIn(template, use) },
  };
  if (construct === 'second redirection on one command')
    return {
      ...finding,
      messageId: 'missingSyntax',
      suggestions: [{ messageId: 'redirectBoth', edits: redirectBoth(template, use) }],
    };
  if (!run)
    return { ...finding, messageId: library.syntax === 'words' ? 'noShell' : 'missingSyntax' };
  const edits = asValue(template, run, text.text.slice(run.start + 1, run.end - 1));
  return {
    ...finding,
    messageId: 'uselessQuotes',
    isHarmless: quotesLabel(template, run),
    suggestions: [{ messageId: 'keepTogether', edits }],
  };
}

export default defineRule({
  name: 'valid-shell-syntax',
  description: 'Disallow command text that the shell rejects or splits by mistake',
  level: 'error',
  fixable: 'code',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,
  yieldsTo: ['no-lost-escape'],

  create: ({ report }) => ({
    template(template) {
      // Each of these can cause the next, so only the first kind that is found is reported.
      const kinds = [
        splitTemplates(template),
        faults(template),
        earlyEnds(template),
        missingConstructsOf(template).map((use) => missingConstruct(template, use)),
      ];
      kinds.find((findings) => findings.length > 0)?.forEach(report);
    },
  }),
});
