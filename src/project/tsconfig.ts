import path from 'node:path';
import { remember } from '../memo.js';
import type { BrokenConfig } from './manifest.js';
import type { NativeResolver } from './native-resolver.js';
import type { Packages } from './packages.js';

const NAMES = ['tsconfig.json', 'jsconfig.json'];

/** Finds the tsconfig.json that keeps a file's aliases from being known. */
export class TsconfigChecker {
  private readonly checked = new Map<string, BrokenConfig | null>();

  constructor(
    private readonly packages: Packages,
    private readonly native: NativeResolver,
  ) {}

  /** The nearest one, or any that it extends or refers to. One that is missing is not broken. */
  brokenFor(from: string): BrokenConfig | undefined {
    const [nearest] = this.packages.manifestsAbove(from, NAMES);
    if (!nearest) return undefined;
    return remember(this.checked, nearest[0], () => this.check(nearest[0])) ?? undefined;
  }

  private check(start: string): BrokenConfig | null {
    const files = new Set([start]);
    for (const file of files) {
      const broken = this.native.checkTsconfig(file);
      if (broken) return broken;
      for (const link of this.packages.read(file)?.linked ?? []) {
        const named = path.resolve(file, '..', link);
        const forms = [named, `${named}.json`, path.join(named, 'tsconfig.json')];
        const linked = forms.find((each) => this.packages.read(each));
        if (linked) files.add(linked);
      }
    }
    return null;
  }
}
