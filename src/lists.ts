/** The item of a list that has exactly one. */
export const onlyItem = <T>(list: readonly T[]): T | undefined =>
  list.length === 1 ? list[0] : undefined;

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

/** The first thing that `find` gives for an item. No later item is looked at. */
export function firstFound<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined | false,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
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

/** One of the ascending `offsets` lies in the range. */
export const hasOffsetIn = (
  offsets: readonly number[],
  range: readonly [number, number],
): boolean => (offsets[firstFrom(offsets, range[0])] ?? Infinity) < range[1];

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

/** The items that have each key, in the order that the keys first come. */
export function groupedBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const groupsOf = <Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => unknown,
): [Item, ...Item[]][] => [...groupedBy(items, keyOf).values()];

/** Of the items that have one key, the first. */
export const distinctBy = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] =>
  groupsOf(items, keyOf).map(([first]) => first);
