import type { TSESTree as ES } from '@typescript-eslint/utils';
import { Traces } from '../flow/traces.js';
import type { Frame, Source } from '../flow/types.js';
import type { TagFinder } from '../tags/tag-finder.js';
import { union, unknown } from './constructors.js';
import type { Evaluation } from './evaluation.js';
import { CYCLE } from './operations.js';
import type { Value } from './shapes.js';
import { literalValue, valueAtStart } from './starts.js';
import { afterStep } from './steps.js';

/** Works out what an expression can be, without running anything. The flow layer finds its sources. */
export class Evaluator implements Evaluation {
  constructor(
    readonly tags: TagFinder,
    readonly trusted: ReadonlySet<string>,
    readonly frame: Frame | undefined = undefined,
    private readonly known = new Traces<Value>(tags.flow.stack, CYCLE),
    private readonly ofStarts = new Traces<Value>(tags.flow.stack, CYCLE),
  ) {}

  in(frame: Frame | undefined): Evaluator {
    const { tags, trusted, known, ofStarts } = this;
    return frame === this.frame ? this : new Evaluator(tags, trusted, frame, known, ofStarts);
  }

  evaluate(node: ES.Node): Value {
    if (node.type === 'Literal') return literalValue(node);
    return this.known.get(node, this.frame, () => {
      const value = this.valueOf(this.tags.flow.sourcesOf(node, this.frame));
      return value.length > 0 ? value : unknown(node);
    });
  }

  valueOf(sources: readonly Source[]): Value {
    return union(sources.map((source) => this.ofSource(source)));
  }

  private ofSource(source: Source): Value {
    const { start, last } = source;
    if (last) {
      return this.known.get(source, undefined, () =>
        afterStep(this, this.ofSource(last.before), last.step, source),
      );
    }
    const compute = (): Value => valueAtStart(this.in(start.frame), source);
    return start.kind === 'expression' || start.kind === 'rest'
      ? this.ofStarts.get(start.node, start.frame, compute)
      : compute();
  }
}
