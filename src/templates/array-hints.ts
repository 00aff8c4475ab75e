// Signs that a value is an array, where tracing cannot tell. They only hold a fix or report back.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodesMatching } from '../javascript/find-nodes.js';
import {
  accessOn,
  asMethodCall,
  callOf,
  dottedNameOf,
  keyOf,
  nameOf,
  unwrap,
  withObject,
} from '../javascript/nodes.js';
import { readsOf, variableOf, type Variable } from '../javascript/scopes.js';
import { fileOf, sourceTextOf, type SourceFile } from '../javascript/source-file.js';
import { cachedFor } from '../memo.js';
import { isNamedLikeList } from './arguments.js';
import type { Hole } from './template.js';

const ARRAY_METHODS =
  'join|push|unshift|pop|shift|splice|map|flatMap|filter|forEach|some|every|reduce|sort';
const ARRAY_METHOD = new RegExp(`^(?:${ARRAY_METHODS})$`);

function isArrayUse(node: ES.Node): boolean {
  const { parent } = node;
  if (parent?.type === 'ForOfStatement' || parent?.type === 'SpreadElement')
    return parent.parent?.type !== 'ObjectExpression';
  if (parent?.type === 'CallExpression') return dottedNameOf(parent.callee) === 'Array.isArray';
  const access = accessOn(node);
  return !!access && !!callOf(access) && ARRAY_METHOD.test(keyOf(access) ?? '');
}

const isUsedAsArray = cachedFor((variable: Variable) => readsOf(variable).some(isArrayUse));

/** Each `object.key` on which the file calls an array's method. */
const arrayPathsIn = cachedFor((file: SourceFile): ReadonlySet<string | undefined> => {
  const calls = nodesMatching(file, new RegExp(`(?<=\\.)(?:${ARRAY_METHODS})\\(`, 'g'));
  const receivers = calls.flatMap((name) => asMethodCall(callOf(withObject(name)))?.receiver ?? []);
  return new Set(receivers.map(dottedNameOf));
});

function isArrayField(access: ES.MemberExpression): boolean {
  let body: ES.Node | undefined = access.parent;
  while (body && body.type !== 'ClassBody') body = body.parent;
  const field = body?.body.find(
    (member): member is ES.PropertyDefinition =>
      member.type === 'PropertyDefinition' && nameOf(member.key) === keyOf(access),
  );
  if (!field) return false;
  const type = field.typeAnnotation ? sourceTextOf(field.typeAnnotation) : '';
  return field.value?.type === 'ArrayExpression' || /\[|Array</.test(type);
}

/** The value is an array, or its name or use says so and nothing says otherwise. */
export function mayBeList({ value, node }: Hole): boolean {
  if (value.mayBeArray) return true;
  if (value.isPrimitive || value.isLiteral) return false;
  if (isNamedLikeList(node)) return true;
  const inner = unwrap(node);
  const variable = inner.type === 'Identifier' && variableOf(inner);
  if (variable) return isUsedAsArray(variable);
  if (inner.type !== 'MemberExpression') return false;
  const path = dottedNameOf(inner) ?? '';
  // Argument parsers keep the operands in `_`.
  if (path.endsWith('._') || arrayPathsIn(fileOf(inner)).has(path)) return true;
  return inner.object.type === 'ThisExpression' && isArrayField(inner);
}
