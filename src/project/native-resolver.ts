import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { once } from '../memo.js';
import type { BrokenConfig } from './manifest.js';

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
const factories = once(() => {
  const { ResolverFactory }: typeof Oxc = createRequire(import.meta.url)('oxc-resolver');
  return {
    plain: new ResolverFactory(OPTIONS),
    withTsconfig: new ResolverFactory({ ...OPTIONS, tsconfig: 'auto' }),
  };
});

/** A folder that is searched before `root`. What is found in it counts as the same path in `root`. */
export interface Overlay {
  root: string;
  folder: string;
}

/** The file that a specifier leads to, or the broken file that stopped the search. */
export interface Lookup {
  file?: string;
  broken?: BrokenConfig;
}

/** oxc names a broken file only in the words of its error. */
const BROKEN_FILE = [
  /JSONError \{ path: "(.*)", message: "(.*)", line/,
  /^Failed to load tsconfig "(.*)": (.*)/,
];

function lookupOf({ path: file, error = '' }: Oxc.ResolveResult): Lookup {
  const match = BROKEN_FILE.map((pattern) => pattern.exec(error)).find(Boolean);
  const [, name, cause = ''] = match?.map((text) => text.replace(/\\(["\\])/g, '$1')) ?? [];
  return name ? { broken: { file: name, cause } } : { file };
}

const moved = (file: string, from: string, to: string): string | undefined =>
  file.startsWith(from + path.sep) ? to + file.slice(from.length) : undefined;

/** oxc's resolver, for one lint. */
export class NativeResolver {
  private readonly factories = once(() => {
    for (const each of Object.values(factories())) each.clearCache();
    return factories();
  });

  constructor(private readonly overlay?: Overlay) {}

  /** As Node would resolve it, or with `withTsconfig` as TypeScript would. */
  find(specifier: string, from: string, way: 'plain' | 'withTsconfig' = 'plain'): Lookup {
    const factory = this.factories()[way];
    const ask = (request: string, importer: string): Lookup =>
      lookupOf(
        way === 'plain'
          ? factory.sync(path.dirname(importer), request)
          : factory.resolveFileSync(importer, request),
      );
    if (!this.overlay) return ask(specifier, from);
    const { root, folder } = this.overlay;
    const inOverlay = (file: string): string => moved(file, root, folder) ?? file;
    const file = moved(ask(inOverlay(specifier), inOverlay(from)).file ?? '', folder, root);
    return file ? { file } : ask(specifier, from);
  }

  /** Loads one tsconfig.json. oxc passes over a broken one that another extends or refers to. */
  checkTsconfig(configFile: string): BrokenConfig | undefined {
    const factory = this.factories().plain.cloneWithOptions({ tsconfig: { configFile } });
    const { broken } = lookupOf(factory.sync(path.dirname(configFile), configFile));
    return broken?.file === configFile ? broken : undefined;
  }
}
