// What a library's own parser or built-in makes of a text that a shell would read otherwise.
import { naiveWordsOf, unquotedSigns } from '../libraries/own-shell.js';
import { cachedFor } from '../memo.js';
import { commandLineOf, stagesOf, wordsIn } from '../shell/statements.js';
import type { Command, Script, Span, Word } from '../shell/types.js';
import { onlyText } from '../values/constructors.js';
import {
  commandsWithGarbledQuotes,
  dispatchesOf,
  enclosingQuoteOf,
  touchesOperator,
  type Dispatch,
} from './runners.js';
import type { Template } from './template.js';

export interface Misreading extends Span {
  kind: 'swallowed' | 'built-in' | 'redirect-operand' | 'status' | 'other';
  /** What happens; follows "In command-stream 0.19.0, ". */
  effect: string;
  /** The built-in that is at fault, if one is. */
  builtIn?: Command;
}

/** A parsed text, and who runs it. */
interface Reading extends Dispatch {
  script: Script;
  /** The text with everything in quotes blanked out. */
  signs: string;
}

type Check = (reading: Reading) => Misreading | undefined;

const misread = (
  { start, end }: Span,
  effect: string,
  more: Partial<Misreading> = {},
): Misreading => ({ kind: 'other', start, end, effect, ...more });

function matching(
  { signs }: Reading,
  pattern: RegExp,
  effect: string,
  more?: Partial<Misreading>,
): Misreading | undefined {
  const match = pattern.exec(signs);
  return match
    ? misread({ start: match.index, end: match.index + match[0].length }, effect, more)
    : undefined;
}

