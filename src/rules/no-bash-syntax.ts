import type { Edit } from '../edits/edit.js';
import { throughShell } from '../edits/through-shell.js';
import { shorten } from '../javascript/excerpts.js';
import { fileOf } from '../javascript/source-file.js';
import { bashFormsIn, type BashForm } from '../shell/bash-forms.js';
import { HOLE, showHoles } from '../shell/types.js';
import { parseInner } from '../templates/analyze-template.js';
import { builtInsOf } from '../templates/program-calls.js';
import { systemsOf } from '../templates/systems.js';
import { escapeTemplateText } from '../templates/template-text.js';
import { excerptIn, type ScriptUse, type Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';
import type { Evidence } from './framework/evidence-types.js';
import type { Report } from './framework/report.js';
import { received } from './framework/text-evidence.js';

/** Puts POSIX text in the place of a form. Its holes stay as they are. */
function toPosix(
  { text, holes, node }: Template,
  { start, end, posix }: BashForm,
): Edit[] | undefined {
  if (posix === undefined) return undefined;
  const inside = holes.filter(({ offset }) => start <= offset && offset < end);
  const pieces = posix.split(HOLE).map((piece, index) => {
    const hole = inside[index];
    return escapeTemplateText(piece) + (hole ? fileOf(node).text.slice(...hole.range) : '');
  });
  return [{ range: text.rangeOf({ start, end }), text: pieces.join('') }];
}

/** The forms in the part of a template that the system's `sh` gets. */
function formsForSh(template: Template): BashForm[] {
  const { library, script } = template;
  if (!library.runsPlainSh || script.faults.length > 0) return [];
  const forms = bashFormsIn(script);
  const builtIns = forms.length === 0 ? [] : [...builtInsOf(template)];
  return forms.filter(
    (form) => !builtIns.some(({ start, end }) => start <= form.start && form.start < end),
  );
}

const messages = {
  bashOnly:
    '`{{text}}` needs bash, but this runs in sh, which is dash on Debian and Ubuntu. {{advice}}.',
  usePosix: 'Write `{{posix}}`.',
  useBash: 'Run it in bash.',
};

type BashReport = Report<keyof typeof messages>;

const NEEDS_BASH = 'The system has to have bash.';

const underDash = ({ effect }: BashForm): Evidence => ({ summary: `Under dash, ${effect}` });

function evidenceOf(template: Template, form: BashForm): Evidence {
  const isBraces = template.script.constructs.some(
    ({ construct, start }) =>
      construct === 'brace expansion' && form.start <= start && start < form.end,
  );
  const got = isBraces ? received(template, form.start) : undefined;
  return got ? { ...got, summary: `Under dash, ${got.summary}` } : underDash(form);
}

function inOwnText(template: Template): BashReport[] {
  return formsForSh(template).map((form) => {
    const edits = toPosix(template, form);
    return {
      range: template.text.rangeOf(form),
      about: [template],
      messageId: 'bashOnly',
      mistake: form.advice,
      data: {
        text: excerptIn(template, form),
        advice: form.advice,
        posix: showHoles(form.posix ?? ''),
      },
      strikes: 'every-run',
      evidence: () => evidenceOf(template, form),
      suggestions: [
        edits
          ? {
              messageId: 'usePosix',
              edits,
              risk: 'Where /bin/sh is dash, the command will now act differently.',
            }
          : { messageId: 'useBash', edits: throughShell(template, 'bash'), risk: NEEDS_BASH },
      ],
    };
  });
}

/** The first form in a script that the template hands to `sh -c`. */
function inScript(template: Template, { program, arguments: [code] }: ScriptUse): BashReport[] {
  const name = code?.command.words[0];
  // A shell behind a wrapper may be another machine's.
  if (!name || code.call.wrapper || (program !== 'sh' && program !== 'dash')) return [];
  const inner = parseInner(code.text);
  const [form] = inner.faults.length > 0 ? [] : bashFormsIn(inner);
  if (!form) return [];
  const edits = [{ range: template.text.rangeOf(name), text: 'bash' }];
  return [
    {
      range: template.text.rangeOf(code.word),
      messageId: 'bashOnly',
      data: {
        text: shorten(showHoles(inner.text.slice(form.start, form.end))),
        advice: 'Write bash -c',
      },
      strikes: 'every-run',
      evidence: () => underDash(form),
      suggestions: [{ messageId: 'useBash', edits, risk: NEEDS_BASH }],
    },
  ];
}

export default defineRule({
  name: 'no-bash-syntax',
  description: 'Disallow bash syntax in text that `/bin/sh` runs',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,
  yieldsTo: ['no-misread-command', 'valid-shell-syntax', 'no-lost-escape'],

  create: ({ file, report }) => ({
    template(template) {
      const { origin, library, frame } = template;
      if (file.settings.shIsBash || origin.isGuess || origin.hasAlternative || frame) return;
      const scripts = library.quotesNothing ? [] : template.scripts;
      const found = [
        ...inOwnText(template),
        ...scripts.flatMap((each) => inScript(template, each)),
      ];
      // Only on Linux is sh something else than bash.
      if (found.length > 0 && systemsOf(template).includes('linux')) found.forEach(report);
    },
  }),
});
