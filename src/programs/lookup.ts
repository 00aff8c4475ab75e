import { byName } from '../lists.js';
import { cachedFor, cachedPer } from '../memo.js';
import { INTERPRETERS } from './interpreters.js';
import { TOOLS } from './tools.js';
import { type Program, type ProgramTable } from './types.js';
import { WRAPPERS } from './wrappers.js';

const PROGRAMS: ProgramTable = { ...INTERPRETERS, ...WRAPPERS, ...TOOLS };
const indexOf = cachedFor(byName<Program>);

const rowIn = (table: ProgramTable, name: string): Program | undefined => indexOf(table).get(name);

/** `/usr/bin/git` and `C:\Git\Git.exe` are both `git`, as Windows and macOS ignore letter case. */
export function programName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return name.toLowerCase().replace(/\.(?:exe|cmd|bat)$/, '');
}

/** Finds a row by name, also with a version after it, as in `python3.12`. */
export function findProgram(name: string): Program | undefined {
  return rowIn(PROGRAMS, name) ?? rowIn(PROGRAMS, name.replace(/\d[\d.]{0,8}$/, ''));
}

export const hasSubcommand = ({ subcommands }: Program, name: string): boolean =>
  !!subcommands && rowIn(subcommands, name) !== undefined;

const merged = cachedPer((program: Program, own: Program | undefined): Program => ({
  ...program,
  subcommands: undefined,
  ...own,
}));

export const enterSubcommand = (program: Program, name: string): Program =>
  merged(program, program.subcommands && rowIn(program.subcommands, name));
