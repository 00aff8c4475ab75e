/** Every bound on the work for one template or file. docs/limits.md explains those that users meet. */
export const LIMITS = {
  // Past these, a template or file is named as not checked.
  templateLength: 200_000,
  holes: 2_000,
  shellNesting: 100,
  unclosedTimesLength: 1_000_000,
  tracingDepth: 600,
  tracingSteps: 100_000,
  /** Nodes that one pass over a function visits for one variable. */
  passSteps: 1_000_000,
  fileBytes: 1_000_000,
  parsedInPlace: 1_500,
  parserBytes: 1_000_000_000,
  parserSeconds: 60,
  /** Rounds of fixes that may bring no end nearer. ESLint gives up after as many in all. */
  fixRounds: 10,

  // Past these, a value is unknown, and so an answer is not complete.
  importsInARow: 24,
  /** Calls inside each other, in which a function is followed for that call alone. */
  callDepth: 3,
  /** Objects, arrays and promises inside each other, through which a value is followed forwards. */
  containerDepth: 5,
  /** Places that one value is followed to. */
  places: 50_000,
  /** Different ways in which one value gets to one place, such as by that many calls. */
  waysToOnePlace: 32,
  /** Steps of one search for uses or callees. After them, it takes any further call for unknown code. */
  searchSteps: 1_000,
  /** The same for the whole trace of one value, and for its depth. */
  stepsIntoCalls: 5_000,
  depthIntoCalls: 300,
  /** Sources that are kept of one expression, once those steps are spent. */
  sourcesWhenSpent: 32,
  /** Templates that one parameter of a helper is followed to. */
  templatesOfParameter: 20,
  /** Names of types in a row. Types may refer to each other without end. */
  typeNames: 4,
  /** Operators and variables in a test of the platform. */
  conditionDepth: 8,
  /** Functions that are searched for a command. Past them, the first is taken to reach one. */
  functionsSearched: 100,
  /** Imported files that are searched for a shell, or for switches such as errexit. */
  filesSearched: 100,

  // Past these, text is summarised: what it is made of stays known, its exact spelling does not.
  spellings: 48,
  combinations: 16,
  pieces: 128,
  textLength: 8_000,
  elements: 128,

  // Past these, what is dropped is worked out again when it is needed.
  /** Characters of source whose syntax trees are kept between lints. */
  treesKept: 3_000_000,
  /** Characters of source that are kept as text. */
  textsKept: 32_000_000,
  /** Files that the command has parsed before their turn. */
  parsedAhead: 8,
  /** Parsed commands that are kept, and the length of the longest. */
  scriptsKept: 500,
  keptScriptLength: 1_000,
} as const;

/** Ends the analysis of one template or call. The message completes "was not checked: ...". */
export class LimitExceeded extends Error {}

export function catchLimit<T>(work: () => T): T | LimitExceeded {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitExceeded) return error;
    if (error instanceof RangeError)
      return new LimitExceeded('the code around it nests too deeply');
    throw error;
  }
}

/** For a question on the side, whose answer is not worth a notice. */
export function unlessPastLimit<T>(work: () => T): T | undefined {
  const result = catchLimit(work);
  return result instanceof LimitExceeded ? undefined : result;
}
