// Answers about a function that later lints use too, for as long as no file that led to them has changed.
import { cachedFor } from '../memo.js';
import type { FileText } from './disk-files.js';
import type { DiskView } from './disk-view.js';
import type { Settings } from './settings.js';

/** What a lint has seen. It holds no tree, so that it keeps none in memory. */
interface Seen {
  settings: string;
  /** Undefined for a file that could not be read. */
  texts: Map<string, string | undefined>;
  /** The imports that led nowhere. */
  missing: Map<string, { specifier: string; from: string }>;
}

/** One kind of answer. An entry is dropped together with its node. */
export type Summaries<Value> = WeakMap<object, { value: Value; seen: Seen }>;

/** What the answers of one lint are based on. */
export class Basis {
  private readonly seen: Seen;
  /** The files whose imports have been added. Each of their functions would ask again. */
  private readonly walked = new Set<FileText>();

  constructor(
    private readonly disk: DiskView,
    settings: Settings,
    private readonly textOf: (file: string) => string | undefined,
  ) {
    this.seen = { settings: JSON.stringify(settings), texts: new Map(), missing: new Map() };
  }

  addFile(file: string): void {
    this.seen.texts.set(file, this.textOf(file));
  }

  addMissing(specifier: string, from: string): void {
    this.seen.missing.set(`${from} ${specifier}`, { specifier, from });
  }

  /** A file, all that it loads, and the imports among those that lead nowhere. */
  addLoadedWith(start: FileText): void {
    if (this.walked.has(start)) return;
    this.walked.add(start);
    for (const file of [start, ...this.disk.loadedWith(start)]) {
      this.addFile(file.path);
      for (const found of this.disk.importsOf(file))
        if (found.kind === 'unread') this.addMissing(found.specifier, file.path);
    }
  }

  /** `isUsable` is for an answer that holds nodes of other files, whose trees may have been dropped. */
  summary<Value>(
    known: Summaries<Value>,
    key: object,
    compute: () => Value,
    isUsable: (value: Value) => boolean = () => true,
  ): Value {
    const value = this.recall(known, key);
    return value !== undefined && isUsable(value) ? value : this.keep(known, key, compute());
  }

  recall<Value>(known: Summaries<Value>, key: object): Value | undefined {
    const entry = known.get(key);
    const isCurrent = entry && (entry.seen === this.seen || this.adopts(entry.seen));
    return isCurrent ? entry.value : undefined;
  }

  keep<Value>(known: Summaries<Value>, key: object, value: Value): Value {
    known.set(key, { value, seen: this.seen });
    return value;
  }

  private stillHolds({ settings, texts, missing }: Seen): boolean {
    const { resolver } = this.disk;
    return (
      settings === this.seen.settings &&
      [...texts].every(([file, text]) => this.textOf(file) === text) &&
      [...missing.values()].every(
        ({ specifier, from }) => resolver.resolve(specifier, from).kind === 'unread',
      )
    );
  }

  /** If all is as another lint saw it, what this one finds is based on that too. */
  private readonly adopts = cachedFor((other: Seen): boolean => {
    if (!this.stillHolds(other)) return false;
    other.texts.forEach((text, file) => this.seen.texts.set(file, text));
    other.missing.forEach((place, key) => this.seen.missing.set(key, place));
    return true;
  });
}
