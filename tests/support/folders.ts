import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Writes files, given by relative path. An object is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    const isData = typeof content === 'object' && !Buffer.isBuffer(content);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, isData ? JSON.stringify(content) : content);
  }
}

export const newFolder = () => realpathSync(mkdtempSync(path.join(tmpdir(), 'cs-lint-')));

export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true });

/** A temporary folder with these files, which goes when the test ends. */
export function folderWith(files = {}) {
  const folder = newFolder();
  onTestFinished(() => removeFolder(folder));
  writeFiles(folder, files);
  return folder;
}
