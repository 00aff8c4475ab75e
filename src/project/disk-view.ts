import { cachedFor, remember } from '../memo.js';
import { readImported, type FileText } from './disk-files.js';
import type { Overlay } from './native-resolver.js';
import { Packages } from './packages.js';
import { Resolver, type Resolution } from './resolver.js';

/** Only a path may hold a space, so that prose such as `from "a b"` is not looked up. */
const SPECIFIER =
  /\b(?:from|import|require|use)\s*(?:\(\s*)?(?:(?:\/\*[^*]*\*\/|\/\/[^\n]*\n)\s*)?(['"`])([^'"`\s]+|[^'"`\s/]*\/[^'"`\n]*)\1/g;

const specifiersIn = cachedFor(({ text }: FileText) => [
  ...new Set(Array.from(text.matchAll(SPECIFIER), ([, , specifier = '']) => specifier)),
]);

/** The disk as one lint sees it, or one run of the command. Each path is looked at once. */
export class DiskView {
  readonly packages: Packages;
  readonly resolver: Resolver;
  private readonly imports = new WeakMap<FileText, readonly Resolution[]>();
  private readonly texts = new Map<string, FileText | null>();

  constructor(
    readonly cwd: string,
    private readonly readSource = readImported,
    overlay?: Overlay,
  ) {
    this.packages = new Packages(cwd);
    this.resolver = new Resolver(this.packages, overlay);
  }

  read(file: string): FileText | undefined {
    return remember(this.texts, file, () => this.readSource(file) ?? null) ?? undefined;
  }

  /** Where the imports of a file lead. They are found in its text, without a parse. */
  importsOf(file: FileText): readonly Resolution[] {
    return remember(this.imports, file, () =>
      specifiersIn(file).map((specifier) => this.resolver.resolve(specifier, file.path)),
    );
  }

  /** The project's own files that one imports. */
  pathsImportedBy(file: string): string[] {
    const text = this.read(file);
    return text
      ? this.importsOf(text).flatMap((found) => (found.kind === 'path' ? found.path : []))
      : [];
  }

  /** An import of the file, or of one that it loads, is lost for a broken config. */
  losesImport(start: FileText): boolean {
    if (!this.resolver.hasMetBroken) return false;
    const imports = [start, ...this.loadedWith(start)].flatMap((file) => this.importsOf(file));
    return imports.some((found) => found.kind === 'unread' && found.broken);
  }

  /** The project's files that loading one loads, nearest first, without the paths in `skipped`. */
  *loadedWith(start: FileText, skipped?: ReadonlySet<string>): Generator<FileText> {
    const seen = new Set([start.path]);
    const queue = [start];
    for (const from of queue) {
      for (const found of this.importsOf(from)) {
        if (found.kind !== 'path' || seen.has(found.path) || skipped?.has(found.path)) continue;
        const file = this.read(found.path);
        if (!file) continue;
        seen.add(file.path);
        queue.push(file);
        yield file;
      }
    }
  }
}
