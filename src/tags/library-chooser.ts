import path from 'node:path';
import type { SourceFile } from '../javascript/source-file.js';
import { DEFAULT_LIBRARY, DEFINITIONS, SCRIPT_RUNNERS } from '../libraries/definitions.js';
import { isLocalSpecifier, UNKNOWN_PIN, type LibraryModule } from '../libraries/specifier.js';
import { LIBRARY_NAMES, type LibraryName } from '../libraries/types.js';
import { once, remember } from '../memo.js';
import { Packages } from '../project/packages.js';
import { isVersionRange, type Settings } from '../project/settings.js';
import { loadsIn } from './module-loads.js';

export interface Choice {
  module: LibraryModule;
  reason: string;
  isGuess?: boolean;
}

export interface VersionChoice {
  /** Absent when the version is unknown. */
  range?: string;
  /** Some version is pinned, so the newest release cannot be assumed. */
  mayBeOld?: boolean;
  reason: string;
}

const withoutExtension = (file: string): string =>
  file.replace(/(?:[\\/]index)?\.[cm]?[jt]sx?$/, '');

/** What the settings, the file as a whole and the manifests say about library and version. */
export class LibraryChooser {
  readonly packages = once(() => new Packages(this.file.path, this.cwd));
  private readonly versionsOnDisk = new Map<string | undefined, VersionChoice>();
  private readonly loads = once(() => loadsIn(this.file));

  constructor(
    private readonly file: SourceFile,
    private readonly cwd: string,
    readonly settings: Settings,
  ) {}

  /** The library whose exports are global here, by shebang or by import. */
  globalLibrary(): Choice | undefined {
    const shebang = /^#!(.*)/.exec(this.file.text)?.[1] ?? '';
    const [runner] = shebang
      .split(/[\s/]/)
      .flatMap((word) => SCRIPT_RUNNERS.get(word.replace(/@.*/, '')) ?? []);
    if (runner) return { module: { library: runner }, reason: 'the shebang names its runner' };
    const load = this.loads().find(({ module }) => module.definesGlobals);
    return load && { module: load.module, reason: 'the file loads its globals' };
  }

  /** The library that a `$` of untraceable origin is taken to be. */
  readonly projectLibrary = once((): Choice => {
    const choose = (library: LibraryName, reason: string): Choice => {
      const load = this.loads().find(({ module }) => module.library === library);
      const packageName = DEFINITIONS[library].packages[0];
      return { module: load?.module ?? { library, packageName }, reason };
    };
    if (this.settings.library) return choose(this.settings.library, 'the library setting names it');

    const [loaded, second] = new Set(
      this.loads().flatMap(({ module, takesTag }) => (takesTag ? [module.library] : [])),
    );
    if (loaded && !second) return choose(loaded, 'the file loads no other $');
    const declared = this.packages().onlyLibrary();
    if (declared) return choose(declared, "it is the project's only shell library");
    const told = LIBRARY_NAMES.find((name) => DEFINITIONS[name].telltale?.test(this.file.text));
    if (told) return choose(told, 'the file uses what only this library has');
    const reason = 'the tag cannot be traced, and nothing names another library';
    return { ...choose(DEFAULT_LIBRARY, reason), isGuess: true };
  });

  /** Whether the `modules` setting lists a specifier, as written or as a path from ESLint's folder. */
  isConfiguredModule(specifier: string): boolean {
    const { modules = [] } = this.settings;
    if (modules.includes(specifier)) return true;
    if (!specifier.startsWith('.')) return false;
    const target = withoutExtension(path.resolve(this.cwd, this.file.path, '..', specifier));
    return modules.some(
      (each) => isLocalSpecifier(each) && withoutExtension(path.resolve(this.cwd, each)) === target,
    );
  }

  versionOf({ library, packageName, pin }: LibraryModule): VersionChoice {
    const { version, library: configured = DEFAULT_LIBRARY } = this.settings;
    if (version && library === configured) return { range: version, reason: 'the version setting' };
    if (pin !== undefined) {
      const range = pin.replace('%5E', '^').replace(/^(\d+\.\d+\.\d+)-[\w.-]+$/, '$1');
      if (isVersionRange(range)) return { range, reason: 'pinned in the specifier' };
      return {
        reason: 'the specifier asks for a release that is only known at run time',
        mayBeOld: pin === UNKNOWN_PIN,
      };
    }
    return remember(this.versionsOnDisk, packageName, () =>
      this.versionOnDisk(library, packageName),
    );
  }

  private versionOnDisk(library: LibraryName, packageName: string | undefined): VersionChoice {
    const names = packageName ? [...new Set([packageName, ...DEFINITIONS[library].packages])] : [];
    for (const lookUp of ['installedVersion', 'declaredRange'] as const) {
      for (const name of names) {
        const found = this.packages()[lookUp](name);
        if (found) return found;
      }
    }
    return { reason: 'not set, pinned, installed or declared' };
  }
}
