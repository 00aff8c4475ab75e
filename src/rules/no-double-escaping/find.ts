import {
  ARGUMENT_LIST_OPTION,
  COMMAND_OPTION,
  OWN_SYNTAX_OPTION,
} from '../../programs/name-patterns.js';
import { HOLE } from '../../shell/types.js';
import { wholeArgumentOf } from '../../templates/arguments.js';
import {
  followsCommandOption,
  isPassedOn,
  REMOTE_PATH,
} from '../../templates/inner-shell-hints.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { isOpenPiece, spellingsOf, textsIn, withArraysOpened } from '../../values/constructors.js';
import { onlyTreatment } from '../../values/operations.js';
import { hasQuoteSign, outline } from '../../values/outline.js';
import type { ArrayShape, TextShape, TreatedPiece, Value } from '../../values/shapes.js';

function mayReachShell(argument: Argument): boolean {
  if (argument.script || argument.mayBeScript) return true;
  if (argument.isFreeText) return false;
  const { program, kind, isText, text } = argument;
  return (
    (kind !== 'program' && program.includes(HOLE)) ||
    (isText === true && isPassedOn(argument)) ||
    followsCommandOption(argument) ||
    REMOTE_PATH.test(text)
  );
}

/** Protection that the code adds to a value, and that no later reader takes off again. */
export type SpareProtection =
  { kind: 'escaping'; piece: TreatedPiece } | { kind: 'quotes'; text: TextShape };

const IN_QUOTES = /^(?:--?[\w-]+[= ])?(?:"[^"]+"|'[^']+')$/;

const hasAddedQuotes = (text: TextShape): boolean =>
  text.pieces.some(isOpenPiece) && IN_QUOTES.test(outline(text));

/** Among options, an item in quotes may be a phrase to search for. */
const itemsThatAreNoValues = ({ leaves }: ArrayShape): Value =>
  spellingsOf(leaves).some((item) => outline(item).startsWith('-')) ? [] : leaves;

/** A pattern, a query or JSON has quotes and backslashes of its own. */
function mayReadQuotes({ isFreeText, isProse, isText, option = '', field }: Argument): boolean {
  return !isFreeText && !isProse && (isText === true || OWN_SYNTAX_OPTION.test(field ?? option));
}

/** As `--include="*.js"`, where the quotes are a habit from the shell. */
function quotedOptionIn(value: Value): TextShape | undefined {
  return textsIn(withArraysOpened(value)).find((text) => {
    const [, name] = /^(--[\w-]+)=(?:"[^"]+"|'[^']+')$/.exec(outline(text)) ?? [];
    return (
      !!name &&
      !/search|query|data|json|expr|where|define/.test(name) &&
      !ARGUMENT_LIST_OPTION.test(name) &&
      !COMMAND_OPTION.test(name)
    );
  });
}

/** `JSON.stringify()` of a string, where prose goes, is there for its quotes. */
function jsonAsQuotes({ argument, value, quoting }: Hole): TreatedPiece | undefined {
  if (!argument?.isFreeText || !argument.isOneHole || quoting !== 'none') return undefined;
  const piece = onlyTreatment(value.spellings);
  return piece?.treatment === 'json' && piece.isOfString ? piece : undefined;
}

export function spareProtectionOf({ library }: Template, hole: Hole): SpareProtection | undefined {
  const { argument, value, word } = hole;
  const json = value.mayBeRaw ? undefined : jsonAsQuotes(hole);
  if (json) return { kind: 'escaping', piece: json };
  if (!value.handEscaping && !value.mayBeArray && !value.spellings.some(hasQuoteSign))
    return undefined;
  // A variable's value may be a command line for whatever reads it.
  const isArgument = argument !== undefined || word?.role === 'redirect';
  if (!isArgument || (hole.isLone && library.loneValueRuns) || hole.enclosure || value.mayBeRaw)
    return undefined;
  if (argument && mayReachShell(argument)) return undefined;

  const piece = value.handEscaping;
  const option =
    wholeArgumentOf(hole) && argument?.program !== 'echo' && quotedOptionIn(value.shapes);
  if (option && !piece) return { kind: 'quotes', text: option };
  if (argument && mayReadQuotes(argument) && !piece?.isLibraryQuote) return undefined;
  if (piece) return { kind: 'escaping', piece };
  // Glued to other text, the quotes may be part of what is being said.
  if (argument && !argument.isOneHole && !wholeArgumentOf(hole)) return undefined;
  const text = value.shapes
    .flatMap((shape) => (shape.kind === 'literal' ? shape.inner : [shape]))
    .flatMap((shape) => (shape.kind === 'array' ? itemsThatAreNoValues(shape) : [shape]))
    .filter((shape) => shape.kind === 'text')
    .find(hasAddedQuotes);
  return text && { kind: 'quotes', text };
}
