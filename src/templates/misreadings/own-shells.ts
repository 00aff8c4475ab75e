// How the shells of Bun and dax differ from a real one.
import { readArguments } from '../../programs/read-arguments.js';
import { wordText } from '../../shell/segments.js';
import { wordsIn } from '../../shell/statements.js';
import { HOLE, type Command, type TextSegment, type Word } from '../../shell/types.js';
import { misread, outcomeOf, quirkOf, type Change, type Check, type Reading } from './reading.js';

const commandQuirk: Check = (reading) =>
  reading.script.commands.map((command) => quirkOf(reading, command)).find(Boolean);

const textQuirk: Check = ({ shell, signs }) => {
  for (const { text, unless, effect, advice, instead } of shell.textQuirks ?? []) {
    if (!text.test(signs) || unless?.test(signs)) continue;
    const spans = Array.from(signs.matchAll(new RegExp(text, `g${text.flags}`)), (match) => ({
      start: match.index,
      end: match.index + match[0].length,
    }));
    const changes =
      instead === undefined ? undefined : spans.map((span) => ({ ...span, text: instead }));
    return spans[0] && misread(spans[0], effect, { advice, changes });
  }
  return undefined;
};

const wordAfterRedirection: Check = ({ script, signs, shell }) => {
  if (!shell.faults?.has('ends-at-redirection')) return undefined;
  for (const { words, redirects, start: first, end: last } of script.commands) {
    const target = redirects[0]?.target;
    const later = target && words.find((word) => word.start > target.start);
    if (!later) continue;
    const start = first + signs.slice(first, target.start).search(/(?:(?<=^|\s)\d|&)?[<>]/);
    const changes: Change[] = [
      { start, end: later.start, text: '' },
      { start: last, end: last, text: ' ' },
      { start: last, end: last, copy: { start, end: target.end } },
    ];
    const lost = { start: later.start, end: last };
    return misread(lost, 'a redirection ends the command, so these words are no arguments of it', {
      advice: 'Put the redirection last',
      changes: redirects.length === 1 ? changes : undefined,
      outcome: start > first ? outcomeOf(script, 'The program never receives', lost) : undefined,
    });
  }
  return undefined;
};

const BEYOND_ASCII = new RegExp(`[^\\0-\\x7f${HOLE}]`);

const allWordsOf = ({ words, assignments, redirects }: Command): Word[] => [
  ...assignments.map(({ value }) => value),
  ...words,
  ...redirects.flatMap(({ target }) => target ?? []),
];

/** Leaves out JavaScript, Python, jq and JSON, which turn `\u00E9` in a string back into the letter. */
function undecodedWordsOf({ script }: Reading, command: Command): Word[] {
  const uses = readArguments(wordsIn(script, command));
  const isCode = (index: number): boolean =>
    ['javascript', 'python', 'jq'].includes(uses[index]?.script?.source.language ?? '');
  const code = new Set(command.words.filter((_, index) => isCode(index)));
  const isJson = (word: Word): boolean =>
    /^\s*[{[]\s*["{]/.test(wordText(script.text, word, () => HOLE));
  return allWordsOf(command).filter((word) => !code.has(word) && !isJson(word));
}

/** The text as Bun's compiler writes it, which is what its shell then reads. */
const escaped = (text: string, isQuoted: boolean): string =>
  text.replace(/[^\0-\x7f]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    const digits = code.length > 4 ? `{${code}}` : code.toUpperCase().padStart(4, '0');
    return `${isQuoted ? '\\' : ''}u${digits}`;
  });

/** Makes a value of a pair of quotes that holds only text, and elsewhere of each stretch beyond ASCII. */
function asValues(text: string, { run, value, start, end }: TextSegment): Change[] {
  if (run?.segments.length === 1) return [{ start: run.start, end: run.end, value }];
  const stretches = text
    .slice(start, end)
    .matchAll(/(?:(?<=^|[ /])\w+)?[^\0-\x7f][^\0-/:-@[-`{-\x7f]*/g);
  return Array.from(stretches, ({ index, 0: stretch }) => ({
    start: start + index,
    end: start + index + stretch.length,
    value: stretch,
  }));
}

const garbledText: Check = (reading) => {
  const { script, shell, isAsWritten } = reading;
  if (!isAsWritten || !shell.faults?.has('garbles-beyond-ascii')) return undefined;
  const garbledIn = ({ segments }: Word): TextSegment[] =>
    segments.filter((each) => each.kind === 'text').filter(({ value }) => BEYOND_ASCII.test(value));
  const words = script.commands
    .flatMap((command) => undecodedWordsOf(reading, command))
    .filter((word) => garbledIn(word).length > 0);
  const [word] = words;
  if (!word) return undefined;
  const [only, other] = word.segments;
  const summary = `${wordsIn(script, word.command)[0]} receives`;
  const isPlain =
    only?.kind === 'text' && !other && word.role === 'command' && !summary.includes(HOLE);
  return misread(word, 'text beyond ASCII arrives as escapes such as \\u00E9', {
    advice: "Pass it as a value, as in ${'é'}",
    changes: words.flatMap(garbledIn).flatMap((segment) => asValues(script.text, segment)),
    outcome: isPlain ? { summary, shown: escaped(only.value, !!only.run) } : undefined,
  });
};

const emptyQuotes: Check = ({ script, shell }) => {
  const empty =
    shell.faults?.has('drops-empty-quotes') &&
    script.commands
      // An empty line is printed either way.
      .flatMap((command) => (wordsIn(script, command)[0] === 'echo' ? [] : command.words))
      .find(({ start, end }) => ['""', "''"].includes(script.text.slice(start, end)));
  return empty ? misread(empty, 'an empty argument is left out') : undefined;
};

const keptContinuation: Check = ({ script, shell }) => {
  const start = shell.faults?.has('keeps-continuation') ? script.text.indexOf('\\\n') : -1;
  if (start < 0) return undefined;
  return misread({ start, end: start + 1 }, 'a continued line break reaches the program', {
    advice: 'Write the command on one line',
  });
};

export const OWN_SHELL_CHECKS = [
  commandQuirk,
  textQuirk,
  wordAfterRedirection,
  garbledText,
  emptyQuotes,
  keptContinuation,
];
