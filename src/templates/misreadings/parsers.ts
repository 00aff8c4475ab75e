// How command-stream's list parser and pipeline code differ from a shell.
import { CONTINUED_LINES, naiveWordsOf } from '../../libraries/own-shell.js';
import { commandLineOf, stagesOf } from '../../shell/statements.js';
import type { Word } from '../../shell/types.js';
import { commandsWithGarbledQuotes, enclosingQuoteOf, touchesOperator } from '../runners.js';
import { builtInFault, builtInsIn, swallowedByBuiltIn } from './built-ins.js';
import { matching, misread, type Check } from './reading.js';

const joinedLines: Check = ({ script: { statements, text } }) => {
  if (CONTINUED_LINES.test(text)) return undefined;
  const next = statements.find(
    ({ start }, index) =>
      index > 0 && !/[;&]/.test(text.slice(statements[index - 1]?.end, start).replace(/#.*/g, '')),
  );
  return next && misread(next, 'this line becomes arguments of the one before');
};

const COMPOUND = /^(?:loops|case statements|if statements|functions|\{ \.\.\.; \} groups)$/;

const cutApart: Check = (reading) => {
  const { script, signs, runner } = reading;
  const compound = script.constructs.find(({ construct }) => COMPOUND.test(construct));
  const isCut = runner === 'list' || (runner === 'pipeline' && /[|\n]/.test(signs.trim()));
  if (compound && isCut)
    return misread(compound, 'this is cut at each ; or |, and its inner commands run regardless');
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
    matching(reading, /\|\|/, 'this || is read as a pipe, so the second command always runs') ??
    matching(
      reading,
      /\|(?<=\([^()|]*\||^[^`]*`[^`|]*\|)/,
      'the text is cut at this |, though it is inside other syntax',
    )
  );
};

const comment: Check = (reading) => {
  const isFirstBuiltIn = builtInsIn(reading).some(({ end }) =>
    /^[ \t]+#/.test(reading.signs.slice(end, end + 100)),
  );
  const pattern = isFirstBuiltIn ? /(?<=^|\s)#.*/ : /(?<=^|\s)#.*(?:[;|]|&&|\n\s*\S).*/;
  return matching(reading, pattern, 'this comment is read as a part of the command');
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
      return misread(command, 'the next command gets a new shell, and does not see this');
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
  return word && misread(word, 'the quotes in this word are misread when the command has a |');
};

const keptStatus: Check = ({ script, runner, shell }) => {
  const piped = script.statements
    .flatMap(({ pipelines }) => pipelines)
    .slice(0, -1)
    .find(({ stages }) => stages.length > 1);
  if (!piped || runner !== 'list' || !shell.faults?.has('keeps-pipeline-status')) return undefined;
  return misread(
    piped,
    'the result has the status of this pipeline, even if the next command fails',
    { kind: 'status' },
  );
};

/** The first is the one that hides the others. */
export const PARSER_CHECKS = [
  swallowedByBuiltIn,
  cutApart,
  comment,
  joinedLines,
  separateShells,
  builtInFault,
  garbledWord,
  keptStatus,
];
