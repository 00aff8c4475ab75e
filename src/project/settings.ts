import { validRange } from '../libraries/semver.js';
import { LIBRARY_NAMES, type LibraryName } from '../libraries/types.js';

/** What `settings['command-stream']` may hold. */
export interface Settings {
  /** More names that are the library's tag, such as `sh` or `context.run`. */
  tags?: readonly string[];
  /** More modules that export what the library exports. */
  modules?: readonly string[];
  /** The library behind those, and behind a `$` that cannot be traced. */
  library?: LibraryName;
  /** Its version, or a semver range. */
  version?: string;
  /** Failing commands throw, because errexit is turned on somewhere else. */
  errexit?: boolean;
  /** `/bin/sh` is bash wherever the scripts run. */
  shIsBash?: boolean;
}

export const SETTINGS_KEY = 'command-stream';

interface Check {
  expected: string;
  accepts(value: unknown): boolean;
}

const listOf = (pattern: RegExp) => (value: unknown) =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && pattern.test(item));

export const isVersionRange = (value: unknown): value is string =>
  typeof value === 'string' && value.trim() !== '' && validRange(value) !== null;

const BOOLEAN_CHECK: Check = {
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean',
};

const CHECKS = new Map<string, Check>([
  [
    'tags',
    {
      expected: 'an array of names such as "sh" or "context.run"',
      accepts: listOf(/^[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*$/u),
    },
  ],
  ['modules', { expected: 'an array of module specifiers', accepts: listOf(/\S/) }],
  [
    'library',
    {
      expected: `one of ${LIBRARY_NAMES.join(', ')}`,
      accepts: (value) => LIBRARY_NAMES.some((name) => name === value),
    },
  ],
  ['version', { expected: 'a version or range such as "0.19.0"', accepts: isVersionRange }],
  ['errexit', BOOLEAN_CHECK],
  ['shIsBash', BOOLEAN_CHECK],
]);

function assertSettings(given: unknown): asserts given is Settings {
  const path = `settings['${SETTINGS_KEY}']`;
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new TypeError(`${path} must be an object, but is ${JSON.stringify(given)}.`);
  }
  for (const [name, value] of Object.entries(given)) {
    const check = CHECKS.get(name);
    if (!check) {
      const known = [...CHECKS.keys()].join(', ');
      throw new TypeError(`${path}.${name} is not a setting. The settings are ${known}.`);
    }
    if (value !== undefined && !check.accepts(value)) {
      throw new TypeError(
        `${path}.${name} must be ${check.expected}, but is ${JSON.stringify(value)}.`,
      );
    }
  }
}

/** Checks the plugin's part of ESLint's shared settings, and throws an error that names a wrong one. */
export function readSettings(given: unknown = {}): Settings {
  assertSettings(given);
  return given;
}

export const PRESET_NAMES = ['recommended', 'bugs', 'all'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];
