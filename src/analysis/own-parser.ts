import { remember } from '../memo.js';
import { wordText } from '../shell/segments.js';
import { HOLE, type Command } from '../shell/types.js';
import type { Template } from './template.js';

/** The library runs the command itself, with no shell. */
export function isBuiltIn({ library, script }: Template, command: Command | undefined): boolean {
  const [program] = command?.words ?? [];
  return !!program && !!library.builtIns?.has(wordText(script.text, program, () => HOLE));
}

const hasPipeSign = new WeakMap<Template, boolean>();

/** On some version in use, a parser that only understands whole-word quotes reads the command. */
export function mayBeMisparsed(template: Template, command: Command | undefined): boolean {
  if (!template.library.misparsesQuotes) return false;
  const isPipeline = remember(hasPipeSign, template, () => template.script.text.includes('|'));
  return isPipeline || isBuiltIn(template, command);
}
