import type { TSESTree as ES } from '@typescript-eslint/utils';
import { linesOf } from '../../commands/command-lines.js';
import { hasOption, methodCallsOn, type CommandRun } from '../../commands/command-runs.js';
import { failureOf, handlerOf, isResultDropped } from '../../commands/failures.js';
import { catchClauseAround } from '../../javascript/conditions.js';
import { callsAndTemplatesIn, taggedTemplatesIn } from '../../javascript/find-nodes.js';
import { functionAround } from '../../javascript/functions.js';
import { ancestorsInFunction, lastNameOf } from '../../javascript/nodes.js';
import { encloses, fileOf } from '../../javascript/source-file.js';
import { onlyItem } from '../../lists.js';
import { cachedFor } from '../../memo.js';
import { commandLineOf, stagesOf, wordsIn } from '../../shell/statements.js';
import type { Command, Script, Span } from '../../shell/types.js';
import { templateOf } from '../../templates/analyze-template.js';
import { holdsInUse } from '../../templates/runners.js';
import type { Template } from '../../templates/template.js';
import type { FileAnalysis } from '../../values/file-analysis.js';

/** A command that only changes the shell that it runs in. */
export interface LostState {
  kind: 'folder' | 'variable' | 'setting' | 'nvm' | 'conda' | 'exit';
  command: Command;
}

