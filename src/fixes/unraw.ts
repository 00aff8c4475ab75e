import type * as ES from 'estree';
import { unwrap } from '../analysis/ast.js';
import { rawOperandOf, type UnsafeRaw } from '../analysis/raw-text.js';
import type { Hole, Template } from '../analysis/template.js';
import { isAssembled } from '../analysis/values/exposure.js';
import { keepOnly, type Edit } from './edit.js';
import { inlineTemplate } from './inline.js';

/** The text that is made raw in the hole itself. */
function operandIn({ origin }: Template, hole: Hole, { node }: UnsafeRaw): ES.Node | undefined {
  return node === unwrap(hole.node) && origin.role !== 'raw-tag' ? rawOperandOf(node) : undefined;
}

/** Passes raw text as an ordinary value, where it looks like one argument. */
export function rawToValue(template: Template, hole: Hole, raw: UnsafeRaw): Edit[] | undefined {
  const operand = operandIn(template, hole, raw);
  const isOneValue =
    !hole.isLone &&
    hole.quoting === 'none' &&
    !hole.value.spellings.some((text) => isAssembled(text) || text.joined);
  return operand && isOneValue ? keepOnly(template.file.sourceCode, raw.node, operand) : undefined;
}

/** Moves the text of a raw JavaScript template into the command. */
export const rawToCommand = (template: Template, hole: Hole, raw: UnsafeRaw): Edit[] | undefined =>
  inlineTemplate(template, hole, operandIn(template, hole, raw));