/** The commands that the library finds at the start of a piece, and runs as built-ins. */
export function builtInsIn({ script, signs, runner, shell }: Reading): Command[] {
  const startsPiece =
    runner === 'list' ? /(?:^|[&|;(])\s*$/ : runner === 'pipeline' ? /(?:^|\|)\s*$/ : /^\s*$/;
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

const swallowedByBuiltIn: Check = (reading) => {
  const { script, signs, runner } = reading;
  const stages = stagesOf(script);
  for (const builtIn of runner === 'list' ? [] : builtInsIn(reading)) {
    const next = stages.indexOf(builtIn) + 1;
    const rest = signs.slice(builtIn.end);
    if (next === 0 || next === stages.length || !/^\s*(?:&&|;|\n)|^[ \t]*\n/.test(rest)) continue;
    const effect = `the built-in ${wordsIn(script, builtIn)[0]} takes the rest of the text as its arguments, so the next command never runs`;
    return misread(stages[next] ?? builtIn, effect, { kind: 'swallowed' });
  }
  return undefined;
};

const joinedLines: Check = ({ script: { statements, text } }) => {
  const next = statements.find(
    ({ start }, index) =>
      index > 0 && !/[;&]/.test(text.slice(statements[index - 1]?.end, start).replace(/#.*/g, '')),
  );
  return (
    next &&
    misread(next, 'a line break is a space here, so this line becomes arguments of the one before')
  );
};

const COMPOUND = /^(?:loops|case statements|if statements|functions|\{ \.\.\.; \} groups)$/;

const cutApart: Check = (reading) => {
  const { script, signs, runner } = reading;
  const compound = script.constructs.find(({ construct }) => COMPOUND.test(construct));
  const isCut = runner === 'list' || (runner === 'pipeline' && /[|\n]/.test(signs.trim()));
  if (compound && isCut)
    return misread(
      compound,
      'the text is cut at each ; or | and the pieces run one by one, so this fails and its inner commands run regardless',
    );
  const document = script.constructs.find(({ construct }) => construct === 'here-documents');
  if (document) return misread(document, 'a here-document is read as arguments');
  if (runner === 'list')
    return matching(
      reading,
      /;(?=\s*$)|\)(?=\s*\|(?!\|))/,
      'the parser rejects this, and the status is 1',
    );
  if (runner !== 'pipeline') return undefined;
  return (
    matching(
      reading,
      /\|\|/,
      '|| is read as a pipe here, so the second command always runs and the output of the first is lost',
    ) ??
    matching(
      reading,
      /(?<=\([^()]*)\||(?<=^[^`]*`[^`]*)\|/,
      'the text is cut at this |, though it is inside other syntax',
    )
  );
};

const comment: Check = (reading) => {
  const isFirstBuiltIn = builtInsIn(reading).some(({ end }) =>
    /^[ \t]+#/.test(reading.signs.slice(end, end + 100)),
  );
  const pattern = isFirstBuiltIn ? /(?<=^|\s)#.*/ : /(?<=^|\s)#.*(?:[;|]|&&|\n\s*\S).*/;
  return matching(
    reading,
    pattern,
    'the parser knows no comments, so this is read as a part of the command',
  );
};

const KEEPS_STATE =
  /^(?:export|source|\.|unset|umask|ulimit|trap|alias|pushd|eval|shopt)(?: |$)|^$/;

const separateShells: Check = (reading) => {
  const { script, runner, shell } = reading;
  if (runner !== 'list') return undefined;
  const stages = stagesOf(script);
  for (const [index, command] of stages.slice(0, -1).entries()) {
    const line = command ? commandLineOf(script, command) : 'other';
    const isLost = KEEPS_STATE.test(line) || (/^set -/.test(line) && index < stages.length - 2);
    if (command && isLost && command.redirects.length === 0)
      return misread(
        command,
        'each command of the chain gets a shell of its own, so the next one does not see this',
      );
    const goesOn = script.statements.some(({ start }) => start > (command?.start ?? 0));
    if (command && /^(?:exit|exec)(?: |$)/.test(line) && goesOn)
      return misread(command, 'this does not end the template, so what follows still runs');
  }
  const pipelines = script.statements.flatMap((each) => each.pipelines);
  const redirected = pipelines.find(
    ({ stages: all }) => all.length > 1 && all.some((each) => each?.redirects.length),
  );
  const quotedTarget = builtInsIn(reading)
    .flatMap(({ redirects }) => redirects)
    .find(({ target }) => target?.segments.some(({ run }) => run))?.target;
  return (
    (shell.faults?.has('hangs-on-ampersand')
      ? matching(
          reading,
          /(?<!&)&(?!&)/,
          'the parser never gets past this &, and blocks the process',
        )
      : undefined) ??
    (redirected && misread(redirected, 'the redirection in this pipeline is dropped')) ??
    matching(reading, /(?<=\)\s*)[<>]/, 'this redirection is dropped') ??
    (quotedTarget && misread(quotedTarget, 'the quotes become part of the file name'))
  );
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
  const blame = (span: Span, effect: string, kind: Misreading['kind'] = 'built-in'): Misreading =>
    misread(span, effect, { kind, builtIn });
  if (builtIn.redirects.length > 0 && runner !== 'list')
    return blame(
      builtIn,
      `the built-in ${program} takes the redirection for arguments`,
      'redirect-operand',
    );
  const expanded = builtIn.words.find((word) => isExpanded(reading, program, word));
  if (expanded)
    return blame(
      expanded,
      `the built-in ${program} expands nothing, and takes this as it is written`,
    );
  const quoted = shell.faults?.has('inner-quotes') && builtIn.words.find(hasInnerQuotes);
  if (quoted)
    return blame(
      quoted,
      `the built-in ${program} keeps backslashes, and quotes that are not around a whole word`,
    );
  if (words.join() === 'cat' && shell.faults?.has('feeds-inherit'))
    return blame(builtIn, 'the built-in cat prints the word "inherit" instead of its input');
  const effect = shell.quirks.find(({ command }) => command.test(words.join(' ')))?.effect;
  return effect ? blame(builtIn, effect) : undefined;
}

const builtInFault: Check = (reading) =>
  builtInsIn(reading)
    .map((each) => faultOfBuiltIn(reading, each))
    .find(Boolean);

const garbledWord: Check = (reading) => {
  const { script, shell } = reading;
  const isGarbled = (word: Word): boolean => {
    const written = script.text.slice(word.start, word.end);
    const hasEscape =
      shell.faults?.has('escapes') &&
      /\\["' |]/.test(
        written.replace(/'[^']*'/g, (each) =>
          word.segments.every(({ run }) => run?.quoting === 'single') ? '' : each,
        ),
      );
    const isUnenclosed =
      /\s/.test(written) && (!enclosingQuoteOf(script, word) || touchesOperator(script, word));
    return !!hasEscape || isUnenclosed || naiveWordsOf(written)[0] !== written;
  };
  const word = commandsWithGarbledQuotes(script, reading)
    .flatMap((command) =>
      command.isSubstituted
        ? []
        : [
            ...command.words,
            ...command.assignments.map(({ value }) => value),
            ...command.redirects.flatMap(({ target }) => target ?? []),
          ],
    )
    .find(isGarbled);
  return (
    word &&
    misread(
      word,
      'the | calls up a parser that only understands quotes around a whole word, so this arrives altered',
    )
  );
};

const keptStatus: Check = ({ script, runner, shell }) => {
  const piped = script.statements
    .flatMap(({ pipelines }) => pipelines)
    .slice(0, -1)
    .find(({ stages }) => stages.length > 1);
  if (!piped || runner !== 'list' || !shell.faults?.has('keeps-pipeline-status')) return undefined;
  return misread(
    piped,
    'the result has the status and output of this pipeline, so a failure of the next command reports success',
    { kind: 'status' },
  );
};

function ownShellFault(reading: Reading): Misreading | undefined {
  const { script, shell } = reading;
  const byCommand = script.commands.flatMap((command) => {
    const effect = shell.quirks.find((each) =>
      each.command.test(commandLineOf(script, command)),
    )?.effect;
    return effect ? misread(command, effect) : [];
  });
  return (
    byCommand[0] ??
    shell.textQuirks?.map(({ text, effect }) => matching(reading, text, effect)).find(Boolean)
  );
}

/** The first is the one that hides the others. */
const PARSER_CHECKS = [
  swallowedByBuiltIn,
  cutApart,
  comment,
  joinedLines,
  separateShells,
  builtInFault,
  garbledWord,
  keptStatus,
];

export const readingOf = (script: Script, dispatch: Dispatch): Reading => ({
  ...dispatch,
  script,
  signs: unquotedSigns(script.text),
});

/** The first thing that a version runs otherwise than a shell would. */
export function misreadingOf(script: Script, dispatch: Dispatch): Misreading | undefined {
  if (dispatch.runner === 'shell' || script.faults.length > 0) return undefined;
  const reading = readingOf(script, dispatch);
  if (dispatch.runner === 'own-shell') return ownShellFault(reading);
  return PARSER_CHECKS.reduce<Misreading | undefined>(
    (found, check) => found ?? check(reading),
    undefined,
  );
}

/** A misreading, and the version that has it, unless all in use do. */
export const misreadingInUse = cachedFor(
  (template: Template): (Misreading & { onlyIn?: string }) | null => {
    const isUnknown = template.holes.some(
      ({ value, isLone }) => (value.mayBeRaw && onlyText(value.spellings) === undefined) || isLone,
    );
    const inUse = isUnknown ? [] : dispatchesOf(template).filter(({ shell }) => shell.isInUse);
    const all = inUse.map((each) => misreadingOf(template.script, each));
    const worst = all.findLastIndex((each) => each && each.kind !== 'status');
    const index = worst < 0 ? all.findLastIndex(Boolean) : worst;
    const found = all[index];
    if (!found || all.every((each) => each && (each.kind !== 'status' || worst < 0)))
      return found ?? null;
    return template.version.range === undefined
      ? null
      : { ...found, onlyIn: inUse[index]?.shell.version };
  },
);
