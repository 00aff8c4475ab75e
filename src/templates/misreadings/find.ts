// What a library's own parser or built-in makes of a text that a shell would read otherwise.
import { libraryFor, type VersionedShell } from '../../libraries/library.js';
import { isLater } from '../../libraries/semver.js';
import { firstFound } from '../../lists.js';
import { cachedFor } from '../../memo.js';
import type { Script } from '../../shell/types.js';
import { onlyText } from '../../values/constructors.js';
import { dispatchesOf, runnerIn, type Dispatch } from '../runners.js';
import type { Template } from '../template.js';
import { OWN_SHELL_CHECKS } from './own-shells.js';
import { PARSER_CHECKS } from './parsers.js';
import { readingOf, type Misreading } from './reading.js';

/** The first thing that a version runs otherwise than a shell would. */
export function misreadingOf(script: Script, dispatch: Dispatch): Misreading | undefined {
  if (dispatch.runner === 'shell' || script.faults.length > 0) return undefined;
  const reading = readingOf(script, dispatch);
  const checks = dispatch.runner === 'own-shell' ? OWN_SHELL_CHECKS : PARSER_CHECKS;
  return firstFound(checks, (check) => check(reading));
}

/** A misreading, and the version that has it, unless all in use do. */
export const misreadingInUse = cachedFor(
  (template: Template): (Misreading & { onlyIn?: string }) | null => {
    const isUnknown = template.holes.some(
      ({ value, isLone }) => (value.mayBeRaw && onlyText(value.spellings) === undefined) || isLone,
    );
    const inUse = isUnknown ? [] : dispatchesOf(template).filter(({ shell }) => shell.isInUse);
    const all = inUse.map((each) => misreadingOf(template.script, each));
    const worst = all.findLastIndex((each) => each && each.kind !== 'status');
    const index = worst < 0 ? all.findLastIndex(Boolean) : worst;
    const found = all[index];
    if (!found || all.every((each) => each && (each.kind !== 'status' || worst < 0)))
      return found ?? null;
    return template.version.range === undefined
      ? null
      : { ...found, onlyIn: inUse[index]?.shell.version };
  },
);

/** The first release after those in use that runs the text as a shell does. */
export function mendingRelease(template: Template, onlyIn: string | undefined): string | undefined {
  const { library, script } = template;
  const last =
    onlyIn ?? dispatchesOf(template).findLast(({ shell }) => shell.isInUse)?.shell.version ?? '';
  const later = libraryFor(library.name, undefined)
    .ownShells()
    .filter(({ version }) => isLater(version, last));
  const isMisread = (shell: VersionedShell): boolean =>
    misreadingOf(script, { shell, runner: runnerIn(shell, template), isAsWritten: true }) !==
    undefined;
  return later[later.findLastIndex(isMisread) + 1]?.version;
}
