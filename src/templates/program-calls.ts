// Every program that a template starts, with its arguments. `Template.arguments` leaves fixed commands out.
import type { Platform } from '../libraries/types.js';
import { groupsOf } from '../lists.js';
import { cachedFor } from '../memo.js';
import { HANDS_ON_INPUT } from '../programs/outcomes.js';
import type { ProgramCall } from '../programs/read-arguments.js';
import type { Command } from '../shell/types.js';
import { ArgumentReader } from './arguments.js';
import { builtInsIn } from './misreadings/built-ins.js';
import { readingOf } from './misreadings/reading.js';
import { ownParsersInUse } from './runners.js';
import type { Argument, Template } from './template.js';

export interface CallInTemplate {
  call: ProgramCall;
  command: Command;
  /** The first is the program's name, unless an option of its wrapper gave that. */
  arguments: readonly [Argument, ...Argument[]];
}

export const allArgumentsOf = cachedFor((template: Template): readonly Argument[] => {
  const { script, holes } = template;
  const read = new Set(template.arguments.map(({ command }) => command));
  const reader = new ArgumentReader(script, holes);
  for (const command of script.commands) if (!read.has(command)) reader.read(command);
  return [...template.arguments, ...reader.arguments];
});

export const programCallsOf = cachedFor((template: Template): readonly CallInTemplate[] =>
  template.script.faults.length > 0
    ? []
    : groupsOf(allArgumentsOf(template), ({ call }) => call).map((all) => ({
        call: all[0].call,
        command: all[0].command,
        arguments: all,
      })),
);

/** It runs on this machine, with the streams of its command. */
export const isRunDirectly = ({ wrapper }: ProgramCall): boolean =>
  !wrapper || (HANDS_ON_INPUT.test(wrapper.program) && isRunDirectly(wrapper));

/** The commands that some version of command-stream in use runs as built-ins. */
export const builtInsOf = cachedFor((template: Template): ReadonlySet<Command> => {
  const own = ownParsersInUse(template);
  return new Set(own.flatMap((each) => builtInsIn(readingOf(template.script, each))));
});

/** The library may run its own version of the program, and not the system's. */
export function mayBeBuiltIn(
  template: Template,
  { call, command, arguments: [name] }: CallInTemplate,
  platform: Platform = 'linux',
): boolean {
  if (call.wrapper) return false;
  const { ownPrograms } = template.library;
  return ownPrograms
    ? ownPrograms(platform).includes(name.text)
    : builtInsOf(template).has(command);
}
