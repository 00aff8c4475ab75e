import type { CommandRun } from '../commands/command-runs.js';
import { failureOf, isKeptFromThrowing, statusReadsIn } from '../commands/failures.js';
import { allOf, type Edit } from '../edits/edit.js';
import { findProgram } from '../programs/lookup.js';
import {
  ASKS,
  HARDLY_FAILS,
  MASKING_PIPES,
  MAY_BE_NEEDLESS,
  ONLY_LOOKS,
} from '../programs/outcomes.js';
import { commandLineOf, hasFallback, wordsIn } from '../shell/statements.js';
import type { Command, Script, Span, Statement } from '../shell/types.js';
import { excerptIn, type Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';

/** The text itself decides what a failure does. */
function handlesFailure({ script, mayHoldRaw }: Template): boolean {
  return mayHoldRaw || script.faults.length > 0 || /\bset +-|\$\?|PIPESTATUS/.test(script.text);
}

function goesOnAfterFailure(run: CommandRun, { script }: Template): boolean {
  const { stopsAtFailure, resolvesOnFailure } = run.library.running;
  // The lines are one command there.
  if (!run.library.endsAtLineBreak && script.text.trim().includes('\n')) return false;
  if (resolvesOnFailure) return failureOf(run) === 'resolves';
  return stopsAtFailure !== 'always' && !(stopsAtFailure && script.text.trim().includes('\n'));
}

/** The code turns throwing off and is not seen to read the status, so it may not care which step fails. */
function ignoresFailure(run: CommandRun): boolean {
  return isKeptFromThrowing(run) && statusReadsIn(run, run.uses).length === 0;
}

function mayFailUnseen(script: Script, statement: Statement): boolean {
  if (
    statement.isBackground ||
    hasFallback(statement) ||
    /2>\s*\/dev\/null|&>/.test(script.text.slice(statement.start, statement.end))
  )
    return false;
  const lines = statement.pipelines.map(({ stages }) =>
    stages.at(-1) ? commandLineOf(script, stages.at(-1)) : undefined,
  );
  // `test && step` is a condition, and fails as a matter of course.
  if (lines.includes(undefined) || ASKS.test(lines[0] ?? '')) return false;
  const minor = [HARDLY_FAILS, MAY_BE_NEEDLESS, ONLY_LOOKS];
  return lines.some((line = '') => line !== '' && !minor.some((each) => each.test(line)));
}

/** The last step needs what this one makes, or runs the same plain program, so it most likely fails too. */
function failsAlongWith(script: Script, step: Statement): boolean {
  const [words = [], last = []] = [step, script.statements.at(-1)].map((each) =>
    wordsIn(script, each?.pipelines.at(-1)?.stages.at(-1)),
  );
  if (findProgram(last[0] ?? '')?.subcommands) return false;
  return last.some((word) => /^[\w./]{3}/.test(word) && word !== 'sudo' && words.includes(word));
}

/** Puts `&&` between all statements, where only a `;` or line breaks part them. */
function chainStatements({
  script: { statements, text },
  text: source,
  library,
}: Template): Edit[] | undefined {
  const isPlain = statements.every(
    ({ isBackground, pipelines }) =>
      !isBackground && pipelines.every(({ operator }) => operator !== '||'),
  );
  const edits = statements.slice(1).map(({ start }, index): Edit[] | undefined => {
    const end = statements[index]?.end ?? 0;
    const gap = text.slice(end, start);
    if (!isPlain || !/^[\s;]+$/.test(gap)) return undefined;
    // A shell that reads the raw text needs its line break escaped.
    const lineBreak = /\n[ \t]*$/.exec(gap)?.[0];
    const joint = lineBreak ? `${library.readsRawText ? ' \\' : ''}${lineBreak}` : ' ';
    return [{ range: source.rangeOf({ start: end, end: start }), text: ` &&${joint}` }];
  });
  return allOf(edits);
}

function maskingPipeline(script: Script): { left: Command; right: Command } | undefined {
  for (const statement of script.statements.filter((each) => !hasFallback(each))) {
    for (const { stages } of statement.pipelines) {
      const [left] = stages;
      const right = stages.at(-1);
      const masks = MASKING_PIPES.some(
        ([from, to]) =>
          from.test(commandLineOf(script, left)) && to.test(commandLineOf(script, right)),
      );
      if (left && right && left !== right && masks) return { left, right };
    }
  }
  return undefined;
}

export default defineRule({
  name: 'no-masked-failure',
  description: 'Disallow a template that hides the failure of one of its steps',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    goesOn:
      '{{library}} goes on when `{{step}}` fails, and reports only the last status. Join the steps with &&{{lineEnd}}.',
    pipeline:
      '{{library}} reports success when `{{step}}` fails, as only `{{last}}` counts. Write to a file instead, and join the steps with &&.',
    chain: 'Join the steps with &&.',
  },
  appliesTo: (library) => library.running.stopsAtFailure !== 'always',
  yieldsTo: ['no-misread-command', 'valid-shell-syntax'],

  create: ({ report }) => ({
    run(run) {
      const { template, library, inner, file } = run;
      if (!template || inner || handlesFailure(template)) return;
      const { script, text } = template;
      const shown = (span: Span): string => excerptIn(template, span);
      const steps = script.statements.slice(0, -1).filter((each) => mayFailUnseen(script, each));
      const worst = steps.find((each) => !failsAlongWith(script, each));
      const step = worst ?? steps[0];
      if (step && goesOnAfterFailure(run, template)) {
        const next = script.statements[script.statements.indexOf(step) + 1] ?? step;
        report({
          range: text.rangeOf(step),
          about: [template],
          messageId: 'goesOn',
          strikes: !worst || ignoresFailure(run) ? 'never' : 'on-failure',
          evidence: () => ({
            summary: `When ${shown(step)} fails, this still runs`,
            shown: shown(next),
          }),
          data: {
            step: shown(step),
            library: library.label,
            lineEnd: library.readsRawText ? ', and write && \\ at the end of a line' : '',
          },
          suggestions: [
            {
              messageId: 'chain',
              edits: chainStatements(template),
              risk: 'A step may be meant to run even after an earlier one has failed.',
            },
          ],
        });
      }
      const pipe = maskingPipeline(script);
      if (!pipe || file.tags.switches.names(['pipefail'])) return;
      const data = { step: shown(pipe.left), last: shown(pipe.right), library: library.label };
      report({
        range: text.rangeOf(pipe.left),
        about: [template],
        messageId: 'pipeline',
        data,
        strikes: ignoresFailure(run) ? 'never' : 'on-failure',
        evidence: () => ({ summary: `When ${data.step} fails, the status is`, shown: '0' }),
      });
    },
  }),
});
