import type { TSESTree as ES } from '@typescript-eslint/utils';
import { sourceTextOf } from '../javascript/source-file.js';
import { keptOffsets } from '../shell/segments.js';
import type { Segment, Span } from '../shell/types.js';
import { holesIn } from '../templates/arguments.js';
import { mayBeMisparsed } from '../templates/runners.js';
import type { Hole, Template } from '../templates/template.js';
import { mayBeList, mayBeResult, mayBeUntracedLiteral } from '../templates/value-doubts.js';
import { keepOnly, stringLiteral, surroundOperand, type Edit } from './edit.js';
import { mayBeSaferInQuotes, mayGainPipeSign, mayLookQuoted } from './versions-to-fit.js';

/** A stretch of command text: a whole word, or a pair of quotes with what they hold. */
export interface Stretch extends Span {
  segments: readonly Segment[];
}

export interface Nesting {
  /** The function to pass the nested template to. */
  wrapper?: string;
  /** Whether a value must be kept from printing as "undefined". */
  needsDefault: (hole: Hole) => boolean;
}

/** The hole's expression, when it is a plain call of `literal()`. */
function literalCallIn({ file }: Template, { node }: Hole): ES.CallExpression | undefined {
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined;
  return file.libraryCallOf(node)?.origin.role === 'literal' ? node : undefined;
}

/** Adds `?? ''`. Undefined when the language version has no such operator. */
export function withDefault(
  { file }: Template,
  node: ES.Node,
  before = '',
  after = '',
): Edit[] | undefined {
  if (!file.hasNullishOperator) return undefined;
  return surroundOperand(node, before, ` ?? ${stringLiteral(file.source, '')}${after}`);
}

/** Edits after which JavaScript prints the value as the library would, if there are such. */
function asPrintable(template: Template, hole: Hole, nesting: Nesting): Edit[] | undefined {
  const { value } = hole;
  const call = literalCallIn(template, hole);
  if (call?.arguments[0]) return keepOnly(call, call.arguments[0]);
  if (value.mayBeRaw || value.mayBeLiteral || mayBeList(template, hole)) return undefined;
  if (mayBeUntracedLiteral(template, hole) || mayBeResult(template, hole)) return undefined;
  const { nullish } = template.library;
  // A string would print what the library rejects.
  if (nullish !== 'empty') return nullish === 'throws' && value.mayBeNullish ? undefined : [];
  return nesting.needsDefault(hole) ? withDefault(template, hole.node) : [];
}

/** The text would, for many values, start and end with a quote, and be taken as already quoted. */
function invitesShortcut(template: Template, { segments }: Stretch): boolean {
  const [first] = segments;
  const last = segments.at(-1);
  const edges = [
    first?.kind === 'text' && first.value.at(0),
    last?.kind === 'text' && last.value.at(-1),
  ];
  const fixed = edges.filter((edge) => typeof edge === 'string');
  // Two values have to bring the quotes, which matters only where the word works as it is.
  if (fixed.length === 0)
    return mayBeSaferInQuotes(template) && holesIn(template.holes, segments).some(mayLookQuoted);
  return !!template.library.trustsPreQuoted && fixed.every((edge) => `"'`.includes(edge));
}

/** An apostrophe in the text would become `'\''`, which the library's own parser garbles. */
function tripsOwnParser(template: Template, { segments }: Stretch): boolean {
  if (!template.library.misparsesEscapes) return false;
  const hasApostrophe = segments.some((each) => each.kind === 'text' && each.value.includes("'"));
  const word = holesIn(template.holes, segments)[0]?.word;
  return hasApostrophe && (mayBeMisparsed(template, word?.command) || mayGainPipeSign(template));
}

/**
 * Turns a stretch into one hole that holds a JavaScript template. The holes' own source stays in
 * place, with its comments. Undefined when the program would receive something else.
 */
export function nest(template: Template, stretch: Stretch, nesting: Nesting): Edit[] | undefined {
  const { text } = template;
  const [literalCall] = holesIn(template.holes, stretch.segments).flatMap(
    (hole) => literalCallIn(template, hole) ?? [],
  );
  const wrapper = nesting.wrapper ?? (literalCall && sourceTextOf(literalCall.callee));
  const isAtRisk = invitesShortcut(template, stretch) || tripsOwnParser(template, stretch);
  if (wrapper === undefined && isAtRisk) return undefined;

  const edits: Edit[] = [];
  const [start, end] = text.rangeOf(stretch);
  let position = start;
  let opening = wrapper === undefined ? '${`' : `\${${wrapper}(\``;
  let kept: number[] = [];
  for (const segment of stretch.segments) {
    if (segment.kind === 'text') {
      kept = kept.concat(keptOffsets(segment));
      continue;
    }
    const hole = segment.kind === 'hole' ? template.holes[segment.index] : undefined;
    const printable = hole && asPrintable(template, hole, nesting);
    if (!printable) return undefined;
    edits.push(
      { range: [position, hole.range[0]], text: opening + text.spell(kept) },
      ...printable,
    );
    [position, opening, kept] = [hole.range[1], '', []];
  }
  const closing = wrapper === undefined ? '`}' : '`)}';
  return [...edits, { range: [position, end], text: opening + text.spell(kept) + closing }];
}
