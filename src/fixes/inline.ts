import type * as ES from 'estree';
import { rangeOf } from '../analysis/ast.js';
import type { Hole, Template } from '../analysis/template.js';
import type { Edit } from './edit.js';

/** It has text of its own, so that making a shell template of it leaves no lone hole. */
const isTemplateWithText = (node: ES.Node | undefined): node is ES.TemplateLiteral =>
  node?.type === 'TemplateLiteral' && node.quasis.some(({ value }) => value.raw !== '');

/** Puts the content of a JavaScript template in the place of the hole that holds it. */
export function inlineTemplate(
  { file, library }: Template,
  hole: Hole,
  inner: ES.Node | undefined,
): Edit[] | undefined {
  if (!isTemplateWithText(inner)) return undefined;
  const [start, end] = rangeOf(inner);
  const { text } = file.sourceCode;
  const hasComment = /\/[/*]/.test(
    text.slice(hole.range[0], start) + text.slice(end, hole.range[1]),
  );
  const changesEscapes =
    library.readsRawText && inner.quasis.some(({ value }) => value.raw !== value.cooked);
  if (hasComment || changesEscapes) return undefined;
  return [
    { range: [hole.range[0], start + 1], text: '' },
    { range: [end - 1, hole.range[1]], text: '' },
  ];
}

/** Turns $(`...`) into $`...`. */
export function callToTag({
  callee,
  arguments: [text, second],
  ...call
}: ES.CallExpression): Edit[] | undefined {
  if (!isTemplateWithText(text) || second) return undefined;
  return [
    { range: [rangeOf(callee)[1], rangeOf(text)[0]], text: '' },
    { range: [rangeOf(text)[1], rangeOf(call)[1]], text: '' },
  ];
}
