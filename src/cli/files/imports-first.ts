import type { DiskView } from '../../project/disk-view.js';
import type { Target } from './find-files.js';

/** The targets, each after those that it imports. A circle is cut where it closes. */
export function importsFirst(targets: readonly Target[], disk: DiskView): Target[] {
  const byFile = new Map(targets.map((target) => [target.realFile ?? target.file, target]));

  const ordered: Target[] = [];
  const seen = new Set<string>();
  // A stack of its own, as a chain of imports can be longer than the engine's.
  const stack = [...byFile.keys()].reverse().map((file) => ({ file, isLeaving: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { file, isLeaving } = top;
    const target = byFile.get(file);
    if (isLeaving && target) ordered.push(target);
    if (seen.has(file)) continue;
    seen.add(file);
    stack.push({ file, isLeaving: true });
    for (const next of disk.pathsImportedBy(file)) stack.push({ file: next, isLeaving: false });
  }
  return ordered;
}
