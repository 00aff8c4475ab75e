import { hasOption, methodCallsOn, type CommandRun } from '../commands/command-runs.js';
import { isResultDropped } from '../commands/failures.js';
import { asValue } from '../edits/as-value.js';
import { insertAt, type Edit } from '../edits/edit.js';
import { throughShell } from '../edits/through-shell.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import { bashFormsIn } from '../shell/bash-forms.js';
import { wordsIn } from '../shell/statements.js';
import { HOLE } from '../shell/types.js';
import { parseLike } from '../templates/analyze-template.js';
import { mendingRelease, misreadingInUse, misreadingOf } from '../templates/misreadings/find.js';
import type { Change, Misreading } from '../templates/misreadings/reading.js';
import { holdsInUse, runnerIn } from '../templates/runners.js';
import { mayRunOnlyOn } from '../templates/systems.js';
import { escapeTemplateText } from '../templates/template-text.js';
import type { Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';
import type { Strikes } from './framework/evidence-types.js';
import type { Suggestion } from './framework/report.js';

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

function editsFor(template: Template, change: Change): Edit[] {
  const { text, file, library } = template;
  if ('value' in change) return asValue(template, change, change.value);
  const range = text.rangeOf(change);
  if ('copy' in change)
    return [{ range, text: file.source.text.slice(...text.rangeOf(change.copy)) }];
  return [{ range, text: library.readsRawText ? change.text : escapeTemplateText(change.text) }];
}

type Remedy = Suggestion<'followAdvice' | 'useProgram' | 'useShell'> & { data: { advice: string } };

function remedyFor(template: Template, found: Misreading): Remedy {
  const { script, library } = template;
  const { advice, changes, builtIn } = found;
  if (advice) {
    const edits = changes?.flatMap((change) => editsFor(template, change));
    const risk = 'The command then does what it says, which it has not done so far.';
    return { messageId: 'followAdvice', data: { advice }, edits, risk };
  }
  const edits = avoidBuiltIn(template, found);
  if (edits) {
    const [name] = wordsIn(script, builtIn);
    return {
      messageId: 'useProgram',
      data: { advice: `Write \`command ${name}\` to run the real ${name}` },
      edits,
      risk: `The system has to have ${name}, which Windows may not.`,
    };
  }
  const needsBash = bashFormsIn(script).length > 0 || /\becho -n?e/.test(script.text);
  const shell = needsBash ? 'bash' : 'sh';
  return {
    messageId: 'useShell',
    data: { advice: `Run it in a real shell, as in ${shell} -c \${'...'}` },
    edits: throughShell(template, shell),
    // Bun and dax are often chosen for needing no shell, so there it is only one way out.
    risk: library.runsPlainSh
      ? `The system has to have ${shell}, which Windows may not.`
      : undefined,
  };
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

function strikesOf({ kind, onlyIn }: Misreading & { onlyIn?: string }): Strikes {
  if (onlyIn !== undefined) return 'other-version';
  return kind === 'status' ? 'on-failure' : 'every-run';
}

export default defineRule({
  name: 'no-misread-command',
  description:
    "Disallow text that the library's own parser or built-ins run differently from a shell",
  level: 'warn',
  hasSuggestions: true,
  messages: {
    misread: 'In {{library}}, {{effect}}. {{remedy}}.',
    followAdvice: '{{advice}}.',
    useProgram: '{{advice}}.',
    useShell: '{{advice}}.',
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
      if (found.notOn && mayRunOnlyOn(template, found.notOn)) return;
      const remedy = remedyFor(template, found);
      const { advice } = remedy.data;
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
        strikes: strikesOf(found),
        evidence: () => found.outcome,
        data: {
          library: found.onlyIn
            ? `${DEFINITIONS[library.name].displayName} ${found.onlyIn}`
            : library.label,
          effect: found.effect,
          remedy: release ? `${advice}, or upgrade to ${release}` : advice,
        },
        suggestions: [remedy],
      });
    },
  }),
});
