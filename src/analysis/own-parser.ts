import { remember } from '../memo.js';
import { wordText } from '../shell/segments.js';
import { HOLE, type Command } from '../shell/types.js';
import type { Template } from './template.js';

/** The library runs the command itself, with no shell. */
export function isBuiltIn({ library, script }: Template, command: Command | undefined): boolean {
  const [program] = command?.words ?? [];
  return !!program && !!library.builtIns?.has(wordText(script.text, program, () => HOLE));
}

const pipeSigns = new WeakMap<Template, boolean>();

export const hasPipeSign = (template: Template): boolean =>
  remember(pipeSigns, template, () => template.script.text.includes('|'));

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
