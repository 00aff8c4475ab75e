import path from 'node:path';
import { foldersAbove, inFolder, relativePath } from '../folders.js';
import { DEFINITIONS, libraryOfPackage } from '../libraries/definitions.js';
import { LIBRARY_NAMES, type LibraryName } from '../libraries/types.js';
import { remember } from '../memo.js';
import { readImported } from './disk-files.js';
import { DEFAULT_CATALOG, readManifest, type BrokenConfig, type Manifest } from './manifest.js';
import { isVersionRange } from './settings.js';

/** A range and how it was found, for people, or the broken file at which the search ended. */
export type FoundVersion = { range: string; reason: string } | { broken: BrokenConfig };

const MANIFEST_NAMES = ['package.json', 'deno.json', 'deno.jsonc'];

/** The files that can list a workspace's packages or its catalogs. */
export const WORKSPACE_FILES = [...MANIFEST_NAMES, 'pnpm-workspace.yaml', '.yarnrc.yml'];

/** The manifest is that of a package itself, and not of a project that happens to have its name. */
const isSourceOf = (packageName: string, manifest: Manifest | null): boolean =>
  manifest?.name === packageName && manifest.hasExports && !manifest.dependencies.has(packageName);

/** The manifests that one lint reads. Each lint looks again, so an editor sees a new install. */
export class Packages {
  private readonly manifests = new Map<string, Manifest | null>();

  constructor(private readonly cwd: string) {}

  /** The libraries that the nearest manifest to name any is, or depends on. */
  librariesAround(from: string): LibraryName[] {
    for (const [, manifest] of this.manifestsAbove(from)) {
      const { name = '', dependencies } = manifest;
      const own = libraryOfPackage(name);
      const used = LIBRARY_NAMES.filter((library) => {
        const { packages, comesWith = [] } = DEFINITIONS[library];
        return [...packages, ...comesWith].some((each) => dependencies.has(each));
      });
      if (own && (used.length === 0 || isSourceOf(name, manifest))) return [own];
      if (used.length > 0) return used;
    }
    return [];
  }

  installedVersion(packageName: string, from: string): FoundVersion | undefined {
    for (const folder of foldersAbove(from)) {
      const own = inFolder(folder, 'package.json');
      const installed = inFolder(folder, `node_modules/${packageName}/package.json`);
      const file = isSourceOf(packageName, this.read(own)) ? own : installed;
      const { version = '', broken } = this.read(file) ?? {};
      if (broken) return { broken };
      const range = /^\d+\.\d+\.\d+/.exec(version)?.[0];
      if (isVersionRange(range)) return { range, reason: `the version in ${this.shown(file)}` };
    }
    return undefined;
  }

  declaredRange(packageName: string, from: string): FoundVersion | undefined {
    for (const [file, { dependencies, broken }] of this.manifestsAbove(from)) {
      if (broken) return { broken };
      const declared = dependencies.get(packageName);
      if (declared === undefined) continue;
      const [, catalog] = /^catalog:(.*)/.exec(declared) ?? [];
      return catalog === undefined
        ? this.rangeIn(file, declared)
        : this.catalogRange(packageName, catalog.trim() || DEFAULT_CATALOG, file);
    }
    return undefined;
  }

  /** The release of a runtime that the nearest folder to pin one asks for. */
  pinnedRuntime(name: string, from: string): FoundVersion | undefined {
    for (const folder of foldersAbove(from)) {
      const textOf = (file: string): string => readImported(inFolder(folder, file))?.text ?? '';
      const { packageManager = '' } = this.read(inFolder(folder, 'package.json')) ?? {};
      const pins = {
        'package.json': new RegExp(`^${name}@([^+]+)`).exec(packageManager),
        [`.${name}-version`]: /^\s*(?:\w+-)?v?(\d\S*)/.exec(textOf(`.${name}-version`)),
        '.tool-versions': new RegExp(`^${name}[ \\t]+(\\S+)`, 'm').exec(textOf('.tool-versions')),
      };
      for (const [file, match] of Object.entries(pins)) {
        const range = match?.[1];
        if (isVersionRange(range))
          return { range, reason: `the version in ${this.shown(inFolder(folder, file))}` };
      }
    }
    return undefined;
  }

  /** The releases of a runtime that the nearest `engines` to name it allows. */
  allowedRuntime(name: string, from: string): FoundVersion | undefined {
    for (const [file, { engines }] of this.manifestsAbove(from)) {
      const allowed = engines.get(name);
      if (allowed !== undefined) return this.rangeIn(file, allowed);
    }
    return undefined;
  }

  private catalogRange(packageName: string, name: string, from: string): FoundVersion | undefined {
    for (const [file, { catalogs, broken }] of this.manifestsAbove(from, WORKSPACE_FILES)) {
      if (broken) return { broken };
      const catalog = catalogs.get(name);
      if (catalog) return this.rangeIn(file, catalog.get(packageName) ?? '');
    }
    return undefined;
  }

  private rangeIn(file: string, declared: string): FoundVersion | undefined {
    const range = declared.replace(/^npm:.+@/, '');
    if (!isVersionRange(range) || /^[*x]$/.test(range)) return undefined;
    return { range, reason: `the range in ${this.shown(file)}` };
  }

  *manifestsAbove(from: string, names = MANIFEST_NAMES): Generator<[string, Manifest]> {
    for (const folder of foldersAbove(from)) {
      for (const name of names) {
        const file = inFolder(folder, name);
        const manifest = this.read(file);
        if (manifest) yield [file, manifest];
        const mapFile = manifest?.importMap && path.join(folder, manifest.importMap);
        const importMap = mapFile && this.read(mapFile);
        if (importMap) yield [mapFile, importMap];
      }
    }
  }

  shown(file: string): string {
    return relativePath(this.cwd, file);
  }

  read(file: string): Manifest | null {
    return remember(this.manifests, file, () => readManifest(file) ?? null);
  }
}
