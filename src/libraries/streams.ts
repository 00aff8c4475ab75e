import type { Trait } from './versions.js';

/** What a program may need of its standard streams. */
export type Need =
  /** Its output is a terminal, as an editor's must be. */
  | 'screen'
  /** Its input is a terminal. */
  | 'keyboard'
  /** Its question is shown, and what is typed gets to it. */
  | 'answer'
  /** It gets the script's own input. */
  | 'input';

/** What a library connects a program to, unless the code says otherwise. */
export interface Streams {
  /** What a program does not get, even when the script runs in a terminal. */
  lacks: Readonly<Partial<Record<Need, Trait | undefined>>>;
  /** Methods of a command that take its screen away. */
  capturedBy?: readonly string[];
  /** Options, settings and methods that change the streams. */
  changedBy: readonly string[];
  /** The option that hands over the script's terminal. */
  terminalOption?: string;
  /** How to do so; a sentence without its full stop. */
  toGiveTerminal: string;
  /** How to give a command its input; the same. */
  toGiveInput: string;
}

export const givenByOption = (
  terminalOption: string,
  inputOption: string,
): Pick<Streams, 'terminalOption' | 'toGiveTerminal' | 'toGiveInput'> => ({
  terminalOption,
  toGiveTerminal: `Write $({ ${terminalOption} })\`...\``,
  toGiveInput: `Pass the input, as in $({ ${inputOption}: text })\`...\``,
});
