import path from 'node:path';
import { foldersAbove, inFolder, relativePath } from '../folders.js';
import { DEFINITIONS, libraryOfPackage } from '../libraries/definitions.js';
import { LIBRARY_NAMES, type LibraryName } from '../libraries/types.js';
import { remember } from '../memo.js';
import { readManifest, type Manifest } from './manifest.js';
import { isVersionRange } from './settings.js';

export interface FoundVersion {
  range: string;
  /** How it was found, for people. */
  reason: string;
}

const MANIFEST_NAMES = ['package.json', 'deno.json', 'deno.jsonc'];

/** The manifests that one lint reads. Each lint looks again, so an editor sees a new install. */
export class Packages {
  /** Set when a manifest that was needed could not be read. */
  fault: string | undefined;
  private readonly manifests = new Map<string, Manifest | null>();

  constructor(private readonly cwd: string) {}

  /** The libraries that the nearest manifest to name any is, or depends on. */
  librariesAround(from: string): LibraryName[] {
    for (const [, { name = '', dependencies }] of this.manifestsAbove(from)) {
      const own = libraryOfPackage(name);
      const used = LIBRARY_NAMES.filter((library) => {
        const { packages, comesWith = [] } = DEFINITIONS[library];
        return [...packages, ...comesWith].some((each) => dependencies.has(each));
      });
      if (own || used.length > 0) return own ? [own] : used;
    }
    return [];
  }

  installedVersion(packageName: string, from: string): FoundVersion | undefined {
    for (const folder of foldersAbove(from)) {
      const own = inFolder(folder, 'package.json');
      const installed = inFolder(folder, `node_modules/${packageName}/package.json`);
      const file = this.read(own)?.name === packageName ? own : installed;
      const range = /^\d+\.\d+\.\d+/.exec(this.read(file)?.version ?? '')?.[0];
      if (isVersionRange(range)) return { range, reason: `the version in ${this.shown(file)}` };
    }
    return undefined;
  }

  declaredRange(packageName: string, from: string): FoundVersion | undefined {
    for (const [file, { dependencies }] of this.manifestsAbove(from)) {
      const range = dependencies.get(packageName)?.replace(/^npm:.+@/, '');
      if (range === undefined) continue;
      if (!isVersionRange(range) || /^[*x]$/.test(range)) return undefined;
      return { range, reason: `the range in ${this.shown(file)}` };
    }
    return undefined;
  }

  *manifestsAbove(from: string): Generator<[string, Manifest]> {
    for (const folder of foldersAbove(from)) {
      for (const name of MANIFEST_NAMES) {
        const file = inFolder(folder, name);
        const manifest = this.read(file);
        if (manifest) yield [file, manifest];
        const mapFile = manifest?.importMap && path.join(folder, manifest.importMap);
        const importMap = mapFile && this.read(mapFile);
        if (importMap) yield [mapFile, importMap];
      }
    }
  }

  private shown(file: string): string {
    return relativePath(this.cwd, file);
  }

  read(file: string): Manifest | null {
    return remember(this.manifests, file, () => {
      try {
        return readManifest(file) ?? null;
      } catch (error) {
        if (!file.endsWith('package.json')) return null;
        const cause = error instanceof Error ? error.message.replace(/\s+/g, ' ') : String(error);
        this.fault ??= `${this.shown(file)} could not be read (${cause})`;
        return null;
      }
    });
  }
}
