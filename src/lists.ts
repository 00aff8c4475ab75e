/** The item of a list that has exactly one. */
export const onlyItem = <T>(list: readonly T[]): T | undefined =>
  list.length === 1 ? list[0] : undefined;

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

/** Index of the first of the ascending `offsets` that is not before `position`. */
export function firstFrom(offsets: readonly number[], position: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] ?? Infinity) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Looks a name up in a table whose keys each list several, with spaces between them. */
export function rowFor<T>(
  table: Readonly<Record<string, T>>,
  name: string | undefined,
): T | undefined {
  return Object.entries(table).find(([names]) => names.split(' ').includes(name ?? ''))?.[1];
}

/** Looks a name from the user up in a table, without finding `constructor` and its kin. */
export function entryOf<T>(
  table: Readonly<Record<string, T>> | undefined,
  key: string,
): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The same table as a map, with an entry for each name. */
export const byName = <T>(table: Readonly<Record<string, T>>): ReadonlyMap<string, T> =>
  new Map(
    Object.entries(table).flatMap(([names, row]) =>
      names.split(' ').map((name): [string, T] => [name, row]),
    ),
  );

/** The items that have one key, for each key in the order that it first comes. */
export function groupsOf<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => unknown,
): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
