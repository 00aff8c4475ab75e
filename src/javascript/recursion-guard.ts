import { LimitExceeded, LIMITS } from '../limits.js';

/** `cycleStart` is the outermost active key that a cycle has come back to, or else this. */
const NO_CYCLE: number = LIMITS.tracingDepth;

/** Bounds a recursive trace, remembers its results, and ends its cycles. */
export class RecursionGuard<Result extends object> {
  /** For a key that is being traced, its place on the stack. */
  private readonly results = new Map<object, Result | number>();

  /** `subject` names what is traced in the report of a limit. */
  constructor(
    private readonly subject: string,
    private readonly stack = { depth: 0, steps: 0, cycleStart: NO_CYCLE },
  ) {}

  /** A guard with results of its own, within the same limits. */
  fork(): RecursionGuard<Result> {
    return new RecursionGuard(this.subject, this.stack);
  }

  trace(key: object, compute: () => Result, onCycle: Result): Result {
    const known = this.results.get(key);
    if (typeof known === 'object') return known;
    if (known !== undefined) {
      this.stack.cycleStart = Math.min(this.stack.cycleStart, known);
      return onCycle;
    }

    const { depth, cycleStart: outerCycleStart } = this.stack;
    this.spend(depth);
    this.stack.cycleStart = NO_CYCLE;
    this.results.set(key, this.stack.depth++);
    let result: Result | undefined;
    try {
      return (result = compute());
    } finally {
      // A result from inside an open cycle lacks what the rest of the cycle adds.
      if (result && this.stack.cycleStart >= depth) this.results.set(key, result);
      else this.results.delete(key);
      this.stack.depth = depth;
      this.stack.cycleStart = Math.min(outerCycleStart, this.stack.cycleStart);
    }
  }

  private spend(depth: number): void {
    this.stack.steps = depth === 0 ? 0 : this.stack.steps + 1;
    if (depth >= LIMITS.tracingDepth) {
      throw new LimitExceeded(
        `${this.subject} is more than ${LIMITS.tracingDepth} steps from its source`,
      );
    }
    if (this.stack.steps > LIMITS.tracingSteps) {
      throw new LimitExceeded(
        `${this.subject} takes more than ${LIMITS.tracingSteps} steps to trace`,
      );
    }
  }
}
