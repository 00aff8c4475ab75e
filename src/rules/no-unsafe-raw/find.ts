import type { TSESTree as ES } from '@typescript-eslint/utils';
import { contains } from '../../javascript/source-file.js';
import { templateOf, valueInHole } from '../../templates/analyze-template.js';
import type { Hole, Template } from '../../templates/template.js';
import { concat, fixed, spellingsOf } from '../../values/constructors.js';
import type { Evaluator } from '../../values/evaluator.js';
import type { FileAnalysis, LibraryCall } from '../../values/file-analysis.js';
import { withRawObjects } from '../../values/hole-value.js';
import { riskiestInjected } from '../../values/injected-text.js';
import { itemsOf } from '../../values/operations.js';
import type { Piece, Value } from '../../values/shapes.js';

/** Text that goes into a command verbatim, with the riskiest part of it that a shell could run. */
export interface UnsafeRaw {
  /** The `raw()` call or `{ raw }` object, or the hole's expression where those stand elsewhere. */
  node: ES.Node;
  piece: Piece;
}

/** What a hole's surroundings add before and after raw text, as far as quoting goes. */
function quoteAround({ quoting, enclosure }: Hole): string {
  if (enclosure) return '`';
  return { none: '', double: '"', single: "'", 'ansi-c': "'" }[quoting];
}

function riskiestInjectedIn(text: Value, around = ''): Piece | undefined {
  const spellings =
    around === '' ? spellingsOf(text) : concat([fixed(around), text, fixed(around)]);
  return riskiestInjected(spellings);
}

export function unsafeRawsIn(template: Template, hole: Hole, evaluator: Evaluator): UnsafeRaw[] {
  const { library } = template;
  const hasItems = hole.value.mayBeArray && library.hasRawItems;
  if (!hole.value.mayBeRaw && !hasItems) return [];
  const { shapes } = valueInHole(hole.node, template, evaluator);
  const items = shapes.flatMap((shape) => (hasItems && shape.kind === 'array' ? shape.leaves : []));
  return [...shapes, ...withRawObjects(items, library)].flatMap((shape) => {
    if (shape.kind !== 'raw') return [];
    const isHere = contains(hole.node, shape.node);
    // A call elsewhere that is unsafe in itself is reported where it stands.
    if (!isHere && shape.node.type === 'CallExpression' && riskiestInjectedIn(shape.inner))
      return [];
    const piece = riskiestInjectedIn(shape.inner, quoteAround(hole));
    return piece ? [{ node: isHere ? shape.node : hole.node, piece }] : [];
  });
}

/** The hole's value is this very call, so that its quotes decide what is safe. */
function isValueOfHole(file: FileAnalysis, call: ES.CallExpression): boolean {
  let node: ES.Node = call;
  while (node.parent && node.parent.type !== 'TemplateLiteral') node = node.parent;
  const tagged = node.parent?.parent;
  const template =
    tagged?.type === 'TaggedTemplateExpression' ? templateOf(file, tagged) : undefined;
  if (!template || template.hasInvalidEscape) return false;
  return file
    .evaluator()
    .evaluate(node)
    .flatMap((shape) =>
      shape.kind === 'array' && !template.library.hasRawItems ? shape.leaves : [shape],
    )
    .some((shape) => shape.kind === 'raw' && shape.node === call);
}

/** Judges a `raw()` call that is not a hole's own value. */
export function unsafeRawCall(
  file: FileAnalysis,
  { node, mappedList: list }: LibraryCall,
  evaluator: Evaluator,
): UnsafeRaw | undefined {
  const [argument] = node.arguments;
  if (!argument || isValueOfHole(file, node)) return undefined;
  const piece = riskiestInjectedIn(
    list ? itemsOf(evaluator.evaluate(list), list) : evaluator.evaluate(argument),
  );
  return piece && { node, piece };
}

/** A `raw()` or `literal()` that JavaScript or the library turns into a string. */
export function printedWrapperIn({ library }: Template, { value }: Hole): string | undefined {
  if (value.mayBeArray && library.hasRawItems) return undefined;
  const pieces = value.spellings.flatMap((text) => text.pieces);
  return (
    pieces.map((piece) => piece.kind === 'outside' && piece.printedWrapper).find(Boolean) ||
    undefined
  );
}
