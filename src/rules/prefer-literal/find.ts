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
