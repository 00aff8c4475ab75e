// Checks of what users configure. Each error names the key, and the nearest right spelling.
import { entryOf } from './lists.js';
import { didYouMean } from './nearest-name.js';

/** What a configured value has to be. */
export interface Expectation {
  /** Completes "must be ...". */
  words: string;
  accepts(value: unknown): boolean;
  /** The only right values, where they are few. */
  names?: readonly string[];
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const AN_OBJECT: Expectation = { words: 'an object', accepts: isRecord };

export const A_BOOLEAN: Expectation = {
  words: 'true or false',
  accepts: (value) => typeof value === 'boolean',
};

export const oneOf = (names: readonly string[]): Expectation => ({
  words: `one of ${names.join(', ')}`,
  accepts: (value) => names.some((name) => name === value),
  names,
});

export const listOf = (what: string, pattern: RegExp): Expectation => ({
  words: `an array of ${what}`,
  accepts: (value) =>
    Array.isArray(value) && value.every((item) => typeof item === 'string' && pattern.test(item)),
});

export function assertValue(path: string, value: unknown, expected: Expectation): void {
  const { words, accepts, names } = expected;
  if (accepts(value)) return;
  const hint = names && typeof value === 'string' ? didYouMean(value, names) : '';
  throw new TypeError(`${path} must be ${words}, but is ${JSON.stringify(value)}.${hint}`);
}

/** Checks an object whose keys are all optional. `noun` is what one key is, such as "a setting". */
export function assertKeys(
  path: string,
  given: unknown,
  noun: string,
  expectations: Readonly<Record<string, Expectation>>,
): asserts given is Record<string, unknown> {
  assertValue(path, given, AN_OBJECT);
  for (const [name, value] of Object.entries(given ?? {})) {
    const expected = entryOf(expectations, name);
    if (!expected) {
      const hint = didYouMean(name, Object.keys(expectations));
      throw new TypeError(`${path}.${name} is not ${noun}.${hint}`);
    }
    if (value !== undefined) assertValue(`${path}.${name}`, value, expected);
  }
}
