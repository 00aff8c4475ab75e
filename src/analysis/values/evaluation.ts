import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import type { TagFinder } from '../tags/tag-finder.js';
import type { Value } from './types.js';

/** What the parts of the evaluator need from the whole. */
export interface Evaluation {
  readonly sourceCode: SourceCode;
  readonly tags: TagFinder;
  /** Names of functions whose result counts as constant. */
  readonly trusted: ReadonlySet<string>;
  evaluate(node: ES.Node): Value;
  /** Runs `compute` once for a key, within the tracing limits. */
  trace(key: object, compute: () => Value, onCycle: Value): Value;
}
