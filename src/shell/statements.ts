import type * as bash from 'unbash';
import { wordText } from './segments.js';
import { HOLE, type Command, type Pipeline, type Script, type Statement } from './types.js';

/** The top level of a script, in terms of the commands that were read from it. */
export function statementsOf(root: bash.ParsedScript, commands: readonly Command[]): Statement[] {
  const byStart = new Map(commands.map((command) => [command.start, command]));
  return root.commands.map(({ command, background }) => {
    const parts = command.type === 'AndOr' ? command.commands : [command];
    const pipelines = parts.map((part, index): Pipeline => ({
      start: part.pos,
      end: part.end,
      operator: command.type === 'AndOr' ? command.operators[index - 1] : undefined,
      stages: (part.type === 'Pipeline' ? part.commands : [part]).map((stage) =>
        stage.type === 'Command' ? byStart.get(stage.pos) : undefined,
      ),
    }));
    return { start: command.pos, end: command.end, pipelines, isBackground: !!background };
  });
}

/** The statement's failure is absorbed by `||`. */
export const hasFallback = (statement: Statement | undefined): boolean =>
  statement?.pipelines.at(-1)?.operator === '||';

/** The simple commands at the top level, in order. */
export const stagesOf = ({ statements }: Script): (Command | undefined)[] =>
  statements.flatMap(({ pipelines }) => pipelines.flatMap(({ stages }) => stages));

/** The words of a command after quote removal, with `HOLE` for each hole. */
export const wordsIn = ({ text }: Script, command: Command | undefined): string[] =>
  command?.words.map((word) => wordText(text, word, () => HOLE)) ?? [];

/** The same as one line, for the patterns that tell commands apart. */
export const commandLineOf = (script: Script, command: Command | undefined): string =>
  wordsIn(script, command).join(' ');
