import { unquotedSigns } from '../../libraries/own-shell.js';
import { cachedFor } from '../../memo.js';
import { HANDS_ON_INPUT, IGNORES_INPUT, NAMES_INPUT } from '../../programs/outcomes.js';
import { commandLineOf } from '../../shell/statements.js';
import type { Command } from '../../shell/types.js';
import { isBuiltIn, runnerIn } from '../../templates/runners.js';
import type { Argument, Template } from '../../templates/template.js';

const REROUTES_INPUT = /^(?:loops|functions|background jobs)$/;

/** The commands that a `|` does not feed, and so share the template's input. None if that is unclear. */
const commandsOnInput = cachedFor(({ script }: Template): readonly Command[] => {
  const signs = unquotedSigns(script.text);
  const isUnclear =
    script.faults.length > 0 ||
    script.constructs.some(({ construct }) => REROUTES_INPUT.test(construct)) ||
    // A redirection, or a pipe into several commands at once.
    /<|(?<!\|)\|\s*(?:[({]|if\b|case\b)/.test(signs);
  const fed = new Set(
    [...signs.matchAll(/(?<!\|)\|(?!\|)\s*/g)].map((at) => at.index + at[0].length),
  );
  return isUnclear ? [] : script.commands.filter(({ start }) => !fed.has(start));
});

/**
 * Where the library runs a chain itself, it writes the input to every program in it. One that has
 * ended by then crashes the script with EPIPE.
 */
const isWrittenTo = (template: Template, command: Command): boolean =>
  !isBuiltIn(template, command) &&
  !command.isSubstituted &&
  template.library
    .ownShells()
    .some((shell) => runnerIn(shell, template, template.script.text) === 'list');

/** The template's stdin gets to the program of this argument, and nothing else reads it. */
export function getsInputAlone(template: Template, argument: Argument): boolean {
  const { script } = template;
  const { command } = argument;
  const sharing = commandsOnInput(template);
  const leavesInput = (each: Command): boolean => {
    const line = commandLineOf(script, each);
    if (NAMES_INPUT.test(line)) return false;
    return each === command || (IGNORES_INPUT.test(line) && !isWrittenTo(template, each));
  };
  const wrappers = template.arguments
    .filter((each) => each.command === command && each.kind === 'program')
    .slice(0, -1);
  return (
    !command.isSubstituted &&
    sharing.includes(command) &&
    sharing.every(leavesInput) &&
    wrappers.every(({ program }) => HANDS_ON_INPUT.test(program))
  );
}
