import { isNamedLike, type NameHint } from '../javascript/name-hints.js';
import { asMethodCall, lastNameOf } from '../javascript/nodes.js';
import { findProgram } from '../programs/lookup.js';
import { ARGUMENT_LIST_OPTION } from '../programs/name-patterns.js';
import { HOLE } from '../shell/types.js';
import { spellingsOf } from '../values/constructors.js';
import { outline } from '../values/outline.js';
import type { TextShape } from '../values/shapes.js';
import { optionBefore } from './arguments.js';
import type { Argument, Hole } from './template.js';

/** A string that holds several arguments. */
export interface JoinedText {
  kind: 'list' | 'options' | 'command' | 'syntax';
  text: TextShape;
}

const SHELL_SYNTAX = /^ *(?:[12&]?>>? ?(?:\/dev\/null|&[12])|(?:\|\|?|&&) [a-z])/;
const PLAIN_NAME = /^[a-z][\w.+-]*$/;

export const isFlag = (token: string): boolean => /^--?[A-Za-z]/.test(token);

const wordsOf = (text: TextShape): string[] =>
  outline(text)
    .trim()
    .split(/[ \t]+/);

/** `--name value` or `--a=1 --b`, but not `--title=two words`. */
function startsWithOptions(text: TextShape): boolean {
  const [first = '', ...rest] = wordsOf(text);
  if (!isFlag(first)) return false;
  if (/^[\w-]+$/.test(first)) return rest.length > 0;
  return rest.some(isFlag) && !ARGUMENT_LIST_OPTION.test(first.replace(/=.*/s, ''));
}

/** ` --flag` or `--flag `, whose space was meant to part it from its neighbour. */
export const isPaddedFlag = (text: TextShape): boolean =>
  isFlag(outline(text).trimStart()) && /^ |^[\w-]+ +$/.test(outline(text));

/** The argument is where prose, code or a known option's value goes, so spaces are meant. */
export function takesOneString(argument: Argument): boolean {
  if (argument.script || argument.mayBeScript) return true;
  if (argument.kind === 'value' && argument.valueStart === 0) return true;
  return argument.previous?.kind === 'option' && ARGUMENT_LIST_OPTION.test(argument.previous.text);
}

function isCommandLine(argument: Argument, text: TextShape): boolean {
  const [first = '', ...rest] = wordsOf(text);
  if (rest.length === 0 || outline(text).includes('\n')) return false;
  const hasFlag = rest.some(isFlag);
  if (argument.kind === 'program') {
    if (
      hasFlag ||
      /^[A-Z_][A-Z\d_]*=/.test(first) ||
      rest.some((word) => /^(?:&&|\|\|?|>>?)$/.test(word))
    )
      return true;
    // The name of a file may hold a space, be it the program or the script after `node`.
    const isKnown = findProgram(first) !== undefined;
    if (/\.\w+$/.test(rest.at(-1) ?? '')) return isKnown && rest.length === 1;
    if (first === HOLE) return !argument.previous && !rest.some((word) => word.includes('/'));
    return argument.previous ? isKnown : PLAIN_NAME.test(first) || /^\.\/\S+\.\w+$/.test(first);
  }
  if (optionBefore(argument) !== undefined) return false;
  if (argument.kind === 'subcommand' && /^[a-z-]+$/.test(first)) return true;
  // A script that takes more after it may well want a command line as data.
  if (
    argument.isForScript &&
    argument.previous?.kind !== 'program' &&
    argument.command.words.at(-1) !== argument.word
  )
    return false;
  // Options come last on a command line, and anywhere in a sentence.
  const isShort = rest.findIndex(isFlag) < 3 && (first === HOLE || PLAIN_NAME.test(first));
  return hasFlag && isShort && rest.slice(-2).some(isFlag);
}

const mayHoldSeveralItems = (text: TextShape): boolean =>
  [' ', HOLE].some((sign) => outline(text).includes(sign));

function isJoinedList(argument: Argument, hole: Hole, text: TextShape): boolean {
  const { joined } = text;
  const list = asMethodCall(joined?.call)?.receiver;
  if (!joined || !list || !/^ +$/.test(joined.separator ?? '')) return false;
  if (!mayHoldSeveralItems(text)) return false;
  const option = optionBefore(argument);
  // As in `-e ${['ssh', '-i', key].join(' ')}`.
  if (option !== undefined && findProgram(wordsOf(text)[0] ?? '')) return false;
  if (spellingsOf(joined.items).some((item) => isFlag(outline(item)))) return true;
  const nodes = [hole.node, list];
  const isNamed = (hint: NameHint): boolean => nodes.some((node) => isNamedLike(node, hint));
  if (isNamed('prose')) return false;
  if (option === undefined || argument.isInList) return true;
  return (isNamed('list') || isNamed('operands')) && !/^--.*s$/.test(option);
}

/** As in `grep ${options.join(' ')} ${pattern}`, where a pattern may hold spaces too. */
function isOptionsBeforePattern({ command, word }: Argument, hole: Hole, text: TextShape): boolean {
  const list = asMethodCall(text.joined?.call)?.receiver;
  if (!list || command.words.at(-1) === word || !/^ +$/.test(text.joined?.separator ?? ''))
    return false;
  return (
    mayHoldSeveralItems(text) &&
    (isFlag(outline(text)) || isNamedLike(lastNameOf(list) ? list : hole.node, 'options'))
  );
}

export function inWholeArgument(
  argument: Argument,
  hole: Hole,
  text: TextShape,
): JoinedText | undefined {
  // As in ${`-m ${message}`}, which reads as the option with a value that starts with a space.
  if (/^-\w /.test(outline(text)) && !argument.isText) return { kind: 'options', text };
  if (argument.isText)
    return isOptionsBeforePattern(argument, hole, text) ? { kind: 'list', text } : undefined;
  if (argument.isFreeText) return undefined;
  if (SHELL_SYNTAX.test(outline(text))) return { kind: 'syntax', text };
  if (isJoinedList(argument, hole, text)) return { kind: 'list', text };
  if (startsWithOptions(text) || isPaddedFlag(text)) return { kind: 'options', text };
  return isCommandLine(argument, text) ? { kind: 'command', text } : undefined;
}
