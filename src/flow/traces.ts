import { LimitExceeded, LIMITS } from '../limits.js';

interface Entry<Result> {
  /** Absent while it is being worked out. */
  result?: Result;
  /** The number of the earliest open trace that it depends on. */
  dependsOn: number;
}

const NOTHING_OPEN = Infinity;

/** The traces that are under way. Those that call each other share one, and so its limits. */
export class TraceStack {
  depth = 0;
  started = 0;
  dependsOn = NOTHING_OPEN;
  /** Each forgets a result that lacks what the rest of an open cycle adds. */
  readonly provisional: (() => void)[] = [];
  private steps = 0;
  /** The steps of the outermost search that is under way. */
  private searchSteps: number | undefined;

  /** The search should wind up, and take what it has not looked into for unknown. */
  get isSearchSpent(): boolean {
    const isLong = this.depth > 0 && this.steps > LIMITS.stepsIntoCalls;
    const isDeep = this.depth > LIMITS.depthIntoCalls;
    return isLong || isDeep || (this.searchSteps ?? 0) > LIMITS.searchSteps;
  }

  /** Runs a search for uses or callees, which could lead through the whole project. */
  search<Result>(work: () => Result): Result {
    if (this.searchSteps !== undefined) return work();
    this.searchSteps = 0;
    try {
      return work();
    } finally {
      this.searchSteps = undefined;
    }
  }

  /** Counts work towards the limit of the outermost trace. */
  spend(steps: number): void {
    this.steps = this.depth === 0 ? 0 : this.steps + steps;
    if (this.searchSteps !== undefined) this.searchSteps += steps;
    if (this.depth >= LIMITS.tracingDepth) {
      throw new LimitExceeded(
        `a value in it is more than ${LIMITS.tracingDepth} steps from its source`,
      );
    }
    if (this.steps > LIMITS.tracingSteps) {
      throw new LimitExceeded(
        `a value in it takes more than ${LIMITS.tracingSteps} steps to trace`,
      );
    }
  }
}

/**
 * Remembers the answers to one recursive question, and ends its cycles. Inside a cycle each answer
 * is worked out once and kept until the cycle closes, so no cycle costs more than its size.
 */
export class Traces<Result extends object> {
  private readonly byContext = new Map<object | undefined, Map<object, Entry<Result>>>();

  /**
   * `onCycle` stands for an answer inside its own working out. With `keepsAll`, an answer outlasts
   * the cycle that it was found in. That suits a search, which takes an open question for unknown code.
   */
  constructor(
    private readonly stack: TraceStack,
    private readonly onCycle: Result,
    private readonly keepsAll = false,
  ) {}

  has(key: object, context: object | undefined): boolean {
    return !!this.byContext.get(context)?.has(key);
  }

  get(key: object, context: object | undefined, compute: () => Result): Result {
    const { stack } = this;
    let entries = this.byContext.get(context);
    if (!entries) this.byContext.set(context, (entries = new Map()));
    const known = entries.get(key);
    if (known) {
      stack.dependsOn = Math.min(stack.dependsOn, known.dependsOn);
      return known.result ?? this.onCycle;
    }

    stack.spend(1);
    const number = stack.started++;
    const entry: Entry<Result> = { result: undefined, dependsOn: number };
    const outerDependsOn = stack.dependsOn;
    const outerProvisional = stack.provisional.length;
    entries.set(key, entry);
    stack.dependsOn = NOTHING_OPEN;
    stack.depth++;
    try {
      entry.result = compute();
      return entry.result;
    } finally {
      stack.depth--;
      if (entry.result && stack.dependsOn < number && !this.keepsAll) {
        entry.dependsOn = stack.dependsOn;
        stack.provisional.push(() => entries.delete(key));
      } else {
        while (stack.provisional.length > outerProvisional) stack.provisional.pop()?.();
        entry.dependsOn = NOTHING_OPEN;
        if (!entry.result) entries.delete(key);
      }
      stack.dependsOn = Math.min(outerDependsOn, entry.dependsOn);
    }
  }
}
