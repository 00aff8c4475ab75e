import { expectToParse } from '../../javascript/parse-file.js';
import { LIMITS } from '../../limits.js';
import type { Project } from '../../project/project.js';
import { leadsToShell } from '../../tags/library-mentions.js';
import type { Target } from './find-files.js';

/** Gives the targets in turn, and keeps the parser's process busy with the next few that will be parsed. */
export function* parsingAhead(targets: readonly Target[], project: Project): Generator<Target> {
  /** The positions of the targets whose parse has been started. */
  const started: number[] = [];
  let given = 0;
  for (const [position, { file }] of targets.entries()) {
    const saved = project.disk.read(file);
    if (!saved || !leadsToShell(project, saved)) continue;
    expectToParse(saved.path, saved.text);
    started.push(position);
    const due = started.at(-LIMITS.parsedAhead) ?? given;
    yield* targets.slice(given, due);
    given = due;
  }
  yield* targets.slice(given);
}
