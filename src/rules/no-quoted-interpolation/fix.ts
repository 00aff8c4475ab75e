import {
  allOf,
  stringLiteral,
  surroundOperand,
  type Edit,
  type Rewrite,
} from '../../edits/edit.js';
import { nest, type Nesting, type Stretch } from '../../edits/nest-template.js';
import { removeEscaping } from '../../edits/remove-escaping.js';
import { mayBeSaferInQuotes, mayGainPipeSign, mayLookQuoted } from '../../edits/versions-to-fit.js';
import { LIMITS } from '../../limits.js';
import { firstFrom } from '../../lists.js';
import { cachedFor, cachedPer } from '../../memo.js';
import { isPlainWord } from '../../shell/segments.js';
import type { QuotedRun, Span, Word } from '../../shell/types.js';
import { holesIn } from '../../templates/arguments.js';
import { lostEscapesOf } from '../../templates/lost-escapes.js';
import {
  enclosingQuoteOf,
  hasPipeSign,
  isBuiltIn,
  mayBeMisparsed,
} from '../../templates/runners.js';
import type { Hole, Template } from '../../templates/template.js';
import { mayBeList } from '../../templates/value-doubts.js';
import type { QuotedValues } from './find.js';
import { keepEnclosed } from './keep-enclosed.js';
import { keepWord, separateNeighbours } from './separate-neighbours.js';
import { canLeaveQuotes, splitQuotes } from './split-quotes.js';
import { mayRelyOnQuotes } from './useful-quotes.js';

/** A hole with nothing around it is run as a command line. */
const wouldBeLone = ({ library, text }: Template, { start, end }: Span): boolean =>
  library.loneValueRuns !== undefined && start === 0 && end === text.text.length;

function nestStretch(template: Template, stretch: Stretch): Rewrite | undefined {
  // Null and undefined print nothing today, except in double quotes that the library ignores.
  const mayWork = !template.library.breaksQuotedValues?.isCertain;
  const nesting: Nesting = {
    needsDefault: ({ value, quoting }) =>
      value.mayBeNullish || ((mayWork || quoting !== 'double') && !value.isNeverNullish),
  };
  const edits = wouldBeLone(template, stretch) ? undefined : nest(template, stretch, nesting);
  return edits && { edits, isSafe: true };
}

/** The only form that the library's own parser reads as one word. */
const nestWholeWord = cachedPer((template: Template, word: Word): Rewrite | null => {
  const holes = holesIn(template.holes, word.segments);
  const isNeeded = mayBeMisparsed(template, word.command)
    ? template.version.range !== undefined || hasPipeSign(template)
    : !!holes[0]?.argument?.isFreeText && mayGainPipeSign(template);
  const isArgument = word.role === 'command' || word.role === 'redirect';
  if (!isNeeded || !isArgument || word.segments.length === 1 || !isPlainWord(word)) return null;
  // Each report on a word carries the whole rewrite, which would be quadratic in a huge one.
  if (word.segments.length > LIMITS.pieces) return null;
  const isDoubtful = holes.some((hole) => isDoubtfulHole(template, hole));
  if (isDoubtful || losesEscape(template, word)) return null;
  return nestStretch(template, word) ?? null;
});

/** Leaves quotes around the text that needs them, so that the word is only partly quoted. */
function splitRun(template: Template, word: Word, run: QuotedRun): Rewrite | undefined {
  // The quote that would close the text before the value would be escaped.
  if (holesIn(template.holes, run.segments).some((hole) => hole.enclosure === 'after-backslash')) {
    return undefined;
  }
  const edits = splitQuotes(template, run);
  if (!mayBeMisparsed(template, word.command)) return { edits, isSafe: true };
  if (!isBuiltIn(template, word.command)) {
    return { edits, isSafe: enclosingQuoteOf(template.script, word) !== undefined };
  }
  // A built-in would print the quotes that stay.
  return template.library.misparsesQuotes?.isCertain ? undefined : { edits, isSafe: false };
}

/** The shell makes something of the quoted text that a JavaScript string would not. */
const hasOwnMeaning = ({ library, text }: Template, { quoting, start }: QuotedRun): boolean =>
  quoting === 'ansi-c' || (!!library.expandsQuotedTilde && text.text.startsWith('"~', start));

