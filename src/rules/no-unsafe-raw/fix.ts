import type { TSESTree as ES } from '@typescript-eslint/utils';
import { keepOnly, surround, type Edit } from '../../edits/edit.js';
import { inlineTemplate } from '../../edits/inline-template.js';
import { keyOf, unwrap } from '../../javascript/nodes.js';
import type { Hole, Template } from '../../templates/template.js';
import { isAssembled } from '../../values/injected-text.js';
import { outline } from '../../values/outline.js';
import type { UnsafeRaw } from './find.js';

/** The `x` of `raw(x)` or `{ raw: x }`. */
function rawOperandOf(node: ES.Node): ES.Node | undefined {
  const inner = unwrap(node);
  if (inner.type === 'CallExpression') return inner.arguments[0];
  const [entry] = inner.type === 'ObjectExpression' ? inner.properties : [];
  return entry?.type === 'Property' && keyOf(entry) === 'raw' ? entry.value : undefined;
}

/** The text that is made raw in the hole itself. */
function operandIn(
  { origin, library }: Template,
  hole: Hole,
  { node }: UnsafeRaw,
): ES.Node | undefined {
  return node === unwrap(hole.node) && origin.role !== 'raw-tag' && !library.quotesNothing
    ? rawOperandOf(node)
    : undefined;
}

/** Passes raw text as an ordinary value, where it looks like one argument. */
export function rawToValue(template: Template, hole: Hole, raw: UnsafeRaw): Edit[] | undefined {
  const operand = operandIn(template, hole, raw);
  const isOneValue =
    !hole.isLone &&
    hole.quoting === 'none' &&
    !hole.value.spellings.some((text) => isAssembled(text) || text.joined);
  return operand && isOneValue ? keepOnly(raw.node, operand) : undefined;
}

/** Moves the text of a raw JavaScript template into the command. */
export const rawToCommand = (template: Template, hole: Hole, raw: UnsafeRaw): Edit[] | undefined =>
  inlineTemplate(template, hole, operandIn(template, hole, raw));

/** Double quotes, which cmd.exe reads too. They would not keep another sign from being read. */
export const quoteConstant = ({ range, value }: Hole): Edit[] | undefined =>
  value.spellings.some((text) => /["'`$\\*]/.test(outline(text)))
    ? undefined
    : surround(range, '"', '"');
