// Backslashes that JavaScript does not lose, and that still do not do what was meant.
import { asValue } from '../../edits/as-value.js';
import type { Edit } from '../../edits/edit.js';
import type { Range } from '../../javascript/nodes.js';
import { unquotedSigns } from '../../libraries/own-shell.js';
import { OWN_SYNTAX_OPTION } from '../../programs/name-patterns.js';
import type { Span, TextSegment } from '../../shell/types.js';
import { followsCommandOption, REMOTE_PATH } from '../../templates/inner-shell-hints.js';
import { allArgumentsOf } from '../../templates/program-calls.js';
import { joinsLines } from '../../templates/runners.js';
import type { Argument, Template } from '../../templates/template.js';

/** A backslash that is not quite at the end of its line. */
export interface BrokenContinuation extends Span {
  range: Range;
  /** What stands between it and the line break. */
  rest: Range;
  hasComment: boolean;
  isHarmful: boolean;
}

export function brokenContinuationsOf(template: Template): BrokenContinuation[] {
  const { text, script, library } = template;
  if (!text.text.includes('\n')) return [];
  const document = script.constructs.find(({ construct }) => construct === 'here-documents');
  // A backslash before a space becomes a %, so that it is not blanked out as an escape.
  const signs = unquotedSigns(text.text.slice(0, document?.start).replace(/\\(?=[ \t])/g, '%'));
  const lineEnds = signs.matchAll(/(?:%|(?<![ \t]))[ \t]+(#.*)?(?=\n\s*\S)/g);
  return Array.from(lineEnds).flatMap(({ index, 0: matched, 1: comment }) => {
    const end = index + matched.length;
    const offsets = Array.from(matched, (_, position) => index + position);
    // JavaScript has removed a single backslash, and left the space that it stood before.
    const start = offsets.find((offset) => text.text[offset] === '\\' || text.isEscaped(offset));
    const commentStart = end - (comment?.length ?? 0);
    const isInComment = /(?:^|\s)#/.test(signs.slice(signs.lastIndexOf('\n', index) + 1, index));
    if (start === undefined || start >= commentStart || isInComment) return [];
    const [from, to] = text.rangeOf({ start, end });
    const source = template.file.source.text;
    const backslashes = /^\\+(?=[ \t])/.exec(source.slice(from, to))?.[0];
    if (!backslashes) return [];
    const restStart = from + backslashes.length;
    // Where a line break is a space, only a backslash that gets to the library does harm.
    const isOnlySpace =
      text.isEscaped(start) && text.text[start] !== '\\' && library.syntax === 'shell';
    const isHarmful = !!comment || !isOnlySpace || !joinsLines(template);
    return {
      start,
      end,
      range: [from, restStart + 1],
      rest: [restStart, to],
      hasComment: !!comment,
      isHarmful,
    };
  });
}

export interface KeptBackslash extends Span {
  effect: string;
  advice: string;
  edits: Edit[] | undefined;
}

/** A kind of backslash that reaches the program, or the shell, by mistake. */
interface Kind {
  pattern: RegExp;
  isIn(argument: Argument, segment: TextSegment, template: Template): boolean;
  /** `%` stands for what was matched. */
  effect: string;
  advice: string;
  mend(template: Template, span: Span, segment: TextSegment): Edit[] | undefined;
}

const dropFirst = ({ text }: Template, { start }: Span): Edit[] => [
  { range: text.rangeOf({ start, end: start + 1 }), text: '' },
];

/** Makes a value of all that a pair of quotes holds, in which JavaScript then reads the escapes. */
function cooked(template: Template, _: Span, { run, value }: TextSegment): Edit[] | undefined {
  const CODES: Record<string, string> = { n: '\n', t: '\t' };
  const text = value.replace(
    /\\([nt`]|\$(?=\{))/g,
    (_escape, letter: string) => CODES[letter] ?? letter,
  );
  return run?.segments.length === 1 ? asValue(template, run, text) : undefined;
}

function isLocalPath(argument: Argument): boolean {
  const { script, mayBeScript, isText, isFreeText, isPath, text, call } = argument;
  const isReadAgain =
    script || mayBeScript || followsCommandOption(argument) || REMOTE_PATH.test(text);
  // A command line or a pattern has spaces or signs that are not escaped.
  const looksLikePath =
    /^(?:[\w./@+=~-]|\\ |[^\0-\x7f])+$/.test(text) &&
    !OWN_SYNTAX_OPTION.test(argument.option ?? '');
  return (
    !isReadAgain && !isText && !isFreeText && call.program !== 'find' && (!!isPath || looksLikePath)
  );
}

const IN_ANY_SHELL: readonly Kind[] = [
  {
    pattern: /(?<!\\)\\ /g,
    isIn: (argument, { run }) => !!run && isLocalPath(argument),
    effect: 'Inside quotes, the backslash before a space reaches the program',
    advice: 'Delete the backslash',
    mend: dropFirst,
  },
];

const isPattern = ({ program, script }: Argument): boolean =>
  script?.source.language === 'sed' || ['grep', 'egrep', 'rg'].includes(program);

/** Bun reads the text as it is written, so the habits of other libraries go wrong. */
const IN_RAW_TEXT: readonly Kind[] = [
  {
    pattern: /(?<!\\)\\\\[.dswb(){}+|1-9]/g,
    isIn: (argument, { run }) => run?.quoting === 'single' && isPattern(argument),
    effect: 'Bun keeps both backslashes of `%`, so the pattern looks for a backslash',
    advice: 'Write only one',
    mend: dropFirst,
  },
  {
    pattern: /^\\\\$/g,
    isIn: ({ call, word }, { run }, { script }) =>
      !run && (call.wrapper ?? call).program === 'find' && script.text[word.end] === ';',
    effect: 'Bun keeps both backslashes of `\\\\;`, so the ; ends the command',
    advice: 'Write only one',
    mend: dropFirst,
  },
  {
    pattern: /(?<!\\)\\(?:\$(?=\{)|`)/g,
    isIn: ({ script }, { run }) => run?.quoting === 'single' && script?.source.language !== 'sed',
    effect: 'In single quotes, Bun keeps the backslash of `%`',
    advice: "Pass the text as a value, as in ${'...'}",
    mend: cooked,
  },
  {
    pattern: /(?<!\\)\\[nt]/g,
    isIn: ({ isFreeText, program }, { run }) => !!run && (!!isFreeText || program === 'echo'),
    effect: 'Bun passes `%` on as a backslash and a letter',
    advice: "Pass the text as a value, as in ${'a\\nb'}",
    mend: cooked,
  },
];

/** With no shell, an escaped space keeps a word together only in newer releases. */
function splitWordsOf(template: Template): KeptBackslash[] {
  const trait = template.library.splitsOnlyAtSpaces;
  if (!trait?.isInUse) return [];
  return template.text.escapes
    .filter(
      ({ letter, offset }) => letter === ' ' && !/^[ \t]*\n/.test(template.text.text.slice(offset)),
    )
    .map(({ offset }) => {
      const span = { start: offset, end: offset + 1 };
      const effect = `${trait.subject} splits the word at this space, despite the backslash`;
      return { ...span, effect, advice: "Write ${' '}", edits: asValue(template, span, ' ') };
    });
}

export function keptBackslashesOf(template: Template): KeptBackslash[] {
  const { script, library, origin, hasInvalidEscape } = template;
  if (hasInvalidEscape) return [];
  if (library.syntax === 'words') return splitWordsOf(template);
  if (!script.text.includes('\\') || origin.isGuess) return [];
  const kinds = library.readsRawText ? [...IN_ANY_SHELL, ...IN_RAW_TEXT] : IN_ANY_SHELL;
  const inSegment = (argument: Argument, segment: TextSegment, kind: Kind): KeptBackslash[] => {
    const matches = Array.from(
      script.text.slice(segment.start, segment.end).matchAll(kind.pattern),
    );
    if (matches.length === 0 || !kind.isIn(argument, segment, template)) return [];
    return matches.map(({ index, 0: matched }) => {
      const span = { start: segment.start + index, end: segment.start + index + matched.length };
      const effect = kind.effect.replace('%', () => matched);
      return { ...span, effect, advice: kind.advice, edits: kind.mend(template, span, segment) };
    });
  };
  return allArgumentsOf(template).flatMap((argument) =>
    argument.word.segments
      .filter((segment) => segment.kind === 'text')
      .flatMap((segment) => kinds.flatMap((kind) => inSegment(argument, segment, kind))),
  );
}
