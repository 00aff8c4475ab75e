import { hasOption, methodCallsOn, type CommandRun } from '../commands/command-runs.js';
import { isResultDropped } from '../commands/failures.js';
import { insertAt, type Edit } from '../edits/edit.js';
import { throughShell } from '../edits/through-shell.js';
import { platformsAt } from '../flow/platforms.js';
import { bashFormsIn } from '../shell/bash-forms.js';
import { HOLE } from '../shell/types.js';
import { parseLike } from '../templates/analyze-template.js';
import { mendingRelease, misreadingInUse, misreadingOf } from '../templates/misreadings/find.js';
import type { Misreading } from '../templates/misreadings/reading.js';
import { holdsInUse, runnerIn } from '../templates/runners.js';
import type { Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';

/** `command` before a built-in's name runs the system's program, if that settles all. */
function avoidBuiltIn(template: Template, { builtIn }: Misreading): Edit[] | undefined {
  const { text, holeOffsets } = template.script;
  if (!builtIn || /^(?:cd |exit |echo -n?e)/.test(text.slice(builtIn.start))) return undefined;
  const PREFIX = 'command ';
  const script = parseLike(template, {
    text: text.slice(0, builtIn.start) + PREFIX + text.slice(builtIn.start),
    holeOffsets: holeOffsets.map((offset) => offset + (offset > builtIn.start ? PREFIX.length : 0)),
  });
  const finished = script.text.replaceAll(HOLE, 'x');
  const isSettled = holdsInUse(
    template,
    ({ shell }) => !misreadingOf(script, { shell, runner: runnerIn(shell, template, finished) }),
  );
  return isSettled ? [insertAt(template.text.rangeOf(builtIn)[0], PREFIX)] : undefined;
}

/** The code changes which text the library runs itself. */
function isReconfigured(run: CommandRun): boolean {
  const { file, library } = run;
  return (
    hasOption(run, 'shellOperators') ||
    methodCallsOn(run).some(({ name }) => /^(?:un)?registerCommands?$/.test(name ?? '')) ||
    (!!library.runsPlainSh && file.tags.switches.names(['disableVirtualCommands', 'unregister']))
  );
}

export default defineRule({
  name: 'no-misread-command',
  description:
    "Disallow text that the library's own parser or built-ins run differently from a shell",
  level: 'warn',
  hasSuggestions: true,
  messages: {
    misread: 'In {{library}}, {{effect}}. {{remedy}}.',
    useProgram: "Run the system's program, by writing `command` before it.",
    useShell: 'Hand the text to {{shell}} -c.',
  },
  appliesTo: (library) => library.ownShells().length > 0,
  yieldsTo: [
    'no-echo-redirect',
    'valid-shell-syntax',
    'no-lost-escape',
    'no-quoted-interpolation',
    'no-unsafe-context',
  ],

  create: ({ report }) => ({
    run(run) {
      const { template, library, inner } = run;
      const found = template && !inner && misreadingInUse(template);
      if (!found || isReconfigured(run) || (found.kind === 'status' && isResultDropped(run)))
        return;
      if (found.notOn && platformsAt(run.file.flow, run.node).every((each) => each === found.notOn))
        return;
      const program = avoidBuiltIn(template, found);
      const shell =
        bashFormsIn(template.script).length > 0 || /\becho -n?e/.test(template.script.text)
          ? 'bash'
          : 'sh';
      const way = program ? 'Write `command` before it' : `Hand the text to ${shell} -c`;
      const release = mendingRelease(template, found.onlyIn);
      // Quotes around a value in the word are the fault of another rule.
      const quoted = template.holes.filter(
        ({ quoting, word }) =>
          quoting !== 'none' && word?.start === found.start && word.end === found.end,
      );
      report({
        range: template.text.rangeOf(found),
        about: quoted.length > 0 ? quoted : [template],
        messageId: 'misread',
        isHarmless: found.onlyIn !== undefined,
        data: {
          library: found.onlyIn ? `${library.name} ${found.onlyIn}` : library.label,
          effect: found.effect,
          shell,
          remedy: release ? `${way}, or upgrade to ${release}` : way,
        },
        suggestions: [
          program
            ? { messageId: 'useProgram', edits: program }
            : { messageId: 'useShell', edits: throughShell(template, shell) },
        ],
      });
    },
  }),
});
