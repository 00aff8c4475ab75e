interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The stored value for a key, computed on first use. */
export function remember<K, V extends NonNullable<unknown> | null>(
  store: Store<K, V>,
  key: K,
  compute: () => V,
): V {
  let value = store.get(key);
  if (value === undefined) {
    value = compute();
    store.set(key, value);
  }
  return value;
}

export function once<V extends NonNullable<unknown>>(compute: () => V): () => V {
  let value: V | undefined;
  return () => (value ??= compute());
}

/** Remembers a function's result for each object. An entry is dropped together with its object. */
export function cachedFor<K extends object, V extends NonNullable<unknown> | null>(
  compute: (key: K) => V,
): (key: K) => V {
  const results = new WeakMap<K, V>();
  // Not through `remember`, which would make a closure for each of very many calls.
  return (key) => {
    let value = results.get(key);
    if (value === undefined) results.set(key, (value = compute(key)));
    return value;
  };
}

/**
 * The same for a second key, such as a node in one lint. `onCycle` is the answer to a question that
 * comes up again while it is being worked out.
 */
export function cachedPer<Owner extends object, K, V extends NonNullable<unknown> | null>(
  compute: (owner: Owner, key: K) => V,
  onCycle?: V,
): (owner: Owner, key: K) => V {
  const resultsOf = cachedFor<Owner, Map<K, V>>(() => new Map());
  return (owner, key) => {
    const results = resultsOf(owner);
    return remember(results, key, () => {
      if (onCycle !== undefined) results.set(key, onCycle);
      return compute(owner, key);
    });
  };
}

/** Drops the entries that were used longest ago, once their sizes add up to more than `room`. */
export class SizedCache<K, V> {
  private readonly entries = new Map<K, { value: V; size: number }>();
  private used = 0;

  constructor(private readonly room: number) {}

  get(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  /** Gives an entry and drops it. */
  take(key: K): V | undefined {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    this.used -= entry?.size ?? 0;
    return entry?.value;
  }

  set(key: K, value: V, size = 1): void {
    this.used += size - (this.entries.get(key)?.size ?? 0);
    this.entries.set(key, { value, size });
    for (const [oldest, entry] of this.entries) {
      if (this.used <= this.room) return;
      this.entries.delete(oldest);
      this.used -= entry.size;
    }
  }
}
