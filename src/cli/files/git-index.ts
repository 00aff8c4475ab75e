import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { hasSourceExtension, relativePath } from '../../folders.js';
import { LIMITS } from '../../limits.js';
import { readImported, type FileText } from '../../project/disk-files.js';
import { textOf } from '../../project/encoding.js';
import type { Overlay } from '../../project/native-resolver.js';
import { mayBeSource, readGlob, startsLikeScript, type Target } from './find-files.js';
import { gitFor, rootOf } from './git.js';
import { isIgnored, type Ignores } from './ignores.js';

const git = gitFor('--staged');

/** How `git ls-files -v` marks a file that git compares with its working copy, and one that it skips. */
const WATCHED = 'H';
const SKIP_WORKTREE = /s/i;

const STEERS_IMPORTS = /(?:package|config|base)[^\\/]*\.json$/;

/** The files as they would be committed now. */
export class GitIndex {
  private readonly root = rootOf(git);
  /** Each file of the index, with its mark. */
  private readonly marks = new Map(
    Array.from(
      git('-C', this.root, 'ls-files', '-v', '-z')
        .toString()
        .matchAll(/(.) ([^\0]*)\0/g),
      ([, mark = '', name = '']) => [path.join(this.root, name), mark],
    ),
  );
  /** Those whose working copy says something else, or may do so without git looking. */
  private readonly differing = new Set([
    ...this.changed(),
    ...[...this.marks].flatMap(([file, mark]) => (mark === WATCHED ? [] : file)),
  ]);

  /** The source files with staged changes that the paths name, and the paths that name nothing. */
  async staged(paths: readonly string[], ignores: Ignores): Promise<Target[]> {
    const stagedIn = (...specs: readonly string[]): string[] =>
      this.changed('--cached', '--diff-filter=d', '--', ...specs);
    const files = stagedIn(...(paths.length > 0 ? paths : ['.']));
    const unknown: Target[] = [];
    for (const named of paths.filter((each) => !this.marks.has(path.resolve(each)))) {
      // Git's own globs lack braces, and its `**/` needs a folder.
      const glob = await readGlob(named);
      if (glob) files.push(...stagedIn().filter(glob.matches));
      if (!this.knows(named) && !(glob && [...this.marks.keys()].some(glob.matches)))
        unknown.push({
          file: path.resolve(named),
          failure: 'No files matched: git knows no such path',
        });
    }
    const sources = [...new Set(files)].filter(
      (file) =>
        mayBeSource(file) &&
        !file.includes(`${path.sep}node_modules${path.sep}`, this.root.length) &&
        !isIgnored(ignores, file, false) &&
        (hasSourceExtension(file) || startsLikeScript(this.read(file))),
    );
    return [...sources.map((file) => ({ file })), ...unknown];
  }

  read(file: string): Buffer {
    return this.differing.has(file)
      ? git('-C', this.root, 'cat-file', '--filters', `:0:${relativePath(this.root, file)}`)
      : readFileSync(file);
  }

  /** The same for a file that a checked one imports. */
  readImported(file: string): FileText | undefined {
    if (!this.differing.has(file)) return readImported(file);
    try {
      const bytes = this.read(file);
      return bytes.length > LIMITS.fileBytes ? undefined : { path: file, text: textOf(bytes) };
    } catch {
      return undefined;
    }
  }

  /**
   * The resolver finds only what is on disk. So each source file that the working copy has lost gets
   * an empty stand-in, in a temporary folder with the staged files that steer imports.
   */
  overlay(): Overlay | undefined {
    // A sparse checkout lacks files on purpose, and may lack very many.
    const files = [...this.marks].flatMap(([file, mark]) =>
      SKIP_WORKTREE.test(mark) && !existsSync(file) ? [] : file,
    );
    const lost = files.filter(
      (file) => this.differing.has(file) && hasSourceExtension(file) && !existsSync(file),
    );
    if (lost.length === 0) return undefined;
    const folder = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'command-stream-lint-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    const put = (file: string, text = ''): void => {
      const copy = path.join(folder, path.relative(this.root, file));
      mkdirSync(path.dirname(copy), { recursive: true });
      writeFileSync(copy, text);
    };
    for (const file of lost) put(file);
    for (const file of files)
      if (STEERS_IMPORTS.test(file)) put(file, this.readImported(file)?.text);
    return { root: this.root, folder };
  }

  /** The index has such a path, or its removal is staged. One that only excludes needs no match. */
  private knows(spec: string): boolean {
    return (
      /^:(?:[!^]|\(.*exclude)/.test(spec) ||
      git('ls-files', '--', spec).length > 0 ||
      git('diff', '--cached', '--name-only', '--', spec).length > 0
    );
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
