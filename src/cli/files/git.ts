import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { causeOf } from '../failure.js';

/** Runs git for a flag, which an error then names. */
export function gitFor(flag: string): (...args: string[]) => Buffer {
  return (...args) => {
    const { error, status, stdout, stderr } = spawnSync('git', args, { maxBuffer: Infinity });
    if (status === 0) return stdout;
    const cause = error
      ? `git could not be started: ${causeOf(error)}`
      : stderr.toString().trim().split('\n')[0];
    throw new Error(`${flag}: ${cause}`);
  };
}

export const rootOf = (git: ReturnType<typeof gitFor>): string =>
  path.resolve(git('rev-parse', '--show-toplevel').toString().replace(/\n$/, ''));

/** The files that differ from where this branch left `ref`: committed, staged, edited or new. */
export function changedSince(ref: string): Set<string> {
  const git = gitFor('--since');
  const root = rootOf(git);
  let base;
  try {
    base = git('merge-base', '--end-of-options', ref, 'HEAD').toString().trim();
  } catch (error) {
    const advice = 'A shallow clone has to fetch more of its history';
    throw new Error(`--since: git finds no commit that '${ref}' and HEAD share. ${advice}.`, {
      cause: error,
    });
  }
  const listings = [
    git('-C', root, 'diff', '--name-only', '-z', '--no-renames', base, '--'),
    git('-C', root, 'ls-files', '-z', '--others', '--exclude-standard'),
  ];
  const names = listings.flatMap((listing) => listing.toString().split('\0')).filter(Boolean);
  return new Set(names.map((name) => path.join(root, name)));
}
