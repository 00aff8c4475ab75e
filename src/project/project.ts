import path from 'node:path';
import type { Write } from '../javascript/bindings.js';
import { exportsOf } from '../javascript/module-exports.js';
import { parseFile } from '../javascript/parse-file.js';
import type { SourceFile } from '../javascript/source-file.js';
import { libraryExports } from '../libraries/specifier.js';
import { LIMITS } from '../limits.js';
import { firstOf } from '../lists.js';
import { cachedPer, remember, SizedCache } from '../memo.js';
import type { FileText } from './disk-files.js';
import type { DiskView } from './disk-view.js';
import type { BrokenConfig } from './manifest.js';
import type { Settings } from './settings.js';
import { Basis } from './summaries.js';

/** What an import, or one export of a file, turns out to be. */
export type Imported =
  | { kind: 'file'; file: SourceFile }
  | { kind: 'export'; writes: readonly Write[]; file: SourceFile }
  /** Packages are not read. `from` is the file that passes its exports on. */
  | { kind: 'package'; specifier: string; from?: SourceFile }
  /** The project's own code, but missing, unparsable, too large or too far away. */
  | { kind: 'unread'; specifier: string; broken?: BrokenConfig };

/** An entry is dropped when the trees outgrow their room, which counts characters of source. */
const trees = new SizedCache<FileText, SourceFile | null>(LIMITS.treesKept);

function treeOf(file: FileText): SourceFile | null {
  const known = trees.get(file);
  if (known !== undefined) return known;
  const parsed = parseFile(file.path, file.text);
  const tree = 'ast' in parsed ? parsed : null;
  trees.set(file, tree, file.text.length);
  return tree;
}

/** Which `export *` of a file seemed to have a name, so that a barrel is searched only once. */
const starByName = new WeakMap<FileText, ReadonlyMap<string, string>>();

const EXPORT_LIST =
  /\bexport\s+(?:(?:async|const|let|var|function\*?|class|enum|type)\s+)*(?:[\w$]+|\{[^}]*)/g;

/** The words of a file's export statements, found without a parse. */
const wordsExportedBy = (text: string): string[] =>
  text
    .match(EXPORT_LIST)
    ?.join(' ')
    .match(/[\w$]+/g) ?? [];

const passedOnBy = (from: SourceFile, module: Imported): Imported =>
  module.kind === 'package' ? { ...module, from } : module;

const mayExport = ({ text }: FileText, name: string): boolean =>
  text.includes(name) || /\bexport\s*\*|\bexports\b/.test(text);

const matches = cachedPer(({ text }: FileText, pattern: string): boolean =>
  new RegExp(pattern).test(text),
);

/** The files that one lint sees. Imports are followed forwards, and only on demand. */
export class Project {
  /** The first broken config that kept an import from being followed. */
  broken: BrokenConfig | undefined;
  private readonly files = new Map<string, SourceFile | null>();
  private readonly nearest = new Map<SourceFile, FileText[]>();
  /** How many imports lie between the linted file and each other. */
  private readonly distances = new Map<string, number>();

  /** What this lint has seen of other files, so that later ones can tell whether its summaries still hold. */
  readonly basis: Basis;

  constructor(
    readonly disk: DiskView,
    readonly settings: Settings,
  ) {
    this.basis = new Basis(
      disk,
      settings,
      (file) => (this.files.get(file) ?? disk.read(file))?.text,
    );
  }

  /** The linted text stands for its file, which may be out of date on disk. */
  addLinted(file: SourceFile): void {
    this.files.set(file.path, file);
  }

  /** The tree of a text, where other files may share it, as it is the one on disk and exports something. */
  sharedTreeOf({ path: file, text }: FileText): SourceFile | null {
    const saved = /\bexports?\b/.test(text) && this.disk.read(file);
    return saved && saved.text === text ? treeOf(saved) : null;
  }

  exportOf(file: SourceFile, name: string): Imported {
    const found = this.findExport(file, name, new Set());
    if (found) return found;
    const { whole, isCommonJs } = exportsOf(file);
    if (whole.length === 0) {
      return isCommonJs && name === 'default'
        ? { kind: 'file', file }
        : { kind: 'unread', specifier: path.basename(file.path) };
    }
    if (name === 'default') return { kind: 'export', writes: whole, file };
    const writes = whole.map((write): Write => ({
      ...write,
      path: [{ kind: 'key', key: name, pattern: write.target }],
    }));
    return { kind: 'export', writes, file };
  }

  /** Of the nearest files that one loads, those whose text matches a pattern. */
  importedMentioning(start: SourceFile, pattern: RegExp): SourceFile[] {
    const nearest = remember(this.nearest, start, () =>
      firstOf(this.disk.loadedWith(start), LIMITS.filesSearched),
    );
    return nearest
      .filter((file) => matches(file, pattern.source))
      .flatMap((file) => this.parsed(file.path) ?? []);
  }

  /** The tree is the one that this lint uses for its file. Another may have taken its place. */
  uses(file: SourceFile): boolean {
    return this.parsed(file.path) === file;
  }

  private parsed(file: string): SourceFile | null {
    return remember(this.files, file, () => {
      const text = this.disk.read(file);
      return text ? treeOf(text) : null;
    });
  }

  moduleAt(specifier: string, from: SourceFile): Imported {
    const found = this.disk.resolver.resolve(specifier, from.path);
    if (found.kind === 'unread') {
      this.broken ??= found.broken;
      this.basis.addMissing(specifier, from.path);
    }
    if (found.kind !== 'path') return found;
    const distance = remember(
      this.distances,
      found.path,
      () => (this.distances.get(from.path) ?? 0) + 1,
    );
    const file = distance <= LIMITS.importsInARow && this.parsed(found.path);
    this.basis.addFile(found.path);
    return file ? { kind: 'file', file } : { kind: 'unread', specifier };
  }

  private findExport(file: SourceFile, name: string, seen: Set<SourceFile>): Imported | undefined {
    const { named, stars } = exportsOf(file);
    const writes = named.get(name);
    if (writes) return { kind: 'export', writes, file };
    if (name === 'default' || seen.has(file)) return undefined;
    seen.add(file);

    let fallback: Imported | undefined;
    for (const specifier of this.starsThatMayExport(file, stars, name)) {
      const module = this.moduleAt(specifier, file);
      const found =
        module.kind === 'file'
          ? this.findExport(module.file, name, seen)
          : passedOnBy(file, module);
      if (found?.kind === 'export') return found;
      if (found?.kind === 'package' && libraryExports(found.specifier, name)) return found;
      if (fallback?.kind !== 'unread') fallback = found ?? fallback;
    }
    return fallback;
  }

  /** The likeliest comes first, so that a name is found in a large barrel at once. */
  private *starsThatMayExport(
    file: SourceFile,
    stars: readonly string[],
    name: string,
  ): Generator<string> {
    const textOf = (specifier: string): FileText | undefined => {
      const target = this.disk.resolver.resolve(specifier, file.path);
      if (target.kind !== 'path') return undefined;
      return this.files.get(target.path) ?? this.disk.read(target.path);
    };
    const hints = remember(starByName, this.disk.read(file.path) ?? file, () => {
      const entries = stars.flatMap((specifier) =>
        wordsExportedBy(textOf(specifier)?.text ?? '').map((word): [string, string] => [
          word,
          specifier,
        ]),
      );
      return new Map(entries.reverse());
    });
    const hint = hints.get(name);
    if (hint) yield hint;
    for (const specifier of stars) {
      const text = textOf(specifier);
      if (!text || mayExport(text, name)) yield specifier;
    }
  }
}
