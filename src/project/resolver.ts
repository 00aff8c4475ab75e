import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { hasSourceExtension } from '../folders.js';
import { isLocalSpecifier, parseSpecifier } from '../libraries/specifier.js';
import { once, remember } from '../memo.js';
import type { Packages } from './packages.js';
import { workspacePackages } from './workspace.js';

/** Where a specifier leads: to a file of the project, to a package, or nowhere. */
export type Resolution =
  | { kind: 'path'; path: string }
  | { kind: 'package'; specifier: string }
  | { kind: 'unread'; specifier: string };

const OPTIONS: Oxc.NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'],
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
  conditionNames: ['source', 'node', 'import', 'require'],
};

/** Loaded on first use. What they have seen of the disk is dropped as each lint starts to use them. */
const resolvers = once(() => {
  const { ResolverFactory }: typeof Oxc = createRequire(import.meta.url)('oxc-resolver');
  return {
    plain: new ResolverFactory(OPTIONS),
    withTsconfig: new ResolverFactory({ ...OPTIONS, tsconfig: 'auto' }),
  };
});

const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/;

function mapped(imports: ReadonlyMap<string, string>, specifier: string): string | undefined {
  const prefix = [...imports.keys()]
    .filter((key) => key.endsWith('/') && specifier.startsWith(key))
    .sort((a, b) => b.length - a.length)[0];
  return imports.get(specifier) ?? (prefix && imports.get(prefix) + specifier.slice(prefix.length));
}

/** Resolves the imports of one lint as Node, TypeScript and Deno would. */
export class Resolver {
  private readonly resolved = new Map<string, Resolution>();
  private readonly workspaces = new Map<string, ReadonlyMap<string, string>>();
  private readonly native = once(() => {
    for (const each of Object.values(resolvers())) each.clearCache();
    return resolvers();
  });

  constructor(private readonly packages: Packages) {}

  resolve(specifier: string, from: string): Resolution {
    return remember(this.resolved, `${path.dirname(from)}\0${specifier}`, () => {
      const target = this.throughImportMaps(specifier, from);
      const isForeign = isBuiltin(target) || /^(?!file:)[a-z]{2,}:/.test(target);
      if (isForeign || (!isLocalSpecifier(target) && parseSpecifier(target)))
        return { kind: 'package', specifier: target };
      const file = this.fileOf(target, from);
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

  private fileOf(specifier: string, from: string): string | undefined {
    const { plain, withTsconfig } = this.native();
    const direct = (): string | undefined => plain.sync(path.dirname(from), specifier).path;
    if (specifier.startsWith('.') || path.isAbsolute(specifier)) return direct();
    // A broken tsconfig fails every request.
    return (
      withTsconfig.resolveFileSync(from, specifier).path ??
      direct() ??
      this.inWorkspace(specifier, from)
    );
  }

  /** Finds a package of the workspace that no install has linked. */
  private inWorkspace(specifier: string, from: string): string | undefined {
    const name = PACKAGE_NAME.exec(specifier)?.[0] ?? '';
    for (const [file, manifest] of this.packages.manifestsAbove(from)) {
      const folder = remember(this.workspaces, file, () =>
        workspacePackages(this.packages, file, manifest),
      ).get(name);
      if (!folder) continue;
      const subpath = `.${specifier.slice(name.length)}`;
      const exported = this.packages.read(path.join(folder, 'deno.json'))?.exports.get(subpath);
      const { plain } = this.native();
      return plain.sync(folder, specifier).path ?? plain.sync(folder, exported ?? subpath).path;
    }
    return undefined;
  }
}
