import type { TSESTree as ES } from '@typescript-eslint/utils';
import { returnsOf } from '../javascript/functions.js';
import { asMethodCall, isFunction, literalText } from '../javascript/nodes.js';
import { countCommentsIn, offsetAfter, sourceTextOf } from '../javascript/source-file.js';
import { onlyItem } from '../lists.js';
import { isFlag } from '../templates/joined-text.js';
import { escapeTemplateText } from '../templates/template-text.js';
import type { Template } from '../templates/template.js';
import { rewritableOriginOf } from '../templates/value-origin.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { isFalsy, isLikely } from '../values/operations.js';
import type { Shape } from '../values/shapes.js';
import {
  allOf,
  insertAt,
  keepOnly,
  replaceNode,
  stringLiteral,
  surround,
  type Edit,
} from './edit.js';

/** Quotes, operators and patterns, which mean nothing in an array. */
export const NEEDS_SHELL = /["'\\|&;<>$*~]/;

/** Fixed text, or an expression. */
type Part = string | ES.Node;

const isString = (node: ES.Node): boolean =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');

function isNothing(node: ES.Node): boolean {
  if (node.type === 'Literal') return node.raw === 'null' || node.raw === 'false';
  if (node.type === 'UnaryExpression')
    return node.operator === 'void' && node.argument.type === 'Literal';
  return node.type === 'Identifier' && node.name === 'undefined';
}

/** The parts of a string that is written out, or undefined for any other expression. */
function partsOf(node: ES.Node): Part[] | undefined {
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap(({ value }, index) => [
      value.cooked ?? '',
      ...node.expressions.slice(index, index + 1),
    ]);
  }
  if (isString(node)) return [literalText(node) ?? ''];
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const [left, right] = [partsOf(node.left), partsOf(node.right)];
  return (left ?? right) && [...(left ?? [node.left]), ...(right ?? [node.right])];
}

function splitAtSpaces(parts: readonly Part[]): Part[][] {
  const words: Part[][] = [[]];
  for (const part of parts) {
    const pieces = typeof part === 'string' ? part.split(/\s+/) : [part];
    pieces.forEach((piece, index) => {
      if (index > 0) words.push([]);
      if (piece !== '') words.at(-1)?.push(piece);
    });
  }
  return words.filter((word) => word.length > 0);
}

/** As an item of its own it would be spread, rejected or dropped, where a string prints it. */
function needsConversion(file: FileAnalysis, node: ES.Node): boolean {
  const isConverted = (shape: Shape): boolean =>
    shape.kind === 'text' ? shape.primitive === 'boolean' : shape.kind !== 'unknown';
  return file.evaluator().evaluate(node).filter(isLikely).some(isConverted);
}

function itemSource(file: FileAnalysis, word: readonly Part[]): string {
  if (word.every((part) => typeof part === 'string')) {
    return stringLiteral(file.source, word.join(''));
  }
  const [only, second] = word;
  const isLone = typeof only === 'object' && !second && only.type !== 'SequenceExpression';
  if (isLone && !needsConversion(file, only)) return sourceTextOf(only);
  const sources = word.map((part) =>
    typeof part === 'string' ? escapeTemplateText(part) : `\${${sourceTextOf(part)}}`,
  );
  return `\`${sources.join('')}\``;
}

/** How to turn a hole's strings into arrays. */
export interface Listing {
  /** Split strings at white space, and follow a value that only commands get. */
  splits: boolean;
}

function stringToArray(file: FileAnalysis, node: ES.Node, how: Listing): Edit[] | undefined {
  const parts = partsOf(node);
  if (!parts) {
    const canStay = how.splits
      ? node.type === 'ArrayExpression'
      : !file.evaluator().evaluate(node).filter(isLikely).some(isFalsy);
    return canStay ? [] : undefined;
  }
  if (parts.every((part) => part === '')) return [replaceNode(node, '[]')];
  if (!how.splits) return surround(node.range, '[', ']');
  const hasSyntax = parts.some((part) => typeof part === 'string' && NEEDS_SHELL.test(part));
  if (hasSyntax || countCommentsIn(node) > 0) return undefined;
  const items = splitAtSpaces(parts).map((word) => itemSource(file, word));
  return [replaceNode(node, `[${items.join(', ')}]`)];
}

/** Turns `test && value` into `test ? value : []`. */
function andToConditional(node: ES.LogicalExpression): Edit[] | undefined {
  const operator = offsetAfter(node.left);
  const isOperand =
    node.parent.type === 'LogicalExpression' || node.parent.type === 'BinaryExpression';
  if (isOperand) return undefined;
  return [{ range: [operator, operator + 2], text: '?' }, insertAt(node.range[1], ' : []')];
}

/** The items of ``names.map((name) => `--only ${name}`)`` are several words each, so it becomes a `flatMap`. */
function splitItems(file: FileAnalysis, list: ES.Node): Edit[] | undefined {
  const method = asMethodCall(list);
  const [callback] = method?.name === 'map' ? method.node.arguments : [];
  const item = callback && isFunction(callback) && onlyItem(returnsOf(callback));
  const [[first] = [], second] = item ? splitAtSpaces(partsOf(item) ?? []) : [];
  if (!method || !item || !second || typeof first !== 'string' || !isFlag(first)) return [];
  const { callee } = method.node;
  if (callee.type !== 'MemberExpression' || callee.computed) return undefined;
  return allOf([
    [replaceNode(callee.property, 'flatMap')],
    stringToArray(file, item, { splits: true }),
  ]);
}

/** Makes an expression give an array of arguments: an empty one where it gave nothing. */
export function toArray(template: Template, node: ES.Node, how: Listing): Edit[] | undefined {
  const convert = (inner: ES.Node): Edit[] | undefined => toArray(template, inner, how);

  if (isNothing(node)) return [replaceNode(node, '[]')];
  if (node.type === 'ConditionalExpression') {
    return allOf([convert(node.consequent), convert(node.alternate)]);
  }
  if (node.type === 'LogicalExpression' && node.operator === '&&') {
    return allOf([convert(node.right), andToConditional(node)]);
  }
  const origin = how.splits && rewritableOriginOf(template, node);
  if (origin) return convert(origin);
  const method = asMethodCall(node);
  const joinsWords =
    method?.name === 'join' && /^ +$/.test(literalText(method.node.arguments[0]) ?? '');
  if (how.splits && joinsWords)
    return allOf([keepOnly(node, method.receiver), splitItems(template.file, method.receiver)]);
  return stringToArray(template.file, node, how);
}
