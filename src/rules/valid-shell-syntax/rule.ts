import { autofixOf, suggestionOf } from '../../edits/edit.js';
import { shorten } from '../../javascript/excerpts.js';
import type { Construct } from '../../libraries/shell-syntax.js';
import type { ConstructUse, SyntaxFault } from '../../shell/types.js';
import { outcomeOf } from '../../templates/misreadings/reading.js';
import { missingConstructsOf } from '../../templates/missing-constructs.js';
import { excerptIn, type Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import type { Strikes } from '../framework/evidence-types.js';
import type { Report } from '../framework/report.js';
import { received } from '../framework/text-evidence.js';
import { arrivingValue } from '../framework/value-evidence.js';
import {
  earlyEndOf,
  splitTemplatesOf,
  strayBracesOf,
  syntaxFaultOf,
  unsplitSpacesOf,
} from './find.js';
import {
  continueLines,
  keepTogether,
  keepUrl,
  onlySpaces,
  redirectBoth,
  withoutQuotes,
} from './fix.js';
import { keepVariables, takenVariablesOf } from './inner-variables.js';

const messages = {
  openQuote:
    'This quote is never closed, so the command does not run. Close it, or put the text in a value.',
  openHereDocument:
    'This here-document never ends. Put `{{detail}}` alone on a line, with no spaces before it.',
  rejected: 'The shell rejects this command: {{detail}}.',
  splitTemplate: '`{{text}}` is split at its spaces. Make it one argument, as in {{example}}.',
  lineBreak:
    'In {{subject}}, the line break before `{{text}}` ends the command. End that line with a backslash.',
  ampersand:
    'This & ends the command, and cuts the URL short. Pass the URL as one value, as in ${url}.',
  unsplit: '{{subject}} splits only at spaces, so this {{what}} reaches the program. {{advice}}.',
  strayBrace: 'This } closes nothing, and becomes a part of the argument. Delete it.',
  takenVariable:
    "The outer shell replaces `{{text}}` before {{program}} sees it. Pass the script as a value, as in ${'...'}.",
  missingSyntax: 'The shell of {{library}} has no {{construct}}. {{advice}}.',
  noShell: '{{library}} runs no shell, so `{{text}}` is only text. {{advice}}.',
  uselessQuotes:
    "{{library}} runs no shell, so the quotes of `{{text}}` reach the program. Write ${'...'} instead.",
  redirectBoth: 'Redirect both streams at once, with &>.',
  keepTogether: 'Make it one argument.',
  continueLines: 'Continue the line with a backslash.',
  onlySpaces: 'Leave only spaces between the words.',
  deleteBrace: 'Delete the brace.',
  keepVariables: 'Keep the variable from the outer shell.',
};

/** A fault of the text strikes on every run, unless the report says otherwise. */
type SyntaxReport = Omit<Report<keyof typeof messages>, 'strikes'> & { strikes?: Strikes };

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
      data: {
        text: excerptIn(template, split),
        example: template.library.syntax === 'words' ? "${'...'}" : "'...'",
      },
      evidence: () => received(template, split.start, split.end),
      fix: autofixOf(rewrite),
      suggestions: [
        {
          messageId: 'keepTogether',
          edits: suggestionOf(rewrite),
          risk: 'A |, $ or " in it may have been meant for the shell.',
        },
      ],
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
  const place = { range: template.text.rangeOf(end), about: [template] };
  if (end.kind === 'ampersand') {
    const risk = 'The values in the URL have to be strings or numbers.';
    return [
      {
        ...place,
        messageId: 'ampersand',
        evidence: () => received(template, end.start - 1),
        suggestions: [{ messageId: 'keepTogether', edits: keepUrl(template, end), risk }],
      },
    ];
  }
  const subject = template.library.endsAtLineBreak?.subject ?? '';
  const risk = 'The indented lines become a part of the command above them.';
  return [
    {
      ...place,
      messageId: 'lineBreak',
      data: { text: excerptIn(template, end), subject },
      evidence: () => outcomeOf(template.script, 'The program never receives', end.command),
      suggestions: [{ messageId: 'continueLines', edits: continueLines(template, end), risk }],
    },
  ];
}

