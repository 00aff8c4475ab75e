import { createRequire } from 'node:module';
import type * as Levenshtein from 'fastest-levenshtein';

/** The right name that a wrong one abbreviates, goes on from or misspells, if there is one. */
export function nearestName(wrong: string, names: readonly string[]): string | undefined {
  const { distance }: typeof Levenshtein = createRequire(import.meta.url)('fastest-levenshtein');
  const given = wrong.toLowerCase();
  const slipsIn = (name: string): number => distance(given, name.toLowerCase());
  const startsAlike = (name: string): boolean =>
    given.length > 2 && (name.toLowerCase().startsWith(given) || given.startsWith(name));
  return names
    .filter((name) => startsAlike(name) || slipsIn(name) <= given.length / 3)
    .sort((a, b) => slipsIn(a) - slipsIn(b))[0];
}

/** A sentence to go after another, which offers the nearest name. Empty if none is near. */
export function didYouMean(wrong: string, names: readonly string[]): string {
  const name = nearestName(wrong, names);
  return name ? ` Did you mean '${name}'?` : '';
}
