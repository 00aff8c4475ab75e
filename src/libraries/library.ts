import { once, remember } from '../memo.js';
import { DEFINITIONS, newestRangeOf } from './definitions.js';
import type { OwnShell } from './own-shell.js';
import type { Running } from './running.js';
import { intersects, isLater, minVersion, validRange } from './semver.js';
import type { Behaviour, LibraryName, Switches } from './types.js';
import type { Trait, Versions } from './versions.js';

export interface VersionedShell extends OwnShell {
  version: string;
  /** It is in the known range or, with no version known, among the newest releases. */
  isInUse: boolean;
}

/** One library over the range of versions that may be in use. */
export interface Library extends Behaviour {
  name: LibraryName;
  /** The name, with the version or range when one is known. */
  label: string;
  /** It has some way to put text into a command unquoted. */
  hasRawText: boolean;
  running: Running;
  /** How each version that may be in use runs text itself, oldest first. */
  ownShells(): readonly VersionedShell[];
}

function labelOf(name: LibraryName, range: string | undefined): string {
  const { displayName } = DEFINITIONS[name];
  if (range === newestRangeOf(name)) return `${displayName}@latest`;
  return range === undefined ? displayName : `${displayName} ${range}`;
}

function versionsOf(name: LibraryName, range: string | undefined): Versions {
  const { displayName, newest } = DEFINITIONS[name];
  const label = labelOf(name, range);
  const includes = (part: string): boolean => range === undefined || intersects(range, part);
  const trait = (
    inside: string,
    outside: string,
    period: string,
    isNewest: boolean,
  ): Trait | undefined => {
    if (!includes(inside)) return undefined;
    const isCertain = !includes(outside);
    const isInUse = range === undefined ? isNewest : isCertain;
    return { isCertain, isInUse, subject: isCertain ? label : `${displayName} ${period}` };
  };
  const short = (version: string): string => version.replace(/\.0$/, '');
  // "-0" keeps the prereleases of a version out of the range before it.
  return {
    isKnown: range !== undefined,
    all: { subject: label, isCertain: true, isInUse: true },
    before: (version) => trait(`<${version}-0`, `>=${version}`, `before ${short(version)}`, false),
    from: (version) =>
      trait(`>=${version}`, `<${version}-0`, `from ${short(version)}`, !isLater(version, newest)),
  };
}

/** One version for each way in which the versions in `range` build a command, oldest first. */
export function distinctVersions(
  name: LibraryName,
  range: string | undefined,
  milestones = DEFINITIONS[name].milestones,
): string[] {
  if (range === undefined) return [...milestones];
  const periods = milestones.map((each, index) => {
    const next = milestones[index + 1];
    return `>=${index === 0 ? '0.0.0' : each}${next ? ` <${next}-0` : ''}`;
  });
  return periods.flatMap((period) => {
    const parts = range.split('||').filter((part) => intersects(part, period));
    const oldest =
      parts.length > 0 &&
      minVersion(parts.map((part) => `${validRange(part)} ${period}`).join('||'));
    return oldest ? [oldest.version] : [];
  });
}

/** Stands for one exact version, with no need to load the comparison of ranges. */
function exactly(version: string): Versions {
  const trait = { subject: version, isCertain: true, isInUse: true };
  return {
    isKnown: true,
    all: trait,
    before: (other) => (isLater(other, version) ? trait : undefined),
    from: (other) => (isLater(other, version) ? undefined : trait),
  };
}

function ownShellsOf(name: LibraryName, range: string | undefined): VersionedShell[] {
  const { ownShell, shellMilestones = [], newest } = DEFINITIONS[name];
  return distinctVersions(name, range, shellMilestones).flatMap((version, index, all) => {
    const isInUse = range !== undefined || isLater(all[index + 1] ?? '9999.0.0', newest);
    return ownShell ? { ...ownShell(exactly(version)), version, isInUse } : [];
  });
}

/** One small entry for each range in use, kept until the process ends. */
const libraries = new Map<string, Library>();

/** `range` is a valid semver range, or undefined when the version is unknown. */
export function libraryFor(
  name: LibraryName,
  range: string | undefined,
  switches: Switches = {},
): Library {
  const key = `${name} ${range} ${switches.isQuoteContextOff} ${switches.isPassthroughOn} ${switches.usesShell}`;
  return remember(libraries, key, () => {
    const definition = DEFINITIONS[name];
    const versions = versionsOf(name, range);
    const behaviour = definition.behaviour(versions, switches);
    const hasRawText =
      !!behaviour.hasRawObjects ||
      !!definition.enablesShell ||
      Object.values(definition.tagMembers ?? {}).includes('raw');
    return {
      ...behaviour,
      name,
      label: versions.all.subject,
      hasRawText,
      running: definition.running(versions),
      ownShells: once(() => ownShellsOf(name, range)),
    };
  });
}
