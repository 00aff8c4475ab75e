import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { onExit } from 'signal-exit';
import { codeOf } from '../failure.js';
import { shownPath } from '../paths.js';

/** A run holds a lock for milliseconds, so one this old was left by a run that was killed. */
const STALE_MILLISECONDS = 30_000;
const RETRY_MILLISECONDS = 10;

const statsOf = (file: string): fs.Stats | undefined =>
  fs.statSync(file, { throwIfNoEntry: false });

const bytesOf = (file: string): Buffer | undefined => statsOf(file) && fs.readFileSync(file);

/** Undefined while another run has the lock. */
function tryLock(lock: string, mode: number | undefined): number | undefined {
  try {
    return fs.openSync(lock, 'wx', mode);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    const since = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) < STALE_MILLISECONDS) return undefined;
    const advice = `If no other run is going on, delete ${shownPath(lock)}`;
    throw new Error(`another run has locked it. ${advice}`, { cause: error });
  }
}

function copyAccess({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  for (const copy of [
    () => fs.fchownSync(descriptor, uid, gid),
    () => fs.fchmodSync(descriptor, mode),
  ]) {
    try {
      copy();
    } catch {
      // Only root can give a file away, and some file systems have neither owners nor modes.
    }
  }
}

export function assertUnchanged(before: Buffer | undefined, now: Buffer | undefined): void {
  const isSame = before && now ? before.equals(now) : before === now;
  if (!isSame) throw new Error('it changed while the command ran');
}

/**
 * Replaces a file in one step, keeping its mode, its owner and links to it. The new text is written
 * to a lock file beside it, so other runs wait, and `change` sees what they have written.
 */
export async function updateFile(
  named: string,
  change: (current: Buffer | undefined) => Buffer,
): Promise<void> {
  const stats = statsOf(named);
  const file = stats ? fs.realpathSync(named) : named;
  const lock = `${file}.lint-lock`;
  let isOurs = false;
  const release = (): void => {
    if (isOurs) fs.rmSync(lock, { force: true });
  };
  const forgetExit = onExit(release);
  try {
    let descriptor;
    while ((descriptor = tryLock(lock, stats?.mode)) === undefined) await sleep(RETRY_MILLISECONDS);
    isOurs = true;
    let before;
    try {
      before = bytesOf(file);
      await promisify(fs.writeFile)(descriptor, change(before));
      if (stats) copyAccess(stats, descriptor);
      await promisify(fs.fsync)(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    // An editor knows nothing of the lock.
    assertUnchanged(before, bytesOf(file));
    fs.renameSync(lock, file);
    isOurs = false;
  } finally {
    release();
    forgetExit();
  }
}
