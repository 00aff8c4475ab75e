import type { TSESTree as ES } from '@typescript-eslint/utils';
import { countCommentsIn, fileOf } from '../javascript/source-file.js';
import { scanQuoting } from '../libraries/quoting.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import { valueInHole } from '../templates/analyze-template.js';
import { TemplateText } from '../templates/template-text.js';
import type { Hole, Template } from '../templates/template.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { HoleValue } from '../values/hole-value.js';
import { outline } from '../values/outline.js';
import type { TextShape } from '../values/shapes.js';
import type { Edit } from './edit.js';

/** The risk of any rewrite after which the library quotes a value. */
export const MAY_BE_SEVERAL = 'A value may be meant as several arguments, or as shell code.';

/** In a string it gives several words, none, or text that is already quoted. */
function countsOnShell({ spellings, handEscaping, mayBeArray }: HoleValue): boolean {
  const isOneWord = (text: TextShape): boolean => !text.joined && /^[^\s"']+$/.test(outline(text));
  return mayBeArray || handEscaping !== undefined || !spellings.every(isOneWord);
}

/** A JavaScript template that makes a sound shell template: no lone value, and none in quotes. */
export function canBecomeCommand(
  file: FileAnalysis,
  use: LibraryUse,
  node: ES.Node | undefined,
): node is ES.TemplateLiteral {
  if (node?.type !== 'TemplateLiteral' || node.quasis.every(({ value }) => value.raw === ''))
    return false;
  const { text, holeOffsets } = new TemplateText(fileOf(node).text, node, false);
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
  const [start, end] = inner.range;
  const hasComment = countCommentsIn(inner, hole.range) > countCommentsIn(inner);
  const changesEscapes =
    library.readsRawText && inner.quasis.some(({ value }) => value.raw !== value.cooked);
  if (hasComment || changesEscapes) return undefined;
  return [
    { range: [hole.range[0], start + 1], text: '' },
    { range: [end - 1, hole.range[1]], text: '' },
  ];
}
