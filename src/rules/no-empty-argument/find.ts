import { unwrap } from '../../javascript/nodes.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { findProgram } from '../../programs/lookup.js';
import { SWITCH_OPTION } from '../../programs/name-patterns.js';
import { HOLE } from '../../shell/types.js';
import { holesIn, optionBefore, wholeArgumentOf } from '../../templates/arguments.js';
import { isFlag, takesOneString } from '../../templates/joined-text.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { exactText, spellingsOf } from '../../values/constructors.js';
import { isFalsy, isLikely } from '../../values/operations.js';
import { outline } from '../../values/outline.js';
import type { Shape, Value } from '../../values/shapes.js';

/** A hole that holds an option or, when that is not wanted, something that was meant as nothing. */
export interface OptionalFlag {
  /** `varies` is for a test that may be any of the others. */
  leftover: 'empty' | 'nullish' | 'false' | 'zero' | 'varies';
  /** What it is when it is off. */
  off: Value;
  /** Nothing can be counting on the leftover, as an option that takes it for its value would. */
  isCertain: boolean;
  /** It is an item of an array. */
  isItem?: boolean;
}

function leftoverOf(shape: Shape): OptionalFlag['leftover'] {
  if (shape.kind === 'nullish') return 'nullish';
  if (exactText(shape) === '') return 'empty';
  return exactText(shape) === 'false' ? 'false' : 'zero';
}

function outlinesOf(shape: Shape): string[] {
  if (shape.kind === 'array') return spellingsOf(shape.leaves).map(outline);
  return spellingsOf(shape.kind === 'raw' ? shape.inner : [shape]).map(outline);
}

function isOptional(argument: Argument, word: string): boolean {
  const isPrefix = !argument.previous && argument.command.words.length > 1;
  if (isPrefix) return findProgram(word)?.runsOperand === 0;
  // After an option, `-beta` is more likely its value than another option.
  const isOption = isFlag(word) || word.startsWith(`--${HOLE}`);
  return isOption && (optionBefore(argument) === undefined || /^--|^-\w$/.test(word));
}

/** The hole itself chooses between nothing and something that cannot be a mere value. */
function isChosenInPlace({ node }: Hole, others: readonly Shape[]): boolean {
  const choice = unwrap(node);
  const isAnd = choice.type === 'LogicalExpression' && choice.operator === '&&';
  if (!isAnd && choice.type !== 'ConditionalExpression') return false;
  return others.every(
    (shape) =>
      shape.kind === 'array' || shape.kind === 'raw' || (isAnd && exactText(shape) !== undefined),
  );
}

/** As the second hole in `${on ? '--tag' : ''} ${on ? tag : ''}`. */
function isValueOfOptionalFlag(
  { holes }: Template,
  { node }: Hole,
  { previous }: Argument,
): boolean {
  const [flag] = holesIn(holes, previous?.word.segments ?? []);
  if (flag?.node.type !== 'ConditionalExpression' || node.type !== 'ConditionalExpression')
    return false;

  return (
    sourceTextOf(flag.node.test) === sourceTextOf(node.test) &&
    flag.value.spellings.some((text) => outline(text) === '') &&
    flag.value.spellings.some((text) => isFlag(outline(text)))
  );
}

/** A script may read its arguments by number, and one less would shift those after it. */
function mayBePositional({ isForScript, kind, program, command, word }: Argument): boolean {
  const isInner = kind !== 'program' && command.words.at(-1) !== word;
  return isInner && (isForScript || program.includes(HOLE));
}

/** An item of an array that is written out, and is either a flag or nothing. */
function optionalItemIn({ value }: Hole): OptionalFlag | undefined {
  const elements = value.shapes.flatMap(
    (shape) => (shape.kind === 'array' && shape.elements) || [],
  );
  const nothing = elements
    .filter((item) => item.flatMap(outlinesOf).some((word) => /^--[a-z]|^-\w$/i.test(word)))
    .flat()
    .find((shape) => isLikely(shape) && isFalsy(shape));
  return (
    nothing && { leftover: leftoverOf(nothing), off: [nothing], isCertain: false, isItem: true }
  );
}

export function optionalFlagIn(template: Template, hole: Hole): OptionalFlag | undefined {
  if (hole.value.shapes.length === 1 && !hole.value.mayBeArray) return undefined;
  const argument = wholeArgumentOf(hole);
  if (!argument || hole.isLone || hole.isUnparsed || takesOneString(argument)) return undefined;
  const shapes = hole.value.shapes.filter(isLikely);
  const [leftover, otherLeftover] = new Set(shapes.filter(isFalsy).map(leftoverOf));
  const others = shapes.filter((shape) => !isFalsy(shape));
  if (!leftover || others.length === 0) return optionalItemIn(hole);

  const flags = others.flatMap(outlinesOf).filter((word) => isOptional(argument, word));
  const option = optionBefore(argument);
  const isInPlace = !argument.isText && option === undefined && isChosenInPlace(hole, others);
  if (flags.length === 0 && !isInPlace && !isValueOfOptionalFlag(template, hole, argument))
    return undefined;
  return {
    leftover: otherLeftover ? 'varies' : leftover,
    off: shapes.filter(isFalsy),
    isCertain:
      !argument.isText &&
      !mayBePositional(argument) &&
      flags.length > 0 &&
      (option === undefined || SWITCH_OPTION.test(option)),
  };
}
