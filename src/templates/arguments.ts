import { isNamedLike } from '../javascript/name-hints.js';
import { dottedNameOf } from '../javascript/nodes.js';
import { onlyItem } from '../lists.js';
import {
  readArguments,
  SOME_WORDS,
  type ArgumentUse,
  type InnerScript,
} from '../programs/read-arguments.js';
import { HOLE, type Command, type Script, type Segment, type Word } from '../shell/types.js';
import { outline } from '../values/outline.js';
import type { Argument, Hole, ScriptUse } from './template.js';

/** Reads as an option that is complete in itself, so that it takes no operand's place. */
export const SOME_OPTIONS = `--${HOLE}=`;

export function holesIn(holes: readonly Hole[], segments: readonly Segment[]): Hole[] {
  const found: Hole[] = [];
  for (const segment of segments) {
    const hole = segment.kind === 'hole' && holes[segment.index];
    if (hole) found.push(hole);
  }
  return found;
}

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
  const only = onlyItem(texts) ?? HOLE;
  if (!isWholeArgument) return only === '' ? HOLE : only;
  const isList =
    value.mayBeArray || (only === HOLE && (value.mayBeRaw || isNamedLike(node, 'list')));
  const isSomeOption =
    (texts.length > 1 || value.mayBeRaw) && texts.some((text) => text.startsWith('-'));
  const isWords =
    value.mayBeArray &&
    !texts.some((text) => text.startsWith('-')) &&
    !isNamedLike(node, 'options');
  if (isWords) return SOME_WORDS;
  return isList || isSomeOption ? SOME_OPTIONS : only;
}

/** Reads the commands of one template, and tells each hole its argument and script. */
export class ArgumentReader {
  readonly arguments: Argument[] = [];
  readonly scripts: ScriptUse[] = [];
  private lastScript: { inner: InnerScript; use: ScriptUse } | undefined;

  constructor(
    private readonly script: Script,
    private readonly holes: readonly Hole[],
  ) {}

  read(command: Command): void {
    const texts = command.words.map((word) => this.textOf(word));
    const uses = readArguments(texts);
    command.words.forEach((word, index) => {
      const use = uses[index];
      if (use) this.add(command, word, texts[index] ?? '', use);
    });
  }

  private textOf(word: Word): string {
    return word.segments.reduce((text, segment) => text + this.textOfSegment(word, segment), '');
  }

  private textOfSegment(word: Word, segment: Segment): string {
    if (segment.kind === 'text') return segment.value;
    const hole = segment.kind === 'hole' ? this.holes[segment.index] : undefined;
    if (!hole) return this.script.text.slice(segment.start, segment.end);
    const isProgram = word.command?.words[0] === word;
    return standIn(hole, !isProgram && word.segments.length === 1 && !segment.run);
  }

  private segmentsFrom(word: Word, text: string, valueStart: number): readonly Segment[] {
    if (text !== '' && word.segments.length === 1)
      return text.length > valueStart ? word.segments : [];
    let end = 0;
    return word.segments.filter(
      (each) => (end += this.textOfSegment(word, each).length) > valueStart,
    );
  }

  private add(command: Command, word: Word, text: string, use: ArgumentUse): void {
    const valueSegments = this.segmentsFrom(word, text, use.valueStart);
    const inWord = holesIn(this.holes, word.segments);
    const { kind, program, option, field, valueStart, isFreeText, isText, script, mayBeScript } =
      use;
    const argument: Argument = {
      kind,
      program,
      option,
      field,
      valueStart,
      isFreeText,
      isText,
      script,
      mayBeScript,
      call: use.call,
      isPastOptions: use.isPastOptions,
      isInList: use.isInList,
      isPath: use.isPath,
      isProse: use.isProse,
      fromStdin: use.fromStdin,
      isForScript: use.isForScript,
      word,
      command,
      text,
      valueSegments,
      holes: valueSegments === word.segments ? inWord : holesIn(this.holes, valueSegments),
      isOneHole: valueSegments.length === 1 && valueSegments[0]?.kind === 'hole',
      previous: command.words[0] === word ? undefined : this.arguments.at(-1),
    };
    this.arguments.push(argument);
    inWord.forEach((hole) => (hole.argument = argument));
    if (script) this.addToScript(script, argument);
  }

  private addToScript(inner: InnerScript, argument: Argument): void {
    if (this.lastScript?.inner !== inner) {
      const { program, source } = inner;
      this.lastScript = { inner, use: { program, source, arguments: [], isOneHole: false } };
      this.scripts.push(this.lastScript.use);
    }
    const { use } = this.lastScript;
    use.arguments.push(argument);
    use.isOneHole = use.arguments.length === 1 && argument.isOneHole;
    for (const hole of argument.holes) hole.script = use;
  }
}
