import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { hasSourceExtension, relativePath } from '../../folders.js';
import { LIMITS } from '../../limits.js';
import { readImported, type FileText } from '../../project/disk-files.js';
import { causeOf } from '../failure.js';
import { mayBeSource, startsLikeScript, type Target } from './find-files.js';
import { isIgnored, type Ignores } from './ignores.js';
import { decode } from './source-file.js';

function git(...args: string[]): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', args, { maxBuffer: Infinity });
  if (status === 0) return stdout;
  const cause = error
    ? `git could not be started: ${causeOf(error)}`
    : stderr.toString().trim().split('\n')[0];
  throw new Error(`--staged: ${cause}`);
}

/** The files as they would be committed now. */
export class GitIndex {
  private readonly root = path.resolve(
    git('rev-parse', '--show-toplevel').toString().replace(/\n$/, ''),
  );
  /** Those whose working copy says something else. */
  private readonly differing = new Set(this.changed());

  /** The source files with staged changes, below the given paths. */
  staged(paths: readonly string[], ignores: Ignores): Target[] {
    return this.changed('--cached', '--diff-filter=d', '--', ...paths)
      .filter(
        (file) =>
          mayBeSource(file) &&
          !file.includes(`${path.sep}node_modules${path.sep}`, this.root.length),
      )
      .filter(
        (file) =>
          !isIgnored(ignores, file, false) &&
          (hasSourceExtension(file) || startsLikeScript(this.read(file))),
      )
      .map((file) => ({ file }));
  }

  read(file: string): Buffer {
    return this.differing.has(file)
      ? git('cat-file', 'blob', `:0:${relativePath(this.root, file)}`)
      : readFileSync(file);
  }

  /** The same for a file that a checked one imports. */
  readImported(file: string): FileText | undefined {
    if (!this.differing.has(file)) return readImported(file);
    try {
      const bytes = this.read(file);
      return bytes.length > LIMITS.fileBytes ? undefined : { path: file, text: decode(bytes).text };
    } catch {
      return undefined;
    }
  }

  /** Leaves out symbolic links and submodules. */
  private changed(...args: string[]): string[] {
    const listing = git('diff', '--raw', '-z', '--no-renames', '--no-relative', ...args).toString();
    return Array.from(listing.matchAll(/:\d+ (\d+) [^\0]*\0([^\0]*)\0/g)).flatMap(
      ([, mode, name = '']) =>
        mode === '120000' || mode === '160000' ? [] : path.join(this.root, name),
    );
  }
}
