import path from 'node:path';
import { foldersAbove, inFolder, relativePath } from '../folders.js';
import { libraryOfPackage } from '../libraries/definitions.js';
import type { LibraryName } from '../libraries/types.js';
import { remember } from '../memo.js';
import { readManifest, type Manifest } from './manifest.js';
import { isVersionRange } from './settings.js';

export interface FoundVersion {
  range: string;
  /** How it was found, for people. */
  reason: string;
}

const MANIFEST_NAMES = ['package.json', 'deno.json'];

/** The manifests above one linted file. Each lint looks again, so an editor sees a new install. */
export class Packages {
  /** Set when a manifest that was needed could not be read. */
  fault: string | undefined;
  private readonly manifests = new Map<string, Manifest | null>();
  private readonly folders: readonly string[];

  constructor(
    filename: string,
    private readonly cwd: string,
  ) {
    this.folders = foldersAbove(path.resolve(cwd, filename));
  }

  /** The library that the nearest manifest is, or the only one that it depends on. */
  onlyLibrary(): LibraryName | undefined {
    for (const [, { name = '', dependencies }] of this.ownManifests()) {
      // A manifest with neither only marks a folder's module type.
      if (name === '' && dependencies.size === 0) continue;
      const used = new Set(
        [...dependencies.keys()].flatMap((each) => libraryOfPackage(each) ?? []),
      );
      return libraryOfPackage(name) ?? (used.size === 1 ? [...used][0] : undefined);
    }
    return undefined;
  }

  installedVersion(packageName: string): FoundVersion | undefined {
    for (const folder of this.folders) {
      const own = inFolder(folder, 'package.json');
      const installed = inFolder(folder, `node_modules/${packageName}/package.json`);
      const file = this.read(own)?.name === packageName ? own : installed;
      const range = /^\d+\.\d+\.\d+/.exec(this.read(file)?.version ?? '')?.[0];
      if (isVersionRange(range)) return { range, reason: `the version in ${this.shown(file)}` };
    }
    return undefined;
  }

  declaredRange(packageName: string): FoundVersion | undefined {
    for (const [file, { dependencies }] of this.ownManifests()) {
      const range = dependencies.get(packageName)?.replace(/^npm:.+@/, '');
      if (range === undefined) continue;
      if (!isVersionRange(range) || /^[*x]$/.test(range)) return undefined;
      return { range, reason: `the range in ${this.shown(file)}` };
    }
    return undefined;
  }

  private *ownManifests(): Generator<[string, Manifest]> {
    for (const folder of this.folders) {
      for (const name of MANIFEST_NAMES) {
        const file = inFolder(folder, name);
        const manifest = this.read(file);
        if (manifest) yield [file, manifest];
      }
    }
  }

  private shown(file: string): string {
    return relativePath(this.cwd, file);
  }

  private read(file: string): Manifest | null {
    return remember(this.manifests, file, () => {
      try {
        return readManifest(file) ?? null;
      } catch (error) {
        // Deno allows comments in its manifest, so failing to read that one is no fault.
        if (file.endsWith('deno.json')) return null;
        const cause = error instanceof Error ? error.message.replace(/\s+/g, ' ') : String(error);
        this.fault ??= `${this.shown(file)} could not be read (${cause})`;
        return null;
      }
    });
  }
}
