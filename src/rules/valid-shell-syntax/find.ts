import { firstFrom } from '../../lists.js';
import { GO_TEMPLATE_OPTION } from '../../programs/name-patterns.js';
import { HOLE, type Command, type Span, type SyntaxFault } from '../../shell/types.js';
import { parseLike } from '../../templates/analyze-template.js';
import { outline } from '../../values/outline.js';
import { isLoneBuiltIn, joinsLines } from '../../templates/runners.js';
import type { Argument, Hole, Template } from '../../templates/template.js';

/** The first thing that the shell would reject, whatever the values are. */
export function syntaxFaultOf(template: Template): SyntaxFault | undefined {
  const { script, mayHoldRaw } = template;
  if (script.faults.length === 0 || mayHoldRaw) return undefined;
  // A hole may stand where only a name can, as in `for ${name} in`.
  const text = script.text.replaceAll(HOLE, 'x');
  const { faults } = parseLike(template, { text, holeOffsets: [] });
  const openQuote = faults.find(({ kind }) => kind === 'open-quote');
  if (openQuote) return openQuote;
  if (isLoneBuiltIn(template)) return faults.find(({ kind }) => kind !== 'other');
  const isRightOnOneLine =
    joinsLines(template) &&
    parseLike(template, { text: text.replaceAll('\n', ' '), holeOffsets: [] }).faults.length === 0;
  return isRightOnOneLine ? undefined : faults[0];
}

/** A Go template that is read as several words. */
export interface SplitTemplate extends Span {
  argument: Argument;
}

const ACTION = String.raw`\{\{[^{}\n]{1,200}\}\}`;
const PLAIN = String.raw`[^\s{}'";&|<>()]{0,200}`;
const GO_TEMPLATE = new RegExp(
  `(?:table +)?${PLAIN}${ACTION}(?:[ \t]*${PLAIN}${ACTION})*${PLAIN}`,
  'y',
);

export function splitTemplatesOf({ script, arguments: all }: Template): SplitTemplate[] {
  const found: SplitTemplate[] = [];
  if (!script.text.includes('{{')) return found;
  for (const argument of all) {
    const { word, option = '', isText, script: inner } = argument;
    if (isText || inner || word.start < (found.at(-1)?.end ?? 0)) continue;
    GO_TEMPLATE.lastIndex = word.start;
    const text = GO_TEMPLATE.exec(script.text)?.[0] ?? '';
    const end = word.start + text.length;
    if (end <= word.end) continue;
    // Whole actions side by side may well be separate arguments, unless they are a format.
    const head = script.text.slice(word.start, word.end);
    const endsInAction = head.lastIndexOf('{{') > head.lastIndexOf('}}');
    const goesOn = endsInAction || /\{\{[^}]*(?:\.|\bend\b)/.test(text.slice(head.length));
    if (GO_TEMPLATE_OPTION.test(option) ? goesOn : endsInAction && text.includes('.')) {
      found.push({ start: word.start, end, argument });
    }
  }
  return found;
}

/** A place where the shell ends a command that was meant to go on. */
export interface EarlyEnd extends Span {
  kind: 'line-break' | 'ampersand';
  /** The command that is cut off, or the one that is cut short. */
  command: Command;
}

/** A line that starts with an option, or the `&` of a query string. */
export function earlyEndOf(template: Template): EarlyEnd | undefined {
  const { script, mayHoldRaw } = template;
  if (script.commands.length < 2 || mayHoldRaw) return undefined;
  const { text, commands } = script;
  const breaksLines = text.includes('\n') && !template.origin.isGuess && !joinsLines(template);
  for (const command of commands) {
    const { words, start, end } = command;
    const [first] = words;
    const last = words.at(-1);
    const isOption = first?.start === start && /^--?[A-Za-z]/.test(text.slice(start, first.end));
    if (
      isOption &&
      breaksLines &&
      /[^\s&|;]\s*\n\s*$/.test(text.slice(Math.max(start - 200, 0), start))
    ) {
      return { kind: 'line-break', start, end: first.end, command };
    }
    const isQuery = last?.end === end && text.slice(last.start, end).includes('?');
    if (isQuery && /^&[\w.-]+=/.test(text.slice(end, end + 100))) {
      return { kind: 'ampersand', start: end, end: end + 1, command };
    }
  }
  return undefined;
}

/** The runs of white space that hold a line break or a tab, where only a space parts words. */
export function unsplitSpacesOf({ library, text }: Template): Span[] {
  if (!library.splitsOnlyAtSpaces) return [];
  return Array.from(text.text.matchAll(/[ \t\n]+/g)).flatMap(({ index: start, 0: spaces }) => {
    const end = start + spaces.length;
    const hasEscape = firstFrom(text.escapeOffsets, start) < firstFrom(text.escapeOffsets, end);
    return /[\t\n]/.test(spaces) && !hasEscape ? { start, end } : [];
  });
}

/** A `}` that closes nothing, in a word with a value. */
export interface StrayBrace extends Span {
  hole: Hole;
}

export function strayBracesOf({ script: { text }, holes, mayHoldRaw }: Template): StrayBrace[] {
  if (holes.length === 0 || !text.includes('}') || mayHoldRaw) return [];
  if (holes.some(({ value }) => value.spellings.some((each) => outline(each).includes('{'))))
    return [];
  const found: StrayBrace[] = [];
  let depth = 0;
  for (const { index, 0: brace } of text.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth >= 0) continue;
    depth = 0;
    const hole = holes.findLast(({ offset }) => offset < index);
    const isInWord = hole && /^[\w./-]*$/.test(text.slice(hole.offset + 1, index));
    if (isInWord && !hole.enclosure) found.push({ start: index, end: index + 1, hole });
  }
  return found;
}
