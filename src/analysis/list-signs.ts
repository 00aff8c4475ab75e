// Signs that a value is an array, where tracing cannot tell. They only hold a fix or report back.
import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import { remember } from '../memo.js';
import { isNamedLikeList } from './arguments.js';
import {
  accessOn,
  asMethodCall,
  callOf,
  dottedNameOf,
  keyOf,
  nameOf,
  unwrap,
  withObject,
} from './ast.js';
import { readsOf, variableOf } from './scopes.js';
import { nodesMatching } from './search.js';
import type { Hole, Template } from './template.js';
import { annotatedValue } from './values/declared-types.js';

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

const usedAsArray = new WeakMap<object, boolean>();

function isUsedAsArray(sourceCode: SourceCode, node: ES.Identifier): boolean {
  const variable = variableOf(sourceCode, node);
  return !!variable && remember(usedAsArray, variable, () => readsOf(variable).some(isArrayUse));
}

const arrayPaths = new WeakMap<ES.Program, ReadonlySet<string | undefined>>();

/** Each `object.key` on which the file calls an array's method. */
function arrayPathsIn(sourceCode: SourceCode): ReadonlySet<string | undefined> {
  return remember(arrayPaths, sourceCode.ast, () => {
    const calls = nodesMatching(sourceCode, new RegExp(`(?<=\\.)(?:${ARRAY_METHODS})\\(`, 'g'));
    const receivers = calls.flatMap(
      (name) => asMethodCall(callOf(withObject(name)))?.receiver ?? [],
    );
    return new Set(receivers.map(dottedNameOf));
  });
}

function isArrayField({ file }: Template, access: ES.MemberExpression): boolean {
  let body = access.parent;
  while (body && body.type !== 'ClassBody') body = body.parent;
  const field = body?.body.find(
    (member): member is ES.PropertyDefinition =>
      member.type === 'PropertyDefinition' && nameOf(member.key) === keyOf(access),
  );
  if (!field) return false;
  return (
    field.value?.type === 'ArrayExpression' ||
    annotatedValue(file.sourceCode, field, access).some(({ kind }) => kind === 'array')
  );
}

/** The value is an array, or its name or use says so and nothing says otherwise. */
export function mayBeList(template: Template, { value, node }: Hole): boolean {
  if (value.mayBeArray) return true;
  if (value.isPrimitive || value.isLiteral) return false;
  if (isNamedLikeList(node)) return true;
  const inner = unwrap(node);
  if (inner.type === 'Identifier') return isUsedAsArray(template.file.sourceCode, inner);
  if (inner.type !== 'MemberExpression') return false;
  const path = dottedNameOf(inner) ?? '';
  // Argument parsers keep the operands in `_`.
  if (path.endsWith('._') || arrayPathsIn(template.file.sourceCode).has(path)) return true;
  return inner.object.type === 'ThisExpression' && isArrayField(template, inner);
}
