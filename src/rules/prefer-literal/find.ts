import { definitionOf } from '../../flow/source.js';
import { lastNameOf } from '../../javascript/nodes.js';
import type { Trait } from '../../libraries/versions.js';
import { HOLE } from '../../shell/types.js';
import { hasPipeSign } from '../../templates/runners.js';
import { isHarmedByQuotes, type Hole, type Template } from '../../templates/template.js';
import { hasQuoteSign, outline } from '../../values/outline.js';

export function needsLiteral({ value }: Hole): boolean {
  if (value.isRaw || value.isLiteral || value.needsNoQuotes) return false;
  return !value.isConstant || value.spellings.some(hasQuoteSign);
}

const MAY_BE_PRE_QUOTED = new RegExp(`^(?:${HOLE}|["'${HOLE}].*["'${HOLE}])$`, 's');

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
  if (
    trustsPreQuoted &&
    hole.value.spellings.some((each) => MAY_BE_PRE_QUOTED.test(outline(each)))
  ) {
    return { kind: 'pre-quoted', ...trustsPreQuoted };
  }
  if (!misparsesEscapes || !mayHoldPipeSign(template)) return undefined;
  return { kind: 'pipe', ...misparsesEscapes };
}

export const holdsQuoteAndPipe = ({ value }: Hole): boolean =>
  value.spellings.map(outline).some((text) => text.includes('"') && text.includes('|'));

const QUOTING_NAME = /^(?:esc|q|shq)$|quot|escap/i;

const OTHER_LANGUAGE = /html|xml|markdown|json|regex|ur[il]|unquot|unescap/i;

/** An untraced value's name, or that of the function it comes from, says that it is quoted. */
export function isNamedLikeQuoted({ file }: Template, { node, value }: Hole): boolean {
  if (!value.shapes.some(({ kind }) => kind === 'unknown')) return false;
  const call = definitionOf(file.flow, node);
  const name = lastNameOf(call?.type === 'CallExpression' ? call.callee : node) ?? '';
  return QUOTING_NAME.test(name) && !OTHER_LANGUAGE.test(name);
}
