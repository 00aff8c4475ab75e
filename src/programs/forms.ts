import type { ProgramCall } from './read-arguments.js';
import { list } from './types.js';

/** One way to call a program, of which a table says something. */
export interface Form {
  /** The program and any subcommands. A `|` parts the names that can stand in one place. */
  command: string;
  /** Each of these matches one of the call's options. */
  with?: readonly RegExp[];
  /** This matches none of them. */
  without?: RegExp;
  /** No more operands than this follow the command. */
  maxOperands?: number;
}

/** Matches any of these options, with whatever value. */
export const option = (names: string): RegExp =>
  new RegExp(`^(?:${list(names).join('|')})(?:$|[ =])`);

function hasForm({ words, options }: ProgramCall, form: Form): boolean {
  const [, ...subcommands] = list(form.command);
  const has = (pattern: RegExp): boolean => options.some((each) => pattern.test(each));
  return (
    subcommands.every((names, index) => names.split('|').includes(words[index] ?? '')) &&
    (form.with ?? []).every(has) &&
    !(form.without && has(form.without)) &&
    words.length - subcommands.length <= (form.maxOperands ?? Infinity)
  );
}

/** Makes a look-up that gives the rows whose form a call has. */
export function formTable<Row extends Form>(rows: readonly Row[]): (call: ProgramCall) => Row[] {
  const byProgram = new Map<string, Row[]>();
  for (const row of rows) {
    for (const program of row.command.replace(/ .*/, '').split('|'))
      byProgram.set(program, [...(byProgram.get(program) ?? []), row]);
  }
  return (call) => byProgram.get(call.program)?.filter((row) => hasForm(call, row)) ?? [];
}

/** The words of a call that a form names, such as "git commit". */
export const commandOf = ({ program, words }: ProgramCall, { command }: Form): string =>
  [program, ...words].slice(0, list(command).length).join(' ');
