import { cachedFor } from '../memo.js';
import { wordText } from '../shell/segments.js';
import { HOLE, type Command, type Word } from '../shell/types.js';
import { outline } from '../values/outline.js';
import type { Hole, Template } from './template.js';

/** The library runs the command itself, with no shell. */
export function isBuiltIn({ library, script }: Template, command: Command | undefined): boolean {
  const [program] = command?.words ?? [];
  return !!program && !!library.builtIns?.has(wordText(script.text, program, () => HOLE));
}

const showsPipeSign = ({ value }: Hole): boolean =>
  value.spellings.some((text) => outline(text).includes('|'));

/** The source shows a `|` in the command, be it only inside a value. */
export const hasPipeSign = cachedFor(
  (template: Template): boolean =>
    template.script.text.includes('|') || template.holes.some(showsPipeSign),
);

const wordsWithOpenValues = cachedFor(({ holes }: Template) => {
  const open = holes.filter(({ quoting, value }) => quoting === 'none' && !value.isConstant);
  return new Set(open.map((hole) => hole.word));
});

/** A bare value in another word may bring a `|` at run time, which this word has to survive. */
export function mayGainPipeSign(template: Template, word: Word | undefined): boolean {
  // With no version at all, fixes are made for a current release.
  if (!template.library.misparsesQuotes || template.version.range === undefined) return false;
  const words = wordsWithOpenValues(template);
  return words.size > (words.has(word) ? 1 : 0);
}

/** On some version in use, a parser that only understands whole-word quotes reads the command. */
export function mayBeMisparsed(template: Template, command: Command | undefined): boolean {
  if (!template.library.misparsesQuotes) return false;
  return hasPipeSign(template) || isBuiltIn(template, command);
}

const OPERATOR = /&&|[|;]/;

/** The library runs the whole text itself, and takes a line break in it for a space. */
export function isRunWithoutShell(template: Template): boolean {
  const { text, commands } = template.script;
  if (template.library.needsRealShell?.(text) !== false) return false;
  return OPERATOR.test(text) || isBuiltIn(template, commands[0]);
}

/** The text is one built-in, which gets even `(`, `<` and `>` as arguments. */
export const isLoneBuiltIn = (template: Template): boolean =>
  template.library.misparsesQuotes?.isCertain === true &&
  isRunWithoutShell(template) &&
  !OPERATOR.test(template.script.text);