function unsplitSpaces(template: Template): SyntaxReport[] {
  const { subject = '', isInUse } = template.library.splitsOnlyAtSpaces ?? {};
  return unsplitSpacesOf(template).map((span) => ({
    range: template.text.rangeOf(span),
    about: [template],
    messageId: 'unsplit',
    data: template.text.text.slice(span.start, span.end).includes('\n')
      ? { subject, what: 'line break', advice: 'End the line with a backslash' }
      : { subject, what: 'tab', advice: 'Write spaces' },
    strikes: isInUse ? 'every-run' : 'other-version',
    suggestions: [
      {
        messageId: 'onlySpaces',
        edits: onlySpaces(template, span),
        risk: 'It may have been meant as a part of an argument.',
      },
    ],
  }));
}

function strayBraces(template: Template): SyntaxReport[] {
  return strayBracesOf(template).map((brace) => {
    const range = template.text.rangeOf(brace);
    const risk = 'The brace may have been meant for the program.';
    return {
      range,
      messageId: 'strayBrace',
      evidence: () => arrivingValue(template, brace.hole, { samples: ['main'] }),
      suggestions: [{ messageId: 'deleteBrace', edits: [{ range, text: '' }], risk }],
    };
  });
}

function takenVariables(template: Template): SyntaxReport[] {
  return takenVariablesOf(template).map((taken) => {
    const [first] = taken.variables;
    const risk = 'The variable may have been meant for the outer shell.';
    return {
      range: template.text.rangeOf(first),
      about: [template],
      messageId: 'takenVariable',
      data: { text: excerptIn(template, first), program: taken.argument.program },
      suggestions: [{ messageId: 'keepVariables', edits: keepVariables(template, taken), risk }],
    };
  });
}

const INSTEAD: Partial<Record<Construct, string>> = {
  'second redirection on one command': 'Write &> to redirect both streams',
  '${...} expansion': 'Write $NAME, or work the value out in JavaScript',
  'here-documents': 'Give the command its input from JavaScript',
  'here-strings': 'Give the command its input from JavaScript',
  operators: 'Run each command on its own, or join them with .pipe`...`',
  variables: 'Use process.env, or the option `env`',
  'command substitution': 'Run that command first, and pass its result as a value',
};

function missingConstruct(template: Template, use: ConstructUse): SyntaxReport {
  const { library, text } = template;
  const { construct, run } = use;
  const written = excerptIn(template, use);
  const isRedirection = construct === 'operators' && /[<>]/.test(written);
  const advice = isRedirection
    ? 'Use the options `stdin`, `stdout` and `stderr`'
    : (INSTEAD[construct] ?? "Do this in JavaScript, or run it with bash -c ${'...'}");
  const finding = {
    range: text.rangeOf(use),
    about: [template],
    mistake: construct,
    data: { library: library.label, construct, text: written, advice },
  };
  if (construct === 'second redirection on one command') {
    const risk = 'The command then runs, which it has never done.';
    const suggestions = [
      { messageId: 'redirectBoth' as const, edits: redirectBoth(template, use), risk },
    ];
    return { ...finding, messageId: 'missingSyntax', suggestions };
  }
  if (!run)
    return { ...finding, messageId: library.syntax === 'words' ? 'noShell' : 'missingSyntax' };
  const edits = withoutQuotes(template, run);
  return {
    ...finding,
    messageId: 'uselessQuotes',
    evidence: () => received(template, run.start),
    suggestions: [
      { messageId: 'keepTogether', edits, risk: 'The program may want the quotes themselves.' },
    ],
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
      const first = kinds.find((findings) => findings.length > 0) ?? [];
      const others = [
        ...unsplitSpaces(template),
        ...strayBraces(template),
        ...takenVariables(template),
      ];
      for (const each of [...first, ...others]) report({ strikes: 'every-run', ...each });
    },
  }),
});