function rewriteRun(template: Template, word: Word, run: QuotedRun): Rewrite | undefined {
  // A word that ends up as one hole needs nothing to hold it together.
  const isWholeWord = run.start === word.start && run.end === word.end;
  const needsQuotes =
    mayBeSaferInQuotes(template) && holesIn(template.holes, run.segments).some(mayLookQuoted);
  const bared = (rewrite: Rewrite | undefined): Rewrite | undefined =>
    rewrite && { ...rewrite, isSafe: rewrite.isSafe && !needsQuotes };
  const enclosed = (rewrite: Rewrite | undefined): Rewrite | undefined =>
    rewrite && {
      ...rewrite,
      edits: [...rewrite.edits, ...keepEnclosed(template, word, run, rewrite.edits)],
    };

  if (run.segments.every((segment) => canLeaveQuotes(template, segment))) {
    const isOneHole = run.segments.length === 1;
    if (isOneHole && wouldBeLone(template, run)) return undefined;
    const bare = { edits: splitQuotes(template, run), isSafe: !needsQuotes };
    return isOneHole && isWholeWord ? bare : enclosed(bare);
  }
  const nested = hasOwnMeaning(template, run) ? undefined : nestStretch(template, run);
  return nested && isWholeWord ? nested : enclosed(nested ?? bared(splitRun(template, word, run)));
}

function isDoubtfulHole(template: Template, hole: Hole): boolean {
  const { value, enclosure, isMisread } = hole;
  if (value.isRaw) return false;
  const isEnclosed = enclosure !== undefined && enclosure !== 'after-backslash';
  const isValueInDoubt = value.mayBeRaw || !!value.handEscaping || mayBeList(template, hole);
  return isEnclosed || isMisread || isValueInDoubt || mayRelyOnQuotes(template, hole);
}

const lostOffsetsOf = cachedFor((template: Template) =>
  lostEscapesOf(template).map(({ offset }) => offset),
);

/** With a backslash lost, the quotes are not where the author meant them, or hide its loss. */
function losesEscape(template: Template, { start, end }: Span): boolean {
  const offsets = lostOffsetsOf(template);
  return firstFrom(offsets, start) < firstFrom(offsets, end);
}

/** The word would be left partly quoted, in a command that the library's pipeline code reads. */
function staysSplit(template: Template, word: Word, rewritten: Span): boolean {
  if (!template.library.misparsesQuotes?.isCertain || !hasPipeSign(template)) return false;
  const isWhole =
    (rewritten.start === word.start && rewritten.end === word.end) ||
    !!enclosingQuoteOf(template.script, word);
  return !isWhole || !!word.command?.isSubstituted;
}

function isDoubtful(template: Template, run: QuotedRun, { holes, isLone }: QuotedValues): boolean {
  return (
    holes.some((hole) => isDoubtfulHole(template, hole)) ||
    (!isLone && holes.some((hole) => hole.argument?.mayBeScript)) ||
    // $'...' and $"..." mean different things to bash and to dash.
    template.text.text[run.start] === '$' ||
    // An untraced tag may be dax's, which takes a bare value after > or < for the data itself.
    (!!template.origin.isGuess && holes[0]?.word?.role === 'redirect') ||
    template.script.faults.length > 0 ||
    losesEscape(template, run)
  );
}

/** Takes values out of the author's quotes, so that the program receives the word that was meant. */
export function unquote(template: Template, quoted: QuotedValues): Rewrite | undefined {
  const { run, holes } = quoted;
  const word = holes[0]?.word;
  if (!run || !word) return undefined;
  // A quote whose backslash was lost was meant as text, and is not ours to remove.
  const isLost = (start: number): boolean => losesEscape(template, { start, end: start + 1 });
  if (isLost(run.start) || isLost(run.end - 1)) return undefined;
  const wholeWord = nestWholeWord(template, word);
  const rewrite = wholeWord ?? rewriteRun(template, word, run);
  if (!rewrite) return undefined;
  const neighbours = separateNeighbours(template, word, run);
  return {
    edits: [...keepWord(template, quoted, rewrite.edits), ...rewrite.edits, ...neighbours.edits],
    isSafe:
      rewrite.isSafe &&
      neighbours.isSafe &&
      !staysSplit(template, word, wholeWord ? word : run) &&
      !isDoubtful(template, run, quoted),
  };
}

/** Makes one argument of a value that is always an array. */
export function joinItems({ file }: Template, { node, value }: Hole): Edit[] | undefined {
  if (value.shapes.some(({ kind }) => kind !== 'array')) return undefined;
  return surroundOperand(node, '', `.join(${stringLiteral(file.source, ' ')})`);
}

/** Removes the author's quotes, and the escaping that some of their values got for them. */
export function unquoteAndUnescape(
  template: Template,
  quoted: QuotedValues,
  escaped: readonly Hole[],
): Edit[] | undefined {
  const removals = escaped.map((hole) => removeEscaping(template, hole));
  const parts = [unquote(template, quoted)?.edits, ...removals];
  return allOf(parts);
}
