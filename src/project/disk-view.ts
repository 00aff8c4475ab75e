import { cachedFor, remember } from '../memo.js';
import { readImported, type FileText } from './disk-files.js';
import { Packages } from './packages.js';
import { Resolver, type Resolution } from './resolver.js';

const SPECIFIER = /\b(?:from|import|require|use)\s*\(?\s*['"]([^'"\s]+)['"]/g;

const specifiersIn = cachedFor(({ text }: FileText) => [
  ...new Set(Array.from(text.matchAll(SPECIFIER), ([, specifier = '']) => specifier)),
]);

/** The disk as one lint sees it, or one run of the command. Each path is looked at once. */
export class DiskView {
  readonly packages: Packages;
  readonly resolver: Resolver;
  private readonly texts = new Map<string, FileText | null>();

  constructor(
    readonly cwd: string,
    private readonly readSource = readImported,
  ) {
    this.packages = new Packages(cwd);
    this.resolver = new Resolver(this.packages);
  }

  read(file: string): FileText | undefined {
    return remember(this.texts, file, () => this.readSource(file) ?? null) ?? undefined;
  }

  /** Where the imports of a file lead. They are found in its text, without a parse. */
  *importsOf(file: FileText): Generator<Resolution> {
    for (const specifier of specifiersIn(file)) yield this.resolver.resolve(specifier, file.path);
  }

  /** The project's files that loading one loads, nearest first. */
  *loadedWith(start: FileText): Generator<FileText> {
    const seen = new Set([start.path]);
    const queue = [start];
    for (const from of queue) {
      for (const found of this.importsOf(from)) {
        const file = found.kind === 'path' && !seen.has(found.path) && this.read(found.path);
        if (!file) continue;
        seen.add(file.path);
        queue.push(file);
        yield file;
      }
    }
  }
}
