import { runAt } from '../../commands/command-runs.js';
import { isResultDropped } from '../../commands/failures.js';
import { GO_TEMPLATE_OPTION } from '../../programs/name-patterns.js';
import { BEFORE_LABEL } from '../../programs/outcomes.js';
import { HOLE, type Span, type SyntaxFault } from '../../shell/types.js';
import { parseLike } from '../../templates/analyze-template.js';
import { dispatchesOf, isLoneBuiltIn, isParsedByLibrary } from '../../templates/runners.js';
import type { Argument, Template } from '../../templates/template.js';

const joinsLines = (template: Template): boolean =>
  !template.library.endsAtLineBreak ||
  dispatchesOf(template).some((each) => each.shell.isInUse && isParsedByLibrary(each));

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

/** The quotes stand around one word that nothing depends on, so they may as well arrive. */
export function quotesLabel({ file, node, script }: Template, { start, end }: Span): boolean {
  const run = runAt(file, node);
  return (
    !/\s/.test(script.text.slice(start, end)) &&
    BEFORE_LABEL.test(script.text.slice(0, start)) &&
    !!run &&
    isResultDropped(run)
  );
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
}

/** A line that starts with an option, or the `&` of a query string. */
export function earlyEndOf(template: Template): EarlyEnd | undefined {
  const { script, mayHoldRaw } = template;
  if (script.commands.length < 2 || mayHoldRaw) return undefined;
  const { text, commands } = script;
  const breaksLines = text.includes('\n') && !template.origin.isGuess && !joinsLines(template);
  for (const { words, start, end } of commands) {
    const [first] = words;
    const last = words.at(-1);
    const isOption = first?.start === start && /^--?[A-Za-z]/.test(text.slice(start, first.end));
    if (
      isOption &&
      breaksLines &&
      /[^\s&|;]\s*\n\s*$/.test(text.slice(Math.max(start - 200, 0), start))
    ) {
      return { kind: 'line-break', start, end: first.end };
    }
    const isQuery = last?.end === end && text.slice(last.start, end).includes('?');
    if (isQuery && /^&[\w.-]+=/.test(text.slice(end, end + 100))) {
      return { kind: 'ampersand', start: end, end: end + 1 };
    }
  }
  return undefined;
}
