import { LimitExceeded, LIMITS } from '../limits.js';

const NO_CYCLE = LIMITS.tracingDepth;

/** Bounds a recursive trace, remembers its results, and ends its cycles. */
export class RecursionGuard<Result extends object> {
  /** For a key that is being traced, its place on the stack. */
  private readonly results = new Map<object, Result | number>();
  private depth = 0;
  /** The outermost active key that a cycle has come back to. */
  private cycleStart: number = NO_CYCLE;
  private steps = 0;

  /** `subject` names what is traced in the report of a limit. */
  constructor(private readonly subject: string) {}

  trace(key: object, compute: () => Result, onCycle: Result): Result {
    const known = this.results.get(key);
    if (typeof known === 'object') return known;
    if (known !== undefined) {
      this.cycleStart = Math.min(this.cycleStart, known);
      return onCycle;
    }

    const { depth, cycleStart: outerCycleStart } = this;
    this.spend(depth);
    this.cycleStart = NO_CYCLE;
    this.results.set(key, this.depth++);
    let result: Result | undefined;
    try {
      return (result = compute());
    } finally {
      // A result from inside an open cycle lacks what the rest of the cycle adds.
      if (result && this.cycleStart >= depth) this.results.set(key, result);
      else this.results.delete(key);
      this.depth = depth;
      this.cycleStart = Math.min(outerCycleStart, this.cycleStart);
    }
  }

  private spend(depth: number): void {
    this.steps = depth === 0 ? 0 : this.steps + 1;
    if (depth >= LIMITS.tracingDepth) {
      throw new LimitExceeded(
        `${this.subject} is more than ${LIMITS.tracingDepth} steps from its source`,
      );
    }
    if (this.steps > LIMITS.tracingSteps) {
      throw new LimitExceeded(
        `${this.subject} takes more than ${LIMITS.tracingSteps} steps to trace`,
      );
    }
  }
}
