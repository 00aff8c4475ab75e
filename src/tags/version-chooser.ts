import { DEFAULT_LIBRARY, DEFINITIONS, newestRangeOf } from '../libraries/definitions.js';
import { NEWEST_PIN, UNKNOWN_PIN, type LibraryModule } from '../libraries/specifier.js';
import type { BrokenConfig } from '../project/manifest.js';
import type { Project } from '../project/project.js';
import { isVersionRange } from '../project/settings.js';

export interface VersionChoice {
  /** Absent when the version is unknown. */
  range?: string;
  /** Some version is pinned, so the newest release cannot be assumed. */
  mayBeOld?: boolean;
  reason: string;
  /** The file that might have given the version. */
  broken?: BrokenConfig;
}

const FOR_PACKAGE = ['installedVersion', 'declaredRange'] as const;
const FOR_RUNTIME = ['pinnedRuntime', ...FOR_PACKAGE, 'allowedRuntime'] as const;

function versionOnDisk(
  { disk: { packages } }: Project,
  { library, packageName, from }: LibraryModule,
): VersionChoice {
  const names = packageName && from ? new Set([packageName, ...DEFINITIONS[library].packages]) : [];
  for (const lookUp of DEFINITIONS[library].isRuntime ? FOR_RUNTIME : FOR_PACKAGE) {
    for (const name of names) {
      const found = packages[lookUp](name, from ?? '');
      if (!found) continue;
      if ('range' in found) return found;
      const reason = `${packages.shown(found.broken.file)} could not be read`;
      return { ...found, mayBeOld: true, reason };
    }
  }
  return { reason: 'not set, pinned, installed or declared' };
}

function givenVersionOf(project: Project, module: LibraryModule): VersionChoice {
  const { upgrade, version, library = DEFAULT_LIBRARY } = project.settings;
  if (upgrade?.library === module.library) return { range: upgrade.version, reason: 'the upgrade' };
  if (version && module.library === library)
    return { range: version, reason: 'the version setting' };
  const { pin } = module;
  if (pin === undefined) return versionOnDisk(project, module);
  const range = pin.replace('%5E', '^');
  if (pin !== NEWEST_PIN && isVersionRange(range))
    return { range, reason: 'pinned in the specifier' };
  if (pin === UNKNOWN_PIN)
    return {
      reason: 'the specifier asks for a release that is only known at run time',
      mayBeOld: true,
    };
  const reason = 'the newest release is fetched at run time';
  return pin === NEWEST_PIN ? { range: newestRangeOf(module.library), reason } : { reason };
}

/** The version that the settings, the specifier or the manifests give for a library. */
export function versionOf(project: Project, module: LibraryModule): VersionChoice {
  const choice = givenVersionOf(project, module);
  // No range holds a build such as 8.8.5-lite, so it counts as its release.
  const range = choice.range?.replace(/(\d+\.\d+\.\d+)-[\w.-]+/g, '$1');
  return range === undefined ? choice : { ...choice, range };
}
