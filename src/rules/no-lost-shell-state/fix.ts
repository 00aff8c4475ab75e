import type { CommandRun } from '../../commands/command-runs.js';
import { replaceNode, type Edit } from '../../edits/edit.js';
import { wordAsJavaScript } from '../../edits/word-as-javascript.js';
import { contains } from '../../javascript/source-file.js';
import { onlyItem } from '../../lists.js';
import { wordsIn } from '../../shell/statements.js';
import type { Template } from '../../templates/template.js';
import type { LostState } from './find.js';

function codeFor(
  { library, file, origin }: CommandRun,
  template: Template,
  { kind, command }: LostState,
): string | undefined {
  const [program, first = '', second] = wordsIn(template.script, command);
  if (kind === 'exit') return /^\d*$/.test(first) ? `process.exit(${first})` : undefined;
  const assignment = onlyItem(command.assignments);
  const value =
    second === undefined
      ? wordAsJavaScript(template, assignment?.value ?? command.words[1])
      : undefined;
  if (value === undefined) return undefined;
  if (assignment) return `process.env.${assignment.name} = ${value}`;
  // A relative folder would no longer start from the one that the code has set.
  return program === 'cd' && !file.tags.switches.touches(origin, ['cwd'])
    ? library.running.changeFolder.replace('%', () => value)
    : undefined;
}

/** Replaces a statement that only runs the command by JavaScript that has its effect. */
export function doInJavaScript(
  run: CommandRun,
  template: Template,
  lost: LostState,
): Edit[] | undefined {
  const statement = run.uses.at(-1)?.node;
  const isAlone =
    template.script.commands.length === 1 &&
    !run.origin.options &&
    statement?.parent?.type === 'ExpressionStatement';
  const code = isAlone && contains(statement, run.node) && codeFor(run, template, lost);
  return code ? [replaceNode(statement, code)] : undefined;
}
