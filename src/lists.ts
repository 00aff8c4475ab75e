/** The item of a list that has exactly one. */
export const onlyItem = <T,>(list: readonly T[]): T | undefined =>
  list.length === 1 ? list[0] : undefined;

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
