import { FREE_TEXT_NAMES } from './name-patterns.js';
import type { Program } from './types.js';

/** One argument that starts with a dash. */
export interface OptionWord {
  /** Every option in the word: `-am` holds `-a` and `-m`. */
  names: readonly string[];
  /** The last of them, which is the only one that can have a value. */
  name: string;
  /** Where a value starts within the same word. */
  valueStart?: number;
  /** How many of the following arguments are known to be its values. */
  followingValues: number;
}

export function isFreeTextOption(program: Program, name: string): boolean {
  if (program.freeText?.includes(name)) return true;
  if (!name.startsWith('--') || program.notFreeText?.includes(name)) return false;
  return FREE_TEXT_NAMES.has(name.slice(2));
}

function valueCount(program: Program, name: string): number {
  if (program.pairOptions?.includes(name)) return 2;
  if (program.onlyFlags) return program.onlyFlags.includes(name) ? 0 : 1;
  const takesValue =
    program.valueOptions?.includes(name) ||
    program.fieldOptions?.includes(name) ||
    program.scripts?.some((script) => script.options?.includes(name)) ||
    isFreeTextOption(program, name);
  return takesValue ? 1 : 0;
}

function readWholeOption(program: Program, word: string): OptionWord {
  const equals = word.indexOf('=');
  const spelled = equals < 0 ? word : word.slice(0, equals);
  const name = program.hasWordOptions ? spelled.toLowerCase() : spelled;
  return equals < 0
    ? { names: [name], name, followingValues: valueCount(program, name) }
    : { names: [name], name, valueStart: equals + 1, followingValues: 0 };
}

export function readOption(program: Program, word: string): OptionWord {
  const isListed = program.scripts?.some((script) => script.options?.includes(word));
  if (word.startsWith('--') || program.hasWordOptions || isListed) {
    return readWholeOption(program, word);
  }
  const names: string[] = [];
  let name = word;
  for (let end = 2; end <= word.length; end++) {
    const letter = word.charAt(end - 1);
    if (!/\w/.test(letter)) return { names, name, valueStart: end - 1, followingValues: 0 };
    name = `-${letter}`;
    names.push(name);
    const count = valueCount(program, name);
    if (count === 0 && !program.attachedOptions?.includes(name)) continue;
    return end < word.length
      ? { names, name, valueStart: end, followingValues: 0 }
      : { names, name, followingValues: count };
  }
  return { names, name, followingValues: 0 };
}

/** The options in a word, as `ProgramCall` lists them. */
export function spellingsOf(
  { names, name, valueStart }: OptionWord,
  word: string,
  next: string | undefined,
): string[] {
  const following = next === undefined ? name : `${name} ${next}`;
  const last = valueStart === undefined ? following : `${name}=${word.slice(valueStart)}`;
  return [...names.slice(0, -1), last];
}
