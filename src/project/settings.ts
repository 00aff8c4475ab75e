import { A_BOOLEAN, assertKeys, listOf, oneOf, type Expectation } from '../expectations.js';
import { validRange } from '../libraries/semver.js';
import { LIBRARY_NAMES, PLATFORMS, type LibraryName, type Platform } from '../libraries/types.js';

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
  /** The systems that the scripts have to run on, named as in `process.platform`. */
  platforms?: readonly Platform[];
  /** @internal Set by the `upgrade` command: this version wins over every pin, setting and manifest. */
  upgrade?: { library: LibraryName; version: string };
}

export const SETTINGS_KEY = 'command-stream';

export const isVersionRange = (value: unknown): value is string =>
  typeof value === 'string' && value.trim() !== '' && validRange(value) !== null;

const EXPECTED: Record<Exclude<keyof Settings, 'upgrade'>, Expectation> = {
  tags: listOf(
    'names such as "sh" or "context.run"',
    /^[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*$/u,
  ),
  modules: listOf('module specifiers', /\S/),
  library: oneOf(LIBRARY_NAMES),
  version: { words: 'a version or range such as "0.19.0"', accepts: isVersionRange },
  errexit: A_BOOLEAN,
  shIsBash: A_BOOLEAN,
  platforms: listOf(`any of ${PLATFORMS.join(', ')}`, new RegExp(`^(?:${PLATFORMS.join('|')})$`)),
};

export const SETTING_NAMES = Object.keys(EXPECTED);

/** Throws an error that names a wrong setting, by its `path`. */
export function readSettings(given: unknown = {}, path = `settings['${SETTINGS_KEY}']`): Settings {
  assertKeys(path, given, 'a setting', EXPECTED);
  return given;
}

export const PRESET_NAMES = ['recommended', 'bugs', 'all'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];