const SETS_UP_SHELL =
  /^(?:(?:source|\.) .*(?:activate|env|rc|profile|nvm\.sh|setup\.\w*sh)$|eval .*\$\(|(?:alias|umask|ulimit|unset|set|shopt) )/;

function kindOf(script: Script, command: Command): LostState['kind'] | undefined {
  const line = commandLineOf(script, command);
  if (/^(?:cd|pushd|popd)(?: |$)/.test(line)) return 'folder';
  if (/^(?:export|$)/.test(line) && command.assignments.length > 0) return 'variable';
  if (/^exit(?: |$)/.test(line)) return 'exit';
  if (/^nvm use(?: |$)/.test(line)) return 'nvm';
  if (/^conda activate(?: |$)/.test(line)) return 'conda';
  return SETS_UP_SHELL.test(line) ? 'setting' : undefined;
}

/** The template ends in a change that nothing after it can see. */
export function lostStateOf(run: CommandRun, { script }: Template): LostState | undefined {
  const { cdMovesProcess, exportsState } = run.library.running;
  const last = script.statements.at(-1)?.pipelines.at(-1);
  const command = last && onlyItem(last.stages);
  const kind = command && kindOf(script, command);
  if (
    !kind ||
    !isResultDropped(run) ||
    methodCallsOn(run).some(({ name }) => name === exportsState)
  )
    return undefined;
  if (
    kind === 'folder' &&
    cdMovesProcess &&
    (cdMovesProcess.isInUse || run.version.range || run.version.mayBeOld)
  )
    return undefined;
  // A cd after another one only goes back.
  if (
    kind === 'folder' &&
    script.commands.some((each) => each !== command && kindOf(script, each) === 'folder')
  )
    return undefined;
  // In a `try`, it may be there to see whether it works.
  if (handlerOf(run.uses) && catchClauseAround(run.node)?.parent.block.body.length === 1)
    return undefined;
  if (kind !== 'exit') return { kind, command };
  // A status other than 0 ends the script too, where it throws.
  const isLone = script.commands.length === 1;
  const endsScript =
    commandLineOf(script, command) !== 'exit 0' &&
    command.words.length > 1 &&
    failureOf(run) !== 'resolves';
  return isLone && !endsScript ? { kind, command } : undefined;
}

const firstLostCdIn = cachedFor(
  (file: FileAnalysis): number =>
    taggedTemplatesIn(file.source).find((node) => {
      const script = templateOf(file, node)?.script;
      return script && /^(?:cd|pushd) /.test(commandLineOf(script, onlyItem(script.commands)));
    })?.range[0] ?? Infinity,
);

/** It goes back from a folder that an earlier template never got into. */
export function undoesLostCd(
  { node, file }: CommandRun,
  { script }: Template,
  lost: LostState,
): boolean {
  const goesBack = /^(?:popd|cd (?:-|[./]*\.\.\/?))$/.test(commandLineOf(script, lost.command));
  return goesBack && firstLostCdIn(file) < node.range[0];
}

/** The command does not depend on the folder of the process: it names one that is not plainly relative. */
export function namesOwnFolder(run: CommandRun): boolean {
  const [first = ''] = linesOf(run);
  return hasOption(run, 'cwd') || (first.startsWith('cd ') && !/^cd [\w.]/.test(first));
}

/** The next command, or a later `process.chdir()`, sets the folder anew before anything can depend on it. */
function isFolderPutBack({ node, file }: CommandRun): boolean {
  const owner = functionAround(node) ?? fileOf(node).ast;
  const later = callsAndTemplatesIn(owner).filter((each) => each.range[0] >= node.range[1]);
  const templateAt = (each: ES.Node): Template | undefined =>
    each.type === 'TaggedTemplateExpression' ? templateOf(file, each) : undefined;
  const isChdir = (each: ES.Node): boolean =>
    each.type === 'CallExpression' && lastNameOf(each.callee) === 'chdir';
  const next = later.find((each) => isChdir(each) || templateAt(each));
  const isInFinally = (each: ES.Node): boolean =>
    ancestorsInFunction(node).some(
      (around) =>
        around.type === 'TryStatement' && !!around.finalizer && encloses(around.finalizer, each),
    );
  const script = next && templateAt(next)?.script;
  const goesBack =
    !!script && script.commands.length === 1 && wordsIn(script, script.commands[0])[0] === 'cd';
  return goesBack || later.some((each) => isChdir(each) && (each === next || isInFinally(each)));
}

/** The `cd` of `cd folder && program`, where the library runs it in the process itself. */
export function cdThatMovesProcess(run: CommandRun, template: Template): Command | undefined {
  const [first, second] = stagesOf(template.script);
  const moves =
    run.library.running.cdMovesProcess?.isInUse &&
    second &&
    wordsIn(template.script, first)[0] === 'cd';
  return moves &&
    holdsInUse(template, ({ runner }) => runner === 'list') &&
    wordsIn(template.script, stagesOf(template.script).at(-1))[0] !== 'cd' &&
    !isFolderPutBack(run)
    ? first
    : undefined;
}

/** A `$1` or `$@` in a shell that was given no arguments. */
export function argumentExpansionIn({ script, library, text }: Template): Span | undefined {
  if (!/\$\{?[1-9@#]/.test(script.text) || /\bset +--|\(\) *\{|\bfunction /.test(script.text))
    return undefined;
  const expansions = script.commands
    .flatMap(({ words }) => words.flatMap(({ segments }) => segments))
    .filter(
      ({ kind, start, end }) =>
        kind === 'expansion' && /^\$\{?[1-9@#]\}?$/.test(script.text.slice(start, end)),
    );
  // Bun hands on its own arguments, which start with the script's path.
  if (library.running.passesArgv && /\$\{?[2-9]/.test(script.text)) return undefined;
  // One that was written with a backslash was meant as text.
  return expansions.find(({ start }) => !text.isEscaped(start) || script.text[start + 1] === '{');
}

/** A variable that is set for one command, and that only a later one could use. */
export function strandedAssignmentIn({
  script,
  library,
}: Template): { name: string; command: Command } | undefined {
  for (const { pipelines, end } of script.statements) {
    for (const { stages } of pipelines) {
      const [command, next] = stages;
      if (!command?.words.length || command.words[0]?.start === command.start) continue;
      const from = library.running.expandsOwnAssignment ? command.end : command.words[0]?.start;
      const rest = script.text.slice(from, end).replace(/'[^']*'/g, '');
      const ignoresVariables =
        !!next && /^(?:echo|printf|cat|yes|curl|wget) /.test(`${commandLineOf(script, command)} `);
      const name = command.assignments
        .map(({ name }) => name)
        .find(
          (each) =>
            new RegExp(`\\$\\{?${each}\\b`).test(rest) ||
            (ignoresVariables && !/proxy|^(?:CURL|SSL|LC_|LANG|PATH|HOME)/i.test(each)),
        );
      if (name && name !== 'PATH' && name !== 'IFS') return { name, command };
    }
  }
  return undefined;
}
