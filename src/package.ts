import { readFileSync } from 'node:fs';

/** A file that ships with this package, by its path from the package's folder. */
export const packageFile = (path: string): URL => new URL(`../${path}`, import.meta.url);

export const PACKAGE: { name: string; version: string } = JSON.parse(
  readFileSync(packageFile('package.json'), 'utf8'),
);
