// How command-stream's built-ins differ from the programs that they stand for.
import type { Runner } from '../../libraries/own-shell.js';
import { stagesOf, wordsIn } from '../../shell/statements.js';
import type { Command, Script, Span, Word } from '../../shell/types.js';
import { isParsedByLibrary, type Dispatch } from '../runners.js';
import {
  misread,
  outcomeOf,
  quirkOf,
  readingOf,
  type Check,
  type Misreading,
  type Outcome,
  type Reading,
} from './reading.js';

/** What a piece of the text can follow, for the runners that cut it into pieces. */
const BEFORE_PIECE: Partial<Record<Runner, RegExp>> = {
  list: /(?:^|[&|;(])\s*$/,
  pipeline: /(?:^|\|)\s*$/,
};

/** The commands that the library finds at the start of a piece, and runs as built-ins. */
export function builtInsIn({ script, signs, runner, shell }: Reading): Command[] {
  const startsPiece = BEFORE_PIECE[runner] ?? /^\s*$/;
  return script.commands.filter((command) => {
    const [name] = command.words;
    const isNamed =
      name?.start === command.start && shell.builtIns?.has(script.text.slice(name.start, name.end));
    return (
      isNamed &&
      !command.isSubstituted &&
      startsPiece.test(signs.slice(Math.max(command.start - 200, 0), command.start))
    );
  });
}

export const swallowedByBuiltIn: Check = (reading) => {
  const { script, signs, runner } = reading;
  const stages = stagesOf(script);
  for (const builtIn of runner === 'list' ? [] : builtInsIn(reading)) {
    const next = stages.indexOf(builtIn) + 1;
    const rest = signs.slice(builtIn.end);
    if (next === 0 || next === stages.length || !/^\s*(?:&&|;|\n)|^[ \t]*\n/.test(rest)) continue;
    const effect = `the built-in ${wordsIn(script, builtIn)[0]} takes the next command for arguments, so that never runs`;
    const lost = stages[next];
    const outcome = lost && outcomeOf(script, 'This never runs:', lost);
    return misread(lost ?? builtIn, effect, { kind: 'swallowed', outcome });
  }
  return undefined;
};

function isExpanded(
  { script, signs, shell }: Reading,
  program: string | undefined,
  word: Word,
): boolean {
  const bare = signs.slice(word.start, word.end);
  const knowsTilde = program === 'cd' && !shell.faults?.has('literal-tilde-in-cd');
  const isPattern = program === 'echo' ? /\*\.\w/ : /[*?]|\[.+\]/;
  const hasBraces = script.constructs.some(
    ({ construct, start }) =>
      construct === 'brace expansion' && word.start <= start && start < word.end,
  );
  return (
    word.segments.some(({ kind }) => kind === 'expansion') ||
    isPattern.test(bare) ||
    hasBraces ||
    (/^~(?:\/|$)/.test(bare) && !knowsTilde)
  );
}

/** It has quotes or backslashes other than one pair of quotes around all of it. */
const hasInnerQuotes = (word: Word): boolean =>
  word.segments.some(
    (each) =>
      (each.run && (each.run.start > word.start || each.run.end < word.end)) ||
      (each.kind === 'text' && each.removed.length > 0),
  );

function faultOfBuiltIn(reading: Reading, builtIn: Command): Misreading | undefined {
  const { script, runner, shell } = reading;
  const words = wordsIn(script, builtIn);
  const [program] = words;
  const blame = (span: Span, effect: string, more?: Partial<Misreading>): Misreading =>
    misread(span, effect, { kind: 'built-in', builtIn, ...more });
  const receiving = (span: Span): Outcome | undefined =>
    /["'\\\s]/.test(script.text.slice(span.start, span.end))
      ? undefined
      : outcomeOf(script, `${program} receives`, span);
  if (builtIn.redirects.length > 0 && runner !== 'list') {
    const start = builtIn.start + reading.signs.slice(builtIn.start).search(/\S*[<>]/);
    const end = start + reading.signs.slice(start).search(/\s|$/);
    return blame(builtIn, `the built-in ${program} takes the redirection for arguments`, {
      kind: 'redirect-operand',
      outcome: receiving({ start, end }),
    });
  }
  const expanded = builtIn.words.find((word) => isExpanded(reading, program, word));
  if (expanded)
    return blame(expanded, `the built-in ${program} does not expand this`, {
      outcome: receiving(expanded),
    });
  const quoted = shell.faults?.has('inner-quotes') && builtIn.words.find(hasInnerQuotes);
  if (quoted)
    return blame(
      quoted,
      `the built-in ${program} keeps backslashes, and quotes that are not around a whole word`,
    );
  const hasInput = reading.mayHaveInput && builtIn === script.commands[0];
  if (words.join() === 'cat' && !hasInput && shell.faults?.has('feeds-inherit'))
    return blame(builtIn, 'the built-in cat prints the word "inherit" instead of its input');
  const quirk = quirkOf(reading, builtIn);
  return quirk && blame(builtIn, quirk.effect);
}

export const builtInFault: Check = (reading) =>
  builtInsIn(reading)
    .map((each) => faultOfBuiltIn(reading, each))
    .find(Boolean);

/** The built-ins that get a word with its inner quotes still in it. */
export const builtInsThatKeepQuotes = (script: Script, dispatch: Dispatch): Command[] =>
  dispatch.shell.faults?.has('inner-quotes') && isParsedByLibrary(dispatch)
    ? builtInsIn(readingOf(script, dispatch))
    : [];
