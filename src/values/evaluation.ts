import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Frame, Source } from '../flow/types.js';
import type { TagFinder } from '../tags/tag-finder.js';
import type { Value } from './shapes.js';

/** What the parts of the evaluator need from the whole. */
export interface Evaluation {
  readonly tags: TagFinder;
  /** Names of functions whose result counts as constant. */
  readonly trusted: ReadonlySet<string>;
  /** The call of a function that it evaluates in, if any. */
  readonly frame: Frame | undefined;
  evaluate(node: ES.Node): Value;
  valueOf(sources: readonly Source[]): Value;
  in(frame: Frame | undefined): Evaluation;
}
