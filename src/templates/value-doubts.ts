// Signs that an unknown value is no plain string. They only hold a fix or a report back.
import { placesLike } from '../flow/places.js';
import { nodeOf } from '../flow/source.js';
import type { Flow, Source, Use } from '../flow/types.js';
import { isNamedLike } from '../javascript/name-hints.js';
import { callOf, dottedNameOf, isCall, keyOf } from '../javascript/nodes.js';
import { variableOf, type Variable } from '../javascript/scopes.js';
import { fileOf } from '../javascript/source-file.js';
import { cachedFor, remember } from '../memo.js';
import type { Hole, Template } from './template.js';

const ONLY_ON_ARRAYS =
  'join push unshift pop shift splice map flatMap filter forEach some every reduce sort'.split(' ');

function treatsAsArray({ kind, by, name = '', inside }: Use): boolean {
  if (inside.length > 0) return false;
  if (kind === 'member') return ONLY_ON_ARRAYS.includes(name) && !!callOf(by);
  if (by.type === 'SpreadElement') return by.parent.type !== 'ObjectExpression';
  return (
    by.type === 'ForOfStatement' ||
    (by.type === 'CallExpression' && dottedNameOf(by.callee) === 'Array.isArray')
  );
}

const usedAsArrayIn = cachedFor<Flow, Map<Variable | string, boolean>>(() => new Map());

/** The value is an array, or its name or its other uses say so and nothing says otherwise. */
export function mayBeList({ file: { flow } }: Template, { value, node }: Hole): boolean {
  if (value.mayBeArray) return true;
  if (value.isPrimitive || value.isLiteral) return false;
  // Argument parsers keep the operands in `_`.
  if (isNamedLike(node, 'list') || (node.type === 'MemberExpression' && keyOf(node) === '_'))
    return true;
  const key =
    (node.type === 'Identifier' && variableOf(node)) ||
    `${fileOf(node).path} ${dottedNameOf(node)}`;
  return remember(usedAsArrayIn(flow), key, () =>
    placesLike(node).some((place) => flow.usesOf(place).some(treatsAsArray)),
  );
}

/** The value may be a wrapper that the file made elsewhere, which prints as [object Object]. */
export const mayBeUntracedLiteral = ({ file }: Template, { value }: Hole): boolean =>
  value.shapes.some(({ kind }) => kind === 'unknown') && file.tags.losesWrapper(file.source);

/** The value may be a command, its result or a promise, of which the library makes other text than a string does. */
export function mayBeResult({ file, frame, library }: Template, { node, value }: Hole): boolean {
  if (value.isPrimitive) return false;
  if (file.tags.isProcess(node)) return true;
  const mayGiveOne = (source: Source): boolean => {
    const made = nodeOf(source);
    return isCall(made) || made?.type === 'TaggedTemplateExpression';
  };
  return (
    !!library.convertsObjects &&
    (isNamedLike(node, 'result') || file.flow.sourcesOf(node, frame).some(mayGiveOne))
  );
}
