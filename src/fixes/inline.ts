import type * as ES from 'estree';
import { rangeOf } from '../analysis/ast.js';
import type { FileAnalysis, LibraryCall } from '../analysis/file.js';
import type { LibraryUse } from '../analysis/tags/tag-finder.js';
import { TemplateText } from '../analysis/template-text.js';
import { valueInHole, type Hole, type Template } from '../analysis/template.js';
import { outline, type ValueFacts } from '../analysis/values/facts.js';
import type { TextShape } from '../analysis/values/types.js';
import { scanQuoting } from '../libraries/quoting.js';
import type { Edit } from './edit.js';

/** In a string it gives several words, none, or text that is already quoted. */
function countsOnShell({ spellings, handEscaping, mayBeArray }: ValueFacts): boolean {
  const isOneWord = (text: TextShape): boolean => !text.joined && /^[^\s"']+$/.test(outline(text));
  return mayBeArray || handEscaping !== undefined || !spellings.every(isOneWord);
}

/** A JavaScript template that makes a sound shell template: no lone value, and none in quotes. */
function canBecomeCommand(
  file: FileAnalysis,
  use: LibraryUse,
  node: ES.Node | undefined,
): node is ES.TemplateLiteral {
  if (node?.type !== 'TemplateLiteral' || node.quasis.every(({ value }) => value.raw === ''))
    return false;
  const { text, holeOffsets } = new TemplateText(file.sourceCode.text, node, false);
  const hasQuotedValue = scanQuoting(text, holeOffsets).some((quoting) => quoting !== 'none');
  return (
    !(hasQuotedValue && use.library.breaksQuotedValues) &&
    !node.expressions.some((each) => countsOnShell(valueInHole(each, use, file.evaluator())))
  );
}

/** Puts the content of a JavaScript template in the place of the hole that holds it. */
export function inlineTemplate(
  template: Template,
  hole: Hole,
  inner: ES.Node | undefined,
): Edit[] | undefined {
  const { file, library } = template;
  if (!canBecomeCommand(file, template, inner)) return undefined;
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
export function callToTag(file: FileAnalysis, call: LibraryCall): Edit[] | undefined {
  const { node, origin } = call;
  const [text, second] = node.arguments;
  if (origin.role !== 'tag' || second || !canBecomeCommand(file, call, text)) return undefined;
  const opener = file.sourceCode.getTokenAfter(node.callee, ({ value }) => value !== ')');
  // An optional call or type arguments come first.
  if (opener?.value !== '(') return undefined;
  return [
    { range: [rangeOf(opener)[0], rangeOf(text)[0]], text: '' },
    { range: [rangeOf(text)[1], rangeOf(node)[1]], text: '' },
  ];
}
