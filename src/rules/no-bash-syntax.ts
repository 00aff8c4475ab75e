import type { Edit } from '../edits/edit.js';
import { throughShell } from '../edits/through-shell.js';
import { shorten } from '../javascript/excerpts.js';
import { fileOf } from '../javascript/source-file.js';
import { programName } from '../programs/lookup.js';
import { bashFormsIn, type BashForm } from '../shell/bash-forms.js';
import { HOLE, showHoles } from '../shell/types.js';
import { parseInner } from '../templates/analyze-template.js';
import { builtInsIn } from '../templates/misreadings/built-ins.js';
import { readingOf } from '../templates/misreadings/reading.js';
import { dispatchesOf, isParsedByLibrary } from '../templates/runners.js';
import { escapeTemplateText } from '../templates/template-text.js';
import { excerptIn, type Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';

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
  const builtIns =
    forms.length === 0
      ? []
      : dispatchesOf(template).flatMap((each) =>
          each.shell.isInUse && isParsedByLibrary(each) ? builtInsIn(readingOf(script, each)) : [],
        );
  return forms.filter(
    (form) => !builtIns.some(({ start, end }) => start <= form.start && form.start < end),
  );
}

export default defineRule({
  name: 'no-bash-syntax',
  description: 'Disallow bash syntax in text that `/bin/sh` runs',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    bashOnly:
      '`{{text}}` needs bash, but this text goes to sh. Where that is dash, as on Debian and Ubuntu, {{effect}}. {{advice}}.',
    usePosix: 'Write `{{posix}}`.',
    useBash: 'Hand the text to bash.',
  },
  appliesTo: () => true,
  yieldsTo: ['no-misread-command', 'valid-shell-syntax', 'no-lost-escape'],

  create: ({ file, report }) => ({
    template(template) {
      const { origin, text, scripts } = template;
      if (file.settings.shIsBash || origin.isGuess || origin.hasAlternative || template.frame)
        return;
      for (const form of formsForSh(template)) {
        const edits = toPosix(template, form);
        report({
          range: text.rangeOf(form),
          about: [template],
          messageId: 'bashOnly',
          mistake: form.advice,
          data: {
            text: excerptIn(template, form),
            effect: form.effect,
            advice: form.advice,
            posix: showHoles(form.posix ?? ''),
          },
          suggestions: [
            edits
              ? { messageId: 'usePosix', edits }
              : { messageId: 'useBash', edits: throughShell(template, 'bash') },
          ],
        });
      }
      for (const {
        program,
        arguments: [code],
      } of scripts) {
        const name = code?.command.words[0];
        // A shell behind a wrapper may be another machine's.
        if (
          !code ||
          template.library.quotesNothing ||
          !name ||
          !/^(?:sh|dash)$/.test(program) ||
          programName(template.script.text.slice(name.start, name.end)) !== program
        )
          continue;
        const inner = parseInner(code.text);
        const [form] = inner.faults.length > 0 ? [] : bashFormsIn(inner);
        if (!form) continue;
        report({
          range: text.rangeOf(code.word),
          messageId: 'bashOnly',
          data: {
            text: shorten(showHoles(inner.text.slice(form.start, form.end))),
            effect: form.effect,
            advice: form.advice,
          },
          suggestions: [
            { messageId: 'useBash', edits: [{ range: text.rangeOf(name), text: 'bash' }] },
          ],
        });
      }
    },
  }),
});
