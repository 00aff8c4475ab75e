import type * as ES from 'estree';
import { lastNameOf, unwrap, withCasts } from './ast.js';
import type { LibraryCall } from './file.js';
import { mayBeList } from './list-signs.js';
import type { Hole, Template } from './template.js';
import { spellingsOf } from './values/build.js';
import type { Evaluator } from './values/evaluator.js';
import { firstExposed, isAssembled } from './values/exposure.js';
import type { Piece, TextShape, Value } from './values/types.js';

const COMMAND_NAME = /(?:cmd|command|script|line)(?:str|string|text)?$/i;

const stringsIn = (value: Value): TextShape[] =>
  spellingsOf(value.filter(({ kind }) => kind === 'text' || kind === 'unknown'));

/** The outside text that a lone hole would run as shell code. */
export function runByLoneHole(template: Template, hole: Hole): Piece | undefined {
  if (!hole.isLone || !template.library.loneValueRuns) return undefined;
  const isList = !hole.value.mayBeArray && mayBeList(template, hole);
  return isList ? undefined : firstExposed(stringsIn(hole.value.shapes));
}

/** `$(x)` also binds options, so something has to show that `x` is text. */
function textGivenToTag(call: ES.CallExpression, argument: ES.Node, value: Value): TextShape[] {
  const isText =
    withCasts(call).parent?.type === 'AwaitExpression' ||
    COMMAND_NAME.test(lastNameOf(argument) ?? '');
  return stringsIn(isText ? value : value.filter(({ kind }) => kind === 'text'));
}

/** The outside text that a call such as `$(text)` or `sh(text)` would run as shell code. */
export function runByCall(
  { node, origin, library }: LibraryCall,
  evaluator: Evaluator,
): Piece | undefined {
  const [first] = node.arguments;
  if (!first || first.type === 'SpreadElement') return undefined;
  if (origin.role === 'run-text') {
    return firstExposed(stringsIn(evaluator.evaluate(first)).filter(isAssembled));
  }
  if (origin.role !== 'tag' || !library.runsStringArgument) return undefined;
  const inner = unwrap(first);
  const forwardsTemplate = node.arguments[1]?.type === 'SpreadElement';
  if (forwardsTemplate && inner.type === 'Identifier') return undefined;
  if (inner.type !== 'ArrayExpression') {
    return firstExposed(textGivenToTag(node, first, evaluator.evaluate(first)));
  }
  // The items stand for the template's own text.
  return firstExposed(
    inner.elements.flatMap((item) => (item ? stringsIn(evaluator.evaluate(item)) : [])),
  );
}
