import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { FunctionNode } from '../javascript/nodes.js';
import type { TagFinder } from '../tags/tag-finder.js';
import type { Value } from './shapes.js';

/** The arguments of one call, each worked out on first use. Undefined where they are not known. */
export type Arguments = readonly (() => Value)[] | undefined;

/** What the parts of the evaluator need from the whole. */
export interface Evaluation {
  readonly tags: TagFinder;
  /** Names of functions whose result counts as constant. */
  readonly trusted: ReadonlySet<string>;
  /** The one call of a function that it evaluates in, if any. */
  readonly call: { owner: FunctionNode; given: Arguments } | undefined;
  evaluate(node: ES.Node): Value;
  /** Evaluates inside a function, as it is for one call. */
  within(owner: FunctionNode, given: Arguments): Evaluation;
  /** Runs `compute` once for a key, within the tracing limits. */
  trace(key: object, compute: () => Value, onCycle: Value): Value;
}

export function argumentsOf(evaluation: Evaluation, call: ES.CallExpression): Arguments {
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  return call.arguments.map((argument) => () => evaluation.evaluate(argument));
}
