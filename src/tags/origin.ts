import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Expression } from '../flow/types.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import { UNKNOWN_PIN, type LibraryModule } from '../libraries/specifier.js';
import type { LibraryDefinition, Role } from '../libraries/types.js';
import { entryOf } from '../lists.js';

/** What supplied an untraceable value: a module specifier, a function's caller, a call, ... */
export type Supplier = object | string;

/** Something that a shell library exports. */
export interface LibraryOrigin {
  kind: 'library';
  role: Role;
  module: LibraryModule;
  /** Why it is taken to be this library, for people. */
  reason: string;
  /** The import, pattern or module expression that it came through, where `literal` can too. */
  site?: ES.Node;
  /** Set when it was recognised by its name alone. */
  assumedFrom?: Supplier;
  /** Nothing names the library, so the default one is taken. */
  isGuess?: boolean;
  /** It passed through code that is not in view. */
  isIndirect?: boolean;
  /** A function of the code's own stands in front of it, and may give anything. */
  isWrapped?: boolean;
  /** The name of the export or member that it is. */
  name?: string;
  /** It may also be something of the code's own, such as a stand-in for a dry run. */
  hasAlternative?: boolean;
  /** It may also be something that is known to be no tag of a shell. */
  mayBeForeign?: boolean;
  /** The module that it comes from, if that could not be read. */
  unread?: string;
  /** The options objects bound to it. */
  options?: readonly Expression[];
}

/** Something from code that is not in view. */
export interface Untraceable {
  kind: 'untraceable';
  supplier: Supplier;
  /** The last name that it was known by there. */
  name?: string;
  unread?: string;
  /** What its type says of its properties. */
  members?: readonly ES.TypeElement[];
}

export type Origin =
  | LibraryOrigin
  | Untraceable
  /** Not yet assigned. */
  | { kind: 'none' }
  /** Known to be something else. */
  | { kind: 'foreign' };

export const FOREIGN: Origin = { kind: 'foreign' };
export const NONE: Origin = { kind: 'none' };

const SETTINGS_MEMBERS: Readonly<Record<string, Role>> = { set: 'set-option' };

function membersOf({ module, role }: LibraryOrigin): LibraryDefinition['tagMembers'] {
  const { exports, tagMembers, processMembers } = DEFINITIONS[module.library];
  if (role === 'module') return exports;
  if (role === 'tag') return tagMembers;
  if (role === 'process') return processMembers;
  return role === 'shell-settings' ? SETTINGS_MEMBERS : undefined;
}

/** A property of a library's module or tag; `site` is what it is taken from. */
export function libraryMember(origin: LibraryOrigin, key: string, site?: ES.Node): Origin {
  const member = entryOf(membersOf(origin), key);
  if (member === undefined) return origin.role === 'module' && key === 'default' ? origin : FOREIGN;
  if (typeof member !== 'string') {
    const reason = `the tag is ${origin.role === 'tag' ? '$.' : ''}${key}`;
    return {
      ...origin,
      role: 'tag',
      name: key,
      module: { library: member.tagOf },
      reason,
      site: undefined,
    };
  }
  const hasNewSite = origin.role === 'module' && !origin.isIndirect;
  return { ...origin, role: member, name: key, site: (hasNewSite && site) || origin.site };
}

/** The origin as a template tag, if it is one. A module can be its own default export. */
export function asTag(origin: Origin): LibraryOrigin | undefined {
  const isModule = origin.kind === 'library' && origin.role === 'module';
  const tag = isModule ? libraryMember(origin, 'default') : origin;
  return tag.kind === 'library' && (tag.role === 'tag' || tag.role === 'raw-tag') ? tag : undefined;
}

/** One origin for a value that has any of several. */
export function mergeOrigins(origins: readonly Origin[]): Origin {
  if (origins.length <= 1) return origins[0] ?? NONE;
  const libraries = origins.filter((origin) => origin.kind === 'library');
  const traced = libraries.filter((origin) => origin.assumedFrom === undefined);
  const [first, ...others] = traced.length > 0 ? traced : libraries;
  if (!first) {
    const assigned = origins.filter((origin) => origin.kind !== 'none');
    return assigned.find((origin) => origin.kind === 'untraceable') ?? assigned[0] ?? NONE;
  }
  const isOther = ({ module, role }: LibraryOrigin): boolean =>
    module.library !== first.module.library || (role === 'raw-tag') !== (first.role === 'raw-tag');
  if (others.some(isOther)) return FOREIGN;
  const hasOnePin = others.every(({ module }) => module.pin === first.module.pin);
  const module = hasOnePin ? first.module : { ...first.module, pin: UNKNOWN_PIN };
  const options = [...new Set(libraries.flatMap((origin) => origin.options ?? []))];
  const isIndirect = origins.some(
    (origin) => origin.kind !== 'none' && (origin.kind !== 'library' || origin.isIndirect),
  );
  const hasAlternative = origins.some((origin) =>
    origin.kind === 'library'
      ? origin.hasAlternative || (traced.length > 0 && !traced.includes(origin))
      : origin.kind !== 'none',
  );
  // A module's variable may be unset on the paths that took the export from elsewhere.
  const site = first.site?.type === 'Identifier' && others.length > 0 ? undefined : first.site;

  const mayBeForeign = origins.some(
    (origin) => origin.kind === 'foreign' || (origin.kind === 'library' && origin.mayBeForeign),
  );
  return { ...first, module, site, options, isIndirect, hasAlternative, mayBeForeign };
}
