// What becomes of a value on its way from its source.
import path from 'node:path';
import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Proof } from '../flow/conditions.js';
import { laterItemsOf } from '../flow/items.js';
import { definitionOf, nodeOf } from '../flow/source.js';
import type { Access, Source, Step } from '../flow/types.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { asReturned, mappedValue } from './call-results.js';
import { refineByType } from './checked-types.js';
import {
  arrayOf,
  exactText,
  NUMBER,
  REMOTELY_NULLISH,
  union,
  unknown,
  unreadValue,
} from './constructors.js';
import { annotatedValue, assertedValue } from './declared-types.js';
import type { Evaluation } from './evaluation.js';
import { valueOfGlobal } from './globals.js';
import {
  blameOn,
  itemsOf,
  keysOf,
  propertyOf,
  whenFalsy,
  whenPresent,
  whenTruthy,
} from './operations.js';
import type { Shape, Value } from './shapes.js';
import { hintIn, hintInName } from './input-sources.js';
import { asChecked, derivedFrom, mayTakeHint, withHint } from './text-sources.js';

/** Adds what the type checker and the names know of the value at a node. */
export function seenAt(node: ES.Node, value: Value): Value {
  const refined = refineByType(node, value);
  return refined.some(mayTakeHint) ? withHint(refined, hintIn(node)) : refined;
}

/** Adds to an array what the code puts into it later. */
export function withLaterItems(evaluation: Evaluation, value: Value, list: Source): Value {
  if (!value.some(({ kind }) => kind === 'array')) return value;
  const { flow } = evaluation.tags;
  const later = evaluation.valueOf(laterItemsOf(flow, list));
  if (later.length === 0 && !flow.changesTo(list).isReordered) return value;
  return value.map((shape) =>
    shape.kind === 'array' ? arrayOf(union([shape.items, later])) : shape,
  );
}

/** An anchored pattern, with nothing in it that matches a space or a sign of the shell. */
const WORD_PATTERN = /^\^(?:[\w+*?{},@-]|\\[dw./-]|\[(?:[\w.@/-]|\\[dw./-])+\])+\$$/;

/** The pattern with the choices of each group in a row, which keeps the characters that it allows. */
function withoutGroups(pattern: string): string {
  const flat = pattern.replace(/\((?:\?:|(?!\?))([^()]*)\)/g, (_, inner: string) =>
    inner.replaceAll('|', ''),
  );
  return flat === pattern ? flat : withoutGroups(flat);
}

function afterTest(evaluation: Evaluation, value: Value, { kind, against }: Proof): Value {
  const { flow } = evaluation.tags;
  switch (kind) {
    case 'truthy':
      return whenTruthy(value);
    case 'falsy':
      return whenFalsy(value);
    case 'present':
      return whenPresent(value);
    case 'number':
      return NUMBER;
    case 'matching': {
      const allowsOnlyWords = (node: ES.Node): boolean => {
        const found = definitionOf(flow, node);
        return !!found && 'regex' in found && WORD_PATTERN.test(withoutGroups(found.regex.pattern));
      };
      return against.every(allowsOnlyWords) ? asChecked(value) : value;
    }
    default: {
      const compared = against.flatMap((node) => flow.sourcesOf(node));
      const allowed =
        kind === 'equal'
          ? compared
          : compared.flatMap((list) => flow.itemsOf(list, list.start.node));
      const isSpelledOut =
        allowed.length > 0 && allowed.every((each) => nodeOf(each)?.type === 'Literal');
      if (!isSpelledOut) return value;
      const texts = evaluation.valueOf(allowed);
      const mayPass = (shape: Shape): boolean =>
        texts.some((text) => exactText(text) === exactText(shape));
      return union(
        value.map((shape) => (exactText(shape) === undefined ? texts : [shape].filter(mayPass))),
      );
    }
  }
}

/** An annotation says what is unknown. One that the compiler checked against a cast proves nothing. */
function asDeclared(evaluation: Evaluation, value: Value, annotated: ES.Node): Value {
  return value.flatMap((shape) => {
    if (shape.kind !== 'unknown' || shape.unread || shape.member) return shape;
    const declared = annotatedValue(evaluation.tags.flow, annotated, shape.node);
    if (declared.every(({ kind }) => kind === 'unknown')) return shape;
    return [...derivedFrom([shape], declared), ...(shape.isAsserted ? [shape] : [])];
  });
}

function afterAccess(value: Value, { key, node }: Access): Value {
  if (node.type === 'MemberExpression') return seenAt(node, value);
  return withHint(value, hintInName(key));
}

/** The flow layer has not found the member. Of a class or a module, nothing more is known here. */
function memberOutOfView(value: Value, { key, node }: Access, { start, last }: Source): Value {
  const isAsked = last?.before.isWhole && (start.kind === 'instance' || start.kind === 'module');
  return isAsked ? unknown(node) : propertyOf(value, key, node);
}

function afterImport(
  evaluation: Evaluation,
  value: Value,
  source: Source,
  file: SourceFile,
): Value {
  const isUnknown = value.some(({ kind }) => kind === 'unknown');
  const lost =
    isUnknown && evaluation.tags.losesWrapper(file)
      ? unreadValue(file.ast, path.basename(file.path))
      : [];
  return [...withLaterItems(evaluation, value, source), ...lost];
}

/** `source` is the one that ends in the step. */
export function afterStep(evaluation: Evaluation, value: Value, step: Step, source: Source): Value {
  if (value.length === 0) return value;
  switch (step.kind) {
    case 'read':
      return seenAt(step.node, blameOn(step.node, value));
    case 'found': {
      const { start } = step.holder;
      if (start.kind === 'module')
        return afterAccess(afterImport(evaluation, value, source, start.file), step);
      // The file that imports an object may add to the arrays in it.
      const isImported = fileOf(start.node) !== fileOf(step.node);
      return afterAccess(isImported ? withLaterItems(evaluation, value, source) : value, step);
    }
    case 'member':
      return afterAccess(
        valueOfGlobal(source, step.node) ?? memberOutOfView(value, step, source),
        step,
      );
    case 'tested':
      return afterTest(evaluation, value, step.proof);
    case 'given':
      // A default replaces undefined, but null gets past it.
      return [
        ...whenPresent(value),
        ...(value.some(({ kind }) => kind === 'unknown') ? REMOTELY_NULLISH : []),
      ];
    case 'cast':
      return assertedValue(evaluation.tags.flow, value, step.node.typeAnnotation);
    case 'declared':
      return withLaterItems(evaluation, asDeclared(evaluation, value, step.node), source);
    case 'returned':
      return seenAt(
        step.call.node,
        asReturned(evaluation.in(step.frame), value, step.call, step.owner),
      );
    case 'mapped':
      return mappedValue(evaluation.in(step.frame), value, step.call);
    case 'item':
      return itemsOf(value, step.node);
    case 'key':
      return keysOf(value, step.node);
    case 'flattened':
      return union(value.map((shape) => (shape.kind === 'array' ? shape.items : [shape])));
    case 'other-items':
      return [arrayOf(itemsOf(value, step.node))];
    default:
      return derivedFrom(value, unknown(step.node));
  }
}
