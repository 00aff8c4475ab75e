import type * as ES from 'estree';
import { contains, keyOf, unwrap } from './ast.js';
import type { FileAnalysis } from './file.js';
import { valueInHole, type Hole, type Template } from './template.js';
import { concat, fixed, spellingsOf } from './values/build.js';
import type { Evaluator } from './values/evaluator.js';
import { firstExposed } from './values/exposure.js';
import { withRawObjects } from './values/facts.js';
import type { Piece, Value } from './values/types.js';

/** Text that goes into a command verbatim, with the first part of it that a shell could run. */
export interface UnsafeRaw {
  /** The `raw()` call or `{ raw }` object, or the hole's expression where those stand elsewhere. */
  node: ES.Node;
  piece: Piece;
}

/** What a hole's surroundings add before and after raw text, as far as quoting goes. */
function surroundingsOf({ quoting, enclosure }: Hole): string {
  if (enclosure) return '`';
  return { none: '', double: '"', single: "'", 'ansi-c': "'" }[quoting];
}

function firstExposedIn(text: Value, around = ''): Piece | undefined {
  const spellings =
    around === '' ? spellingsOf(text) : concat([fixed(around), text, fixed(around)]);
  return firstExposed(spellings);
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
    if (!isHere && shape.node.type === 'CallExpression' && firstExposedIn(shape.inner)) return [];
    const piece = firstExposedIn(shape.inner, surroundingsOf(hole));
    return piece ? [{ node: isHere ? shape.node : hole.node, piece }] : [];
  });
}

/** The hole's value is this very call, so that its quotes decide what is safe. */
function isValueOfHole(file: FileAnalysis, call: ES.CallExpression): boolean {
  let node: ES.Node = call;
  while (node.parent && node.parent.type !== 'TemplateLiteral') node = node.parent;
  const tagged = node.parent?.parent;
  const template =
    tagged?.type === 'TaggedTemplateExpression' ? file.templateOf(tagged) : undefined;
  if (!template || template.hasInvalidEscape) return false;
  return file
    .evaluator()
    .evaluate(node)
    .some((shape) => shape.kind === 'raw' && shape.node === call);
}

/** Judges a `raw()` call that is not a hole's own value. */
export function unsafeRawCall(
  file: FileAnalysis,
  call: ES.CallExpression,
  evaluator: Evaluator,
): UnsafeRaw | undefined {
  const [argument] = call.arguments;
  const piece =
    argument && !isValueOfHole(file, call)
      ? firstExposedIn(evaluator.evaluate(argument))
      : undefined;
  return piece && { node: call, piece };
}

/** The `x` of `raw(x)` or `{ raw: x }`. */
export function rawOperandOf(node: ES.Node): ES.Node | undefined {
  const inner = unwrap(node);
  if (inner.type === 'CallExpression') return inner.arguments[0];
  const [entry] = inner.type === 'ObjectExpression' ? inner.properties : [];
  return entry?.type === 'Property' && keyOf(entry) === 'raw' ? entry.value : undefined;
}
