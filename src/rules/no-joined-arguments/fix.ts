import { stringLiteral, surroundOperand, type Edit } from '../../edits/edit.js';
import { canBecomeCommand, inlineTemplate } from '../../edits/inline-template.js';
import { removeDeclaration } from '../../edits/remove-declaration.js';
import { NEEDS_SHELL, toArray } from '../../edits/to-array.js';
import { reachesOnly } from '../../flow/onward.js';
import { onlyValueOf, meansTheSameAt } from '../../flow/variables.js';
import { fileOf, sourceTextOf } from '../../javascript/source-file.js';
import { wholeArgumentOf } from '../../templates/arguments.js';
import type { JoinedText } from '../../templates/joined-text.js';
import type { Hole, Template } from '../../templates/template.js';
import { rewritableOriginOf } from '../../templates/value-origin.js';
import { outline } from '../../values/outline.js';
import type { Shape } from '../../values/shapes.js';
import { isPlainPiece } from '../../values/text-sources.js';

/** An assignment in an array would be taken for the program. */
const canBeArray = (hole: Hole, { text }: JoinedText): boolean =>
  wholeArgumentOf(hole) !== undefined && !hole.value.mayBeArray && !/^\w+=/.test(outline(text));

/** Writes the string as an array: in the hole, or where it is made. */
export function asArray(template: Template, hole: Hole, joined: JoinedText): Edit[] | undefined {
  if (!canBeArray(hole, joined)) return undefined;
  // For one call of a helper, only the caller's own string is to change.
  const node = template.frame ? rewritableOriginOf(template, hole.node) : hole.node;
  return node && toArray(template, node, { splits: true });
}

/** Puts the text of a JavaScript template into the command, be it in the hole or in a variable. */
export function intoCommand(template: Template, hole: Hole): Edit[] | undefined {
  const { file, library, frame } = template;
  const { node } = hole;
  if (frame || !wholeArgumentOf(hole)) return undefined;
  const text = node.type === 'Identifier' ? onlyValueOf(node) : node;
  if (!canBecomeCommand(file, template, text)) return undefined;
  const fixed = text.quasis.map(({ value }) => value.raw).join('');
  // Only a whole shell reads every sign as the author meant it.
  if (library.lacks.size > 0 && NEEDS_SHELL.test(fixed)) return undefined;
  if (text === node) return inlineTemplate(template, hole, node);
  if (!text.expressions.every((each) => meansTheSameAt(node, each))) return undefined;
  return [
    ...(reachesOnly(file.flow, text, node) ? removeDeclaration(text) : []),
    { range: hole.range, text: sourceTextOf(text).slice(1, -1) },
  ];
}

/** A string in which single spaces part the words, and no other space is likely. */
const isPlainLine = (shape: Shape): boolean =>
  shape.kind === 'text' &&
  !shape.primitive &&
  shape.pieces.every((piece) => piece.kind === 'fixed' || isPlainPiece(piece)) &&
  /^\S+(?: \S+)*$/.test(outline(shape)) &&
  !NEEDS_SHELL.test(outline(shape));

/** Splits the string in the hole, if that suits all that any caller can pass. */
export function splitInHole(
  { file }: Template,
  hole: Hole,
  joined: JoinedText,
): Edit[] | undefined {
  if (fileOf(hole.node) !== file.source || !canBeArray(hole, joined)) return undefined;
  return file.evaluator().evaluate(hole.node).every(isPlainLine)
    ? surroundOperand(hole.node, '', `.split(${stringLiteral(file.source, ' ')})`)
    : undefined;
}
