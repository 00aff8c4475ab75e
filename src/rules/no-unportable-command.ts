import { runAt } from '../commands/command-runs.js';
import { handlerOf } from '../commands/failures.js';
import { isBehindUnknownTest } from '../flow/platforms.js';
import { taggedTemplatesIn } from '../javascript/find-nodes.js';
import { contains, fileOf } from '../javascript/source-file.js';
import type { Platform } from '../libraries/types.js';
import { rowFor } from '../lists.js';
import { NOT_ON_WINDOWS, unportableFormsOf } from '../programs/portability.js';
import type { ProgramCall } from '../programs/read-arguments.js';
import type { Command, Script, Span } from '../shell/types.js';
import {
  isRunDirectly,
  mayBeBuiltIn,
  programCallsOf,
  type CallInTemplate,
} from '../templates/program-calls.js';
import { systemsOf } from '../templates/systems.js';
import type { Template } from '../templates/template.js';
import { defineRule } from './framework/define-rule.js';

const SYSTEM_NAMES: Record<Platform, string> = {
  linux: 'Linux',
  darwin: 'macOS',
  win32: 'Windows',
};

interface Failure {
  span: Span;
  /** Follows "On macOS, ". */
  effect: string;
  advice: string;
}

const runsOnThisSystem = (call: ProgramCall): boolean =>
  isRunDirectly(call) ||
  (!!call.wrapper &&
    ['xargs', 'find'].includes(call.wrapper.program) &&
    runsOnThisSystem(call.wrapper));

/** The text itself chooses whether the command runs, or what to do when it fails. */
function isGuarded({ statements, constructs }: Script, { start, end }: Command): boolean {
  const around = statements.find((each) => each.start <= start && end <= each.end);
  const isChoice = constructs.some(
    ({ construct, start: at }) =>
      (construct === 'if statements' || construct === 'case statements') &&
      at <= start &&
      at >= (around?.start ?? 0),
  );
  return isChoice || !!around?.pipelines.some(({ operator }) => operator === '||');
}

/** The handler of its failure tries another command. */
function triesOtherCommand({ file, node }: Template): boolean {
  const run = runAt(file, node);
  const handler = run && handlerOf(run.uses);
  return !!handler && taggedTemplatesIn(fileOf(handler)).some((each) => contains(handler, each));
}

function onWindows(template: Template, within: CallInTemplate): Omit<Failure, 'span'> | undefined {
  const { library } = template;
  const { program, options } = within.call;
  const has = (name: string): boolean => options.some((each) => each.split(' ')[0] === name);
  if (mayBeBuiltIn(template, within, 'win32')) {
    return library.name === 'bun' && program === 'cp' && has('-r')
      ? { effect: "Bun's own cp does not know -r", advice: 'Write -R' }
      : undefined;
  }
  if (program === 'mkdir' && has('-p'))
    return { effect: 'mkdir takes -p for the name of a folder', advice: 'Use fs.mkdir()' };
  if (program === 'find' && options.length > 0)
    return { effect: 'find is a program that searches text', advice: 'Use fs.readdir()' };
  const advice = rowFor(NOT_ON_WINDOWS, program);
  const effect = `${library.label} finds no program \`${program}\``;
  return advice === undefined ? undefined : { effect, advice };
}

function failureOf(
  template: Template,
  within: CallInTemplate,
  platform: Platform,
): Failure | undefined {
  const {
    call,
    command,
    arguments: [name],
  } = within;
  // A path names a program that the project has chosen.
  const isOwn = /[/\\]/.test(name.text) && !/^\/(?:usr\/)?bin\//.test(name.text);
  if (isOwn || !runsOnThisSystem(call)) return undefined;
  const span = { start: name.word.start, end: command.end };
  const form = unportableFormsOf(call).find(({ failsOn }) => failsOn.includes(platform));
  if (form && !mayBeBuiltIn(template, within, platform)) {
    const option = call.options.find((each) => form.with?.[0]?.test(each))?.replace(/[ =][^]*/, '');
    const effect = form.effect?.replace('%', call.program) ?? `${call.program} has no ${option}`;
    return { span, effect, advice: form.advice };
  }
  const failure = platform === 'win32' && template.library.onWindows && onWindows(template, within);
  return failure ? { span, ...failure } : undefined;
}

/** Syntax that cmd.exe reads otherwise than a shell of Unix. */
function failureInCmd(
  { assignments, redirects, words }: Command,
  { text }: Script,
): Failure | undefined {
  const [assignment] = assignments;
  const segments = words.flatMap((word) => word.segments);
  const expansion = segments.find(({ kind }) => kind === 'expansion');
  const quotes = segments.find(({ run }) => run?.quoting === 'single')?.run;
  const device = redirects.find(
    ({ target }) => target && text.startsWith('/dev/', target.start),
  )?.target;
  const inCmd = (span: Span, effect: string, advice: string): Failure => ({
    span,
    effect: `the shell is cmd.exe, which ${effect}`,
    advice,
  });
  if (assignment)
    return inCmd(assignment.value, 'takes NAME=value for a program', 'Use the option `env`');
  if (expansion)
    return inCmd(expansion, 'does not expand this', 'Work the value out in JavaScript');
  if (quotes) return inCmd(quotes, 'passes single quotes on to the program', 'Use double quotes');
  return (
    device && inCmd(device, 'has no such file', "Use the option `stdio`, or `stdout: 'ignore'`")
  );
}

function failuresOn(template: Template, platform: Platform): Failure[] {
  const { library, script } = template;
  const isCmd = platform === 'win32' && library.onWindows === 'cmd';
  return programCallsOf(template).flatMap((within) => {
    const failure =
      failureOf(template, within, platform) ??
      (isCmd ? failureInCmd(within.command, script) : undefined);
    return failure && !isGuarded(script, within.command) ? failure : [];
  });
}

/** As far as the source shows, the template runs on the system, and nothing makes up for its failure. */
const isReliedOn = (template: Template, platform: Platform): boolean =>
  systemsOf(template).includes(platform) &&
  !isBehindUnknownTest(template.file.flow, template.node, platform) &&
  !triesOtherCommand(template);

export default defineRule({
  name: 'no-unportable-command',
  description: 'Disallow a command that fails on one of the systems in the `platforms` setting',
  level: 'warn',
  messages: { unportable: 'On {{system}}, {{effect}}. {{advice}}.' },
  appliesTo: () => true,
  yieldsTo: ['valid-shell-syntax', 'no-misread-command'],

  create: ({ file, report }) => ({
    template(template) {
      const { origin, frame, text } = template;
      if (origin.isGuess || frame) return;
      const reported = new Set<number>();
      for (const platform of new Set(file.settings.platforms)) {
        // With another shell on Windows, the programs are those that it brings.
        if (platform === 'win32' && template.shell.mayDiffer) continue;
        const failures = failuresOn(template, platform).filter(
          ({ span }) => !reported.has(span.start),
        );
        if (failures.length === 0 || !isReliedOn(template, platform)) continue;
        for (const { span, effect, advice } of failures) {
          reported.add(span.start);
          report({
            range: text.rangeOf(span),
            about: [template],
            mistake: effect,
            messageId: 'unportable',
            data: { system: SYSTEM_NAMES[platform], effect, advice },
            strikes: 'every-run',
          });
        }
      }
    },
  }),
});
