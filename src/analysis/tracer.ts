import { LimitExceeded, LIMITS } from '../limits.js';

/** Bounds a recursive trace, remembers its results, and ends its cycles. */
export class Tracer<Result extends NonNullable<unknown>> {
  private readonly results = new Map<object, Result>();
  /** The keys being traced, each with its place on the stack. */
  private readonly active = new Map<object, number>();
  /** The outermost active key that a cycle has come back to. */
  private cycleStart = Infinity;
  private steps = 0;

  /** `subject` names what is traced in the report of a limit. */
  constructor(private readonly subject: string) {}

  trace(key: object, compute: () => Result, onCycle: Result): Result {
    const known = this.results.get(key);
    if (known) return known;
    const place = this.active.get(key);
    if (place !== undefined) {
      this.cycleStart = Math.min(this.cycleStart, place);
      return onCycle;
    }

    const depth = this.active.size;
    this.spend(depth);
    const outerCycleStart = this.cycleStart;
    this.cycleStart = Infinity;
    this.active.set(key, depth);
    try {
      const result = compute();
      // A result from inside an open cycle lacks what the rest of the cycle adds.
      if (this.cycleStart >= depth) this.results.set(key, result);
      return result;
    } finally {
      this.active.delete(key);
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
