import { mayLookQuoted, mustFit } from '../../edits/versions-to-fit.js';
import { definitionOf } from '../../flow/source.js';
import { isNamedLike } from '../../javascript/name-hints.js';
import type { Trait } from '../../libraries/versions.js';
import { hasPipeSign } from '../../templates/runners.js';
import { isHarmedByQuotes, type Hole, type Template } from '../../templates/template.js';
import { hasQuoteSign, outline } from '../../values/outline.js';
import type { Piece } from '../../values/shapes.js';

export function needsLiteral({ value }: Hole): boolean {
  if (value.isRaw || value.isLiteral || value.needsNoQuotes) return false;
  return !value.isConstant || value.spellings.some(hasQuoteSign);
}

const mayHoldPipeSign = (template: Template): boolean =>
  hasPipeSign(template) || template.holes.some(({ value }) => !value.isConstant);

/** A fault of the library that free text can run into, and who has it. */
export interface Harm extends Trait {
  kind: 'pre-quoted' | 'pipe';
}

/** What can happen to the text without literal(), on some version in use. */
export function harmTo(template: Template, hole: Hole): Harm | undefined {
  const { trustsPreQuoted, misparsesEscapes } = template.library;
  if (hole.quoting !== 'none' && !isHarmedByQuotes(template, hole)) return undefined;
  if (trustsPreQuoted && mayLookQuoted(hole)) return { kind: 'pre-quoted', ...trustsPreQuoted };
  if (!misparsesEscapes || !mayHoldPipeSign(template)) return undefined;
  return { kind: 'pipe', ...misparsesEscapes };
}

function mayShow(piece: Piece, signs: RegExp): boolean {
  if (piece.kind === 'fixed') return signs.test(piece.text);
  return piece.kind !== 'inert' || signs.test(piece.sample);
}

/** Nothing in the source rules out that the value holds one of the signs. */
const mayHold = ({ value }: Hole, signs: RegExp): boolean =>
  value.spellings.some(({ pieces }) => pieces.some((piece) => mayShow(piece, signs)));

/**
 * The library's own parser knows no escapes. So the source has to rule out a backslash anywhere in
 * the command, and, where there is a `|`, any quote that the library would escape with one.
 */
function isProvenSafe(template: Template, wrapped: readonly Hole[]): boolean {
  const { script, holes } = template;
  if (script.text.includes('\\') || holes.some((hole) => mayHold(hole, /\\/))) return false;
  return (
    !hasPipeSign(template) ||
    !holes.some((hole) => mayHold(hole, wrapped.includes(hole) ? /"/ : /["']/))
  );
}

/** Before 0.20, `literal()` lets some text run that a bare hole delivers. */
export const isAtRiskInLiteral = (template: Template, holes: readonly Hole[]): boolean =>
  mustFit(template, template.library.misparsesEscapes) && !isProvenSafe(template, holes);

export const holdsQuoteAndPipe = ({ value }: Hole): boolean =>
  value.spellings.map(outline).some((text) => text.includes('"') && text.includes('|'));

/** An untraced value's name, or that of the function it comes from, says that it is quoted. */
export function isNamedLikeQuoted({ file }: Template, { node, value }: Hole): boolean {
  if (!value.shapes.some(({ kind }) => kind === 'unknown')) return false;
  const call = definitionOf(file.flow, node);
  return isNamedLike(call?.type === 'CallExpression' ? call.callee : node, 'quoted');
}
