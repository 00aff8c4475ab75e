// The value that an expression makes by itself: a literal, an operator, a call of unknown code.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { elementsOf, firstItemsOf } from '../flow/items.js';
import { entriesOf } from '../flow/members.js';
import type { Source } from '../flow/types.js';
import { dottedNameOf, nameOf } from '../javascript/nodes.js';
import { callResult } from './call-results.js';
import {
  add,
  arrayOf,
  BOOLEAN,
  concat,
  CONSTANT,
  fixed,
  inert,
  NULLISH,
  NUMBER,
  primitive,
  REMOTELY_NULLISH,
  spellingsOf,
  unknown,
  unreadValue,
} from './constructors.js';
import type { Evaluation } from './evaluation.js';
import { valueOfGlobal } from './globals.js';
import type { ObjectShape, Shape, Value } from './shapes.js';
import { hintInHandler } from './input-sources.js';
import { seenAt, withLaterItems } from './steps.js';
import { withHint } from './text-sources.js';

const COMPARISON = /^(?:[!=]==?|[<>]=?|in|instanceof)$/;

export function literalValue({ value }: ES.Literal): Value {
  if (typeof value === 'string') return fixed(value);
  if (value instanceof RegExp) return CONSTANT;
  return value === null || value === undefined ? NULLISH : primitive(value);
}

function ofTemplate(
  evaluation: Evaluation,
  { quasis, expressions }: ES.TemplateLiteral,
  form: 'cooked' | 'raw',
): Value {
  const parts: Value[] = [];
  quasis.forEach(({ value }, index) => {
    const text = value[form];
    const expression = expressions[index];
    if (text) parts.push(fixed(text));
    if (expression) parts.push(evaluation.evaluate(expression));
  });
  return concat(parts);
}

/** Walks `a + b + c` in a loop, as such chains can be long. */
function ofSum(evaluation: Evaluation, node: ES.BinaryExpression): Value {
  const terms: ES.Node[] = [];
  let left: ES.Node = node;
  for (; left.type === 'BinaryExpression' && left.operator === '+'; left = left.left) {
    terms.push(left.right);
  }
  return terms.reduceRight(
    (sum, term) => add(sum, evaluation.evaluate(term)),
    evaluation.evaluate(left),
  );
}

function memberOf(evaluation: Evaluation, holder: Source): ObjectShape['member'] {
  return (key, node) =>
    evaluation.valueOf(evaluation.tags.flow.membersOf(holder, { key, node, site: node }));
}

function ofArray(evaluation: Evaluation, list: Source): Value {
  const { flow } = evaluation.tags;
  const items = evaluation.valueOf(firstItemsOf(flow, list) ?? []);
  const elements = elementsOf(flow, list)?.map(({ node, frame }) =>
    evaluation.in(frame).evaluate(node),
  );
  return withLaterItems(evaluation, [arrayOf(items, elements)], list);
}

function ofExpression(evaluation: Evaluation, source: Source): Value {
  const { node } = source.start;
  switch (node.type) {
    case 'Literal':
      return literalValue(node);
    case 'TemplateLiteral':
      return ofTemplate(evaluation, node, 'cooked');
    case 'TaggedTemplateExpression':
      return dottedNameOf(node.tag) === 'String.raw'
        ? ofTemplate(evaluation, node.quasi, 'raw')
        : unknown(node);
    case 'Identifier':
      return valueOfGlobal(source, node) ?? unknown(node);
    case 'CallExpression':
      return withLaterItems(
        evaluation,
        withRawWrites(evaluation, callResult(evaluation, node, source), source),
        source,
      );
    case 'ArrayExpression':
      return ofArray(evaluation, source);
    case 'ObjectExpression': {
      const keys = (): (string | undefined)[] =>
        entriesOf(evaluation.tags.flow, source).map(({ key }) => key);
      return [{ kind: 'object', node, member: memberOf(evaluation, source), keys }];
    }
    case 'TSEnumDeclaration': {
      const keys = (): (string | undefined)[] =>
        (node.body ?? node).members.map(({ id }) => nameOf(id));
      return [{ kind: 'object', node, member: memberOf(evaluation, source), keys }];
    }
    case 'BinaryExpression':
      if (node.operator === '+') return ofSum(evaluation, node);
      return COMPARISON.test(node.operator) ? BOOLEAN : NUMBER;
    case 'AssignmentExpression':
      return node.operator === '+='
        ? add(evaluation.evaluate(node.left), evaluation.evaluate(node.right))
        : NUMBER;
    case 'UnaryExpression':
      if (node.operator === 'void') return NULLISH;
      if (node.operator === 'typeof') return inert('string');
      return node.operator === '!' || node.operator === 'delete' ? BOOLEAN : NUMBER;
    case 'UpdateExpression':
      return NUMBER;
    default:
      return unknown(node);
  }
}

/** Adds what `wrapper.raw = text` makes of a wrapper, as a library runs that text. */
function withRawWrites(evaluation: Evaluation, value: Value, source: Source): Value {
  if (!value.some(({ kind }) => kind === 'raw')) return value;
  const writes = evaluation.tags.flow.changesTo(source).assigned.filter(({ key }) => key === 'raw');
  const written = writes.map(({ target, value: { node, frame } }): Shape => ({
    kind: 'raw',
    inner: spellingsOf(evaluation.in(frame).evaluate(node)),
    node: target.parent ?? target,
  }));
  return [...value, ...written];
}

export function valueAtStart(evaluation: Evaluation, source: Source): Value {
  const { start } = source;
  const { node } = start;
  switch (start.kind) {
    case 'expression':
      return seenAt(node, ofExpression(evaluation, source));
    case 'rest':
      return ofArray(evaluation, source);
    case 'parameter':
      return withHint(unknown(node), hintInHandler(start.owner));
    case 'index':
      return NUMBER;
    case 'undefined':
      return start.isUnlikely ? REMOTELY_NULLISH : NULLISH;
    case 'unread':
      return unreadValue(node, start.specifier);
    case 'instance':
    case 'module':
      return [{ kind: 'unknown', node, member: memberOf(evaluation, source) }];
    default:
      return unknown(node);
  }
}
