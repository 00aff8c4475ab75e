import { isBuiltin } from 'node:module';
import path from 'node:path';
import { hasSourceExtension } from '../folders.js';
import { isLocalSpecifier, parseSpecifier } from '../libraries/specifier.js';
import { remember } from '../memo.js';
import type { BrokenConfig } from './manifest.js';
import { NativeResolver, type Lookup, type Overlay } from './native-resolver.js';
import { WORKSPACE_FILES, type Packages } from './packages.js';
import { TsconfigChecker } from './tsconfig.js';
import { workspacePackages } from './workspace.js';

/** Where a specifier leads: to a file of the project, to a package, or nowhere. */
export type Resolution =
  | { kind: 'path'; path: string }
  | { kind: 'package'; specifier: string }
  /** `broken` is a file that might have said where it leads. */
  | { kind: 'unread'; specifier: string; broken?: BrokenConfig };

const packageNameIn = (specifier: string): string =>
  /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';

function mapped(imports: ReadonlyMap<string, string>, specifier: string): string | undefined {
  const prefix = [...imports.keys()]
    .filter((key) => key.endsWith('/') && specifier.startsWith(key))
    .sort((a, b) => b.length - a.length)[0];
  return imports.get(specifier) ?? (prefix && imports.get(prefix) + specifier.slice(prefix.length));
}

/** Resolves the imports of one lint as Node, TypeScript and Deno would. */
export class Resolver {
  /** Some import has met a broken file. */
  hasMetBroken = false;
  private readonly resolved = new Map<string, Resolution>();
  private readonly workspaces = new Map<string, ReadonlyMap<string, string>>();
  private readonly native: NativeResolver;
  private readonly tsconfigs: TsconfigChecker;

  constructor(
    private readonly packages: Packages,
    overlay?: Overlay,
  ) {
    this.native = new NativeResolver(overlay);
    this.tsconfigs = new TsconfigChecker(packages, this.native);
  }

  resolve(specifier: string, from: string): Resolution {
    return remember(this.resolved, `${path.dirname(from)}\0${specifier}`, () => {
      const target = this.throughImportMaps(specifier, from);
      const isForeign = isBuiltin(target) || /^(?!file:)[a-z]{2,}:/.test(target);
      if (isForeign || (!isLocalSpecifier(target) && parseSpecifier(target)))
        return { kind: 'package', specifier: target };
      const { file, broken } = this.lookUp(target, from);
      if (broken) {
        this.hasMetBroken = true;
        return { kind: 'unread', specifier: target, broken };
      }
      if (!file)
        return {
          kind: isLocalSpecifier(target) && !parseSpecifier(target) ? 'unread' : 'package',
          specifier: target,
        };
      const isOwnCode = !/[\\/]node_modules[\\/]/.test(file) && hasSourceExtension(file);
      return isOwnCode ? { kind: 'path', path: file } : { kind: 'package', specifier: target };
    });
  }

  private throughImportMaps(specifier: string, from: string): string {
    if (specifier.startsWith('.') || isBuiltin(specifier)) return specifier;
    for (const [file, { imports }] of this.packages.manifestsAbove(from)) {
      const target = mapped(imports, specifier);
      if (target) return target.startsWith('.') ? path.join(file, '..', target) : target;
    }
    return specifier;
  }

  private lookUp(specifier: string, from: string): Lookup {
    const direct = (): Lookup => this.native.find(specifier, from);
    if (specifier.startsWith('.') || path.isAbsolute(specifier)) return direct();
    const aliased = this.native.find(specifier, from, 'withTsconfig');
    // A broken tsconfig.json fails every request, also one that does not need it.
    const file = aliased.file ?? direct().file ?? this.inWorkspace(specifier, from);
    if (file || this.isDependency(specifier, from)) return { file };
    const manifests = [...this.packages.manifestsAbove(from, WORKSPACE_FILES)];
    return {
      broken:
        aliased.broken ??
        this.tsconfigs.brokenFor(from) ??
        manifests.map(([, { broken }]) => broken).find(Boolean),
    };
  }

  /** A package from outside the project, which is no alias even when it is not installed. */
  private isDependency(specifier: string, from: string): boolean {
    const name = packageNameIn(specifier);
    for (const [, { dependencies }] of this.packages.manifestsAbove(from)) {
      const range = dependencies.get(name);
      if (range !== undefined) return !range.startsWith('workspace:');
    }
    return false;
  }

  /** Finds a package of the workspace that no install has linked. */
  private inWorkspace(specifier: string, from: string): string | undefined {
    const name = packageNameIn(specifier);
    for (const [file, manifest] of this.packages.manifestsAbove(from, WORKSPACE_FILES)) {
      const folder = remember(this.workspaces, file, () =>
        workspacePackages(this.packages, file, manifest),
      ).get(name);
      if (!folder) continue;
      const subpath = `.${specifier.slice(name.length)}`;
      const inside = path.join(folder, 'deno.json');
      const exported = this.packages.read(inside)?.exports.get(subpath);
      return (
        this.native.find(specifier, inside).file ??
        this.native.find(exported ?? subpath, inside).file
      );
    }
    return undefined;
  }
}
