import { surround } from '../../edits/edit.js';
import type { Range } from '../../javascript/nodes.js';
import type { Span } from '../../shell/types.js';
import { excerptIn, type Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import {
  argumentExpansionIn,
  cdThatMovesProcess,
  isNeedless,
  lostStateOf,
  strandedAssignmentIn,
} from './find.js';
import { doInJavaScript } from './fix.js';

export default defineRule({
  name: 'no-lost-shell-state',
  description: 'Disallow shell state that does not get to the command that needs it',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    folder:
      'Each template has a shell of its own, so `{{text}}` does not change the folder of later commands. Write `{{changeFolder}}`, or put the commands in this template.',
    variable:
      'Each template has a shell of its own, so later commands do not see `{{text}}`. Set it in process.env.',
    setting:
      'Each template has a shell of its own, so `{{text}}` has no effect on later commands. Put them in this template.',
    exit: '`{{text}}` ends only the shell of this template, and the script goes on. Call process.exit().',
    movesProcess:
      'In {{subject}} this cd moves the whole process, and so every later command. Put the template in ( ), or use the cwd option.',
    noShell:
      '{{library}} runs no shell, and `{{text}}` only works in one, so this fails. Do it in JavaScript, or with the options cwd and env.',
    noArguments:
      "`{{text}}` is not the script's argument: the shell of a template is not given those. Put ${process.argv[2]} or a variable there, or single quotes around text for another program.",
    stranded:
      '{{name}} is set only for the program right after it, not for the rest of the line. Set it right before the program that needs it.',
    useJavaScript: 'Do it in JavaScript.',
    useSubshell: 'Run it in a subshell.',
  },
  appliesTo: () => true,
  yieldsTo: ['no-misread-command'],

  create: ({ report }) => ({
    run(run) {
      const { template, library, inner } = run;
      if (!template || inner || template.script.faults.length > 0) return;
      const { text, script } = template;
      const at = (
        span: Span,
      ): { range: Range; about: Template[]; data: Record<string, string> } => ({
        range: text.rangeOf(span),
        about: [template],
        data: {
          text: excerptIn(template, span),
          library: library.label,
          changeFolder: library.running.changeFolder.replace('%', 'folder'),
          subject: library.running.cdMovesProcess?.subject ?? '',
        },
      });

      const lost = lostStateOf(run, template);
      if (lost) {
        report({
          ...at(lost.command),
          messageId: library.syntax === 'words' ? 'noShell' : lost.kind,
          isHarmless: library.syntax !== 'words' && isNeedless(run, template, lost),
          suggestions: [{ messageId: 'useJavaScript', edits: doInJavaScript(run, template, lost) }],
        });
      }
      const cd = !lost && cdThatMovesProcess(run, template);
      if (cd) {
        const edits = surround(
          text.rangeOf({ start: cd.start, end: script.statements.at(-1)?.end ?? cd.end }),
          '(',
          ')',
        );
        // A folder from elsewhere is most often absolute, and the next command names its own.
        const isHarmless = template.holes.some(
          (hole) => hole.word === cd.words[1] && !hole.value.isConstant,
        );
        report({
          ...at(cd),
          messageId: 'movesProcess',
          isHarmless,
          suggestions: [{ messageId: 'useSubshell', edits }],
        });
      }
      const expansion = argumentExpansionIn(template);
      if (expansion) report({ ...at(expansion), messageId: 'noArguments' });
      const stranded = strandedAssignmentIn(template);
      if (stranded)
        report({ ...at(stranded.command), messageId: 'stranded', data: { name: stranded.name } });
    },
  }),
});
