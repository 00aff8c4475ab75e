import { createRequire } from 'node:module';
import type * as Levenshtein from 'fastest-levenshtein';

/** A sentence that offers the right name which is most like a wrong one. */
export function didYouMean(wrong: unknown, names: readonly string[]): string {
  const { closest }: typeof Levenshtein = createRequire(import.meta.url)('fastest-levenshtein');
  const given = String(wrong).toLowerCase();
  const longer = given.length > 2 && names.find((name) => name.toLowerCase().startsWith(given));
  return `Did you mean '${longer || closest(given, names)}'?`;
}
