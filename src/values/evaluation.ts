import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { TagFinder } from '../tags/tag-finder.js';
import type { Value } from './shapes.js';

/** What the parts of the evaluator need from the whole. */
export interface Evaluation {
  readonly tags: TagFinder;
  /** Names of functions whose result counts as constant. */
  readonly trusted: ReadonlySet<string>;
  evaluate(node: ES.Node): Value;
  /** Runs `compute` once for a key, within the tracing limits. */
  trace(key: object, compute: () => Value, onCycle: Value): Value;
}
