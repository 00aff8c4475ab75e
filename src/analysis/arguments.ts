import type * as ES from 'estree';
import { readArguments, type ArgumentUse, type InnerScript } from '../programs/read-arguments.js';
import { HOLE, type Command, type Script, type Segment, type Word } from '../shell/types.js';
import { dottedNameOf, lastNameOf } from './ast.js';
import { remember } from '../memo.js';
import type { Hole } from './template.js';
import { outline } from './values/facts.js';

/** One word of a command, with what the program does with it. */
export interface Argument extends ArgumentUse {
  word: Word;
  command: Command;
  /** The word after quote removal, with what is known of each value filled in. */
  text: string;
  /** The segments from where the value starts, as after `--title=`. */
  valueSegments: readonly Segment[];
  /** The holes among those. */
  holes: readonly Hole[];
  /** The value is one hole and nothing else. */
  isOneHole: boolean;
  previous: Argument | undefined;
}

/** Code for another interpreter, and the arguments that it is made of. */
export interface ScriptUse extends InnerScript {
  arguments: Argument[];
  /** The code is one hole and nothing else. */
  isOneHole: boolean;
}

/** Reads as an option that is complete in itself, so that it takes no operand's place. */
const SOME_OPTIONS = `--${HOLE}=`;

export const holesIn = (holes: readonly Hole[], segments: readonly Segment[]): Hole[] =>
  segments
    .map((segment) => (segment.kind === 'hole' ? holes[segment.index] : undefined))
    .filter((hole) => hole !== undefined);

/** By its name, the expression holds several arguments. */
export const isNamedLikeList = (node: ES.Node): boolean =>
  /(?:args|argv|arguments|opts|options|flags|params)$/i.test(lastNameOf(node) ?? '');

/** The hole's argument, when the hole is all of it and stands outside any quotes. */
export const wholeArgumentOf = ({ argument, quoting, enclosure }: Hole): Argument | undefined =>
  argument?.word.segments.length === 1 && quoting === 'none' && !enclosure ? argument : undefined;

/** The option just before an argument, which may or may not take it as its value. */
export const optionBefore = ({ previous }: Argument): string | undefined =>
  previous?.kind === 'option' ? previous.option : undefined;

/** What to read in the place of a hole, to find the program, its options and its operands. */
function standIn({ value, node }: Hole, isWholeArgument: boolean): string {
  if (dottedNameOf(node) === 'process.execPath') return 'node';
  const texts = value.spellings.map(outline);
  const [only = HOLE] = texts.length === 1 ? texts : [];
  if (!isWholeArgument) return only === '' ? HOLE : only;
  const isList = value.mayBeArray || (only === HOLE && (value.mayBeRaw || isNamedLikeList(node)));
  const isSomeOption =
    (texts.length > 1 || value.mayBeRaw) && texts.some((text) => text.startsWith('-'));
  return isList || isSomeOption ? SOME_OPTIONS : only;
}

function segmentTexts(
  word: Word,
  isProgram: boolean,
  script: Script,
  holes: readonly Hole[],
): string[] {
  return word.segments.map((segment) => {
    if (segment.kind === 'text') return segment.value;
    const hole = segment.kind === 'hole' ? holes[segment.index] : undefined;
    if (!hole) return script.text.slice(segment.start, segment.end);
    return standIn(hole, !isProgram && word.segments.length === 1 && !segment.run);
  });
}

/** Gives each word of a command its use, and tells each hole its argument and script. */
export function readCommand(
  command: Command,
  script: Script,
  holes: readonly Hole[],
): { arguments: Argument[]; scripts: ScriptUse[] } {
  const texts = command.words.map((word, index) => segmentTexts(word, index === 0, script, holes));
  const uses = readArguments(texts.map((parts) => parts.join('')));
  const found: Argument[] = [];
  const scripts = new Map<InnerScript, ScriptUse>();

  for (const [index, word] of command.words.entries()) {
    const use = uses[index];
    const parts = texts[index];
    if (!use || !parts) continue;
    let end = 0;
    const valueSegments = word.segments.filter(
      (_, at) => (end += parts[at]?.length ?? 0) > use.valueStart,
    );
    const argument: Argument = Object.assign(
      {
        word,
        command,
        text: parts.join(''),
        valueSegments,
        holes: holesIn(holes, valueSegments),
        isOneHole: valueSegments.length === 1 && valueSegments[0]?.kind === 'hole',
        previous: found.at(-1),
      },
      use,
    );
    found.push(argument);
    for (const hole of holesIn(holes, word.segments)) hole.argument = argument;

    const inner = use.script;
    if (!inner) continue;
    const scriptUse = remember(scripts, inner, () => ({
      ...inner,
      arguments: [],
      isOneHole: false,
    }));
    scriptUse.arguments.push(argument);
    scriptUse.isOneHole = scriptUse.arguments.length === 1 && argument.isOneHole;
    for (const hole of argument.holes) hole.script = scriptUse;
  }
  return { arguments: found, scripts: [...scripts.values()] };
}
