/** Bounds on the work done for one template or file. docs/limits.md explains each. */
export const LIMITS = {
  templateLength: 200_000,
  holes: 2_000,
  shellNesting: 100,
  unclosedTimesLength: 1_000_000,
  tracingDepth: 400,
  tracingSteps: 100_000,
  fileBytes: 1_000_000,
  importsInARow: 24,
  filesSearched: 100,
  parsedInPlace: 1_500,
  parserBytes: 1_000_000_000,
  parserSeconds: 60,
} as const;

/** Ends the analysis of one template or call. The message completes "was not checked: ...". */
export class LimitExceeded extends Error {}

export function catchLimit<T>(work: () => T): T | LimitExceeded {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitExceeded) return error;
    throw error;
  }
}
