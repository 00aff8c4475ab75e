// A command's text, in the form that the tables of src/programs read.
import { commandLineOf, stagesOf, wordsIn } from '../shell/statements.js';
import type { Command } from '../shell/types.js';
import type { Template } from '../templates/template.js';
import type { CommandRun } from './command-runs.js';

/** The words of a command as one line, with the values that are known filled in. */
export function knownLineOf(template: Template, command: Command | undefined): string {
  const filled = template.arguments.filter((each) => each.command === command);
  return filled.length > 0
    ? filled.map(({ text }) => text).join(' ')
    : commandLineOf(template.script, command);
}

/** One line for each simple command at the top level. Anything else gives an empty one. */
export const linesOf = ({ template }: CommandRun): string[] =>
  template ? stagesOf(template.script).map((each) => commandLineOf(template.script, each)) : [];

/** What to call a command in a sentence, such as "git push". */
export function shortNameOf({ template }: CommandRun): string {
  const words = template ? wordsIn(template.script, stagesOf(template.script).at(-1)) : [];
  const [program = '', ...rest] = words;
  if (!/^[\w./-]+$/.test(program)) return 'the command';
  const end = rest.findIndex((word) => !/^[a-z][a-z-]*$/.test(word));
  // A subcommand of gh has two words, as in `gh pr create`.
  const depth = program === 'gh' ? 2 : 1;
  return [program, ...rest.slice(0, Math.min(depth, end < 0 ? depth : end))].join(' ');
}
