import { createRequire } from 'node:module';
import type * as Semver from 'semver';

// Required on first use: a script that loads its library at run time has no version to compare.
const require = createRequire(import.meta.url);

export const intersects: typeof Semver.intersects = (...args) =>
  require('semver/ranges/intersects.js')(...args);

export const minVersion: typeof Semver.minVersion = (...args) =>
  require('semver/ranges/min-version.js')(...args);

export const validRange: typeof Semver.validRange = (...args) =>
  require('semver/ranges/valid.js')(...args);

/** Compares two plain versions, without loading anything. */
export function isLater(version: string, other: string): boolean {
  const padded = (each: string): string => each.replace(/\d+/g, (part) => part.padStart(6, '0'));
  return padded(version) > padded(other);
}
