import { wholeArgumentOf } from '../../templates/arguments.js';
import {
  inWholeArgument,
  isPaddedFlag,
  takesOneString,
  type JoinedText,
} from '../../templates/joined-text.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { textsIn, withArraysOpened, arraysIn } from '../../values/constructors.js';
import { outline } from '../../values/outline.js';
import type { TextShape } from '../../values/shapes.js';

const mayHoldSeveral = (text: TextShape): boolean =>
  text.joined !== undefined || /[ \t>]/.test(outline(text));

function inPartOfArgument(argument: Argument, text: TextShape): JoinedText | undefined {
  if (argument.isText || argument.isFreeText) return undefined;
  if (isPaddedFlag(text)) return { kind: 'options', text };
  const isPrefix = !argument.previous && /^[a-z]+ +$/.test(outline(text));
  return isPrefix ? { kind: 'command', text } : undefined;
}

/** A string in the hole that was meant as several arguments, and arrives as one. */
export function joinedTextIn({ library }: Template, hole: Hole): JoinedText | undefined {
  const { argument, value, quoting, enclosure } = hole;
  if (!argument || quoting !== 'none' || enclosure || hole.isUnparsed) return undefined;
  if (hole.isLone && library.loneValueRuns && !value.mayBeArray) return undefined;
  if (argument.script || argument.mayBeScript) return undefined;

  const texts = textsIn(value.shapes).filter(mayHoldSeveral);
  if (texts.length === 0 && !value.mayBeArray) return undefined;
  if (!wholeArgumentOf(hole)) {
    return texts.map((text) => inPartOfArgument(argument, text)).find(Boolean);
  }
  if (takesOneString(argument)) return undefined;
  const items = argument.isText ? [] : withArraysOpened(arraysIn(value.shapes));
  const item = textsIn(items).find((text) => /^--?[A-Za-z][\w-]* +\S/.test(outline(text)));
  if (item) return { kind: 'options', text: item };
  return texts.map((text) => inWholeArgument(argument, hole, text)).find(Boolean);
}
