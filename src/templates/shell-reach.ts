// The summary of a function: whether it gets to a shell at all. No other function is looked into for commands.

import { type Invocation, invocationsIn } from '../flow/built-ins.js';
import { anyCallOf } from '../flow/calls.js';
import type { Source } from '../flow/types.js';
import { hasTaggedTemplate } from '../javascript/find-nodes.js';
import { functionAround } from '../javascript/functions.js';
import type { FunctionNode } from '../javascript/nodes.js';
import { type SourceFile, fileOf } from '../javascript/source-file.js';
import { parseSpecifier } from '../libraries/specifier.js';
import { LIMITS } from '../limits.js';
import type { Summaries } from '../project/summaries.js';
import { leadsToShell } from '../tags/library-mentions.js';
import type { FileAnalysis } from '../values/file-analysis.js';

/** What a call may run, whatever the arguments of the function around it are. */
function targetsOf({ flow, tags }: FileAnalysis, call: Invocation): 'library' | FunctionNode[] {
  const around = functionAround(call.node);
  const frame = around && anyCallOf(around);
  const isOfLibrary = ({ start }: Source): boolean =>
    start.kind === 'package' && parseSpecifier(start.specifier) !== undefined;
  if (flow.sourcesOf(call.callee, frame).some(isOfLibrary) && tags.exportOf(call.callee, frame))
    return 'library';
  return flow.framesOf(call, frame).map(({ owner }) => owner);
}

/** The text of a file, and of all that it loads, shows no sign of a shell. */
function isWithoutShell({ project, source }: FileAnalysis, home: SourceFile): boolean {
  if (home === source || leadsToShell(project, home)) return false;
  // A change to any of these may bring one in.
  project.basis.addLoadedWith(home);
  return true;
}

const reaching: Summaries<boolean> = new WeakMap();

function findShell(file: FileAnalysis, first: FunctionNode): boolean {
  const { basis } = file.project;
  // The set grows while it is read.
  const reached = new Set([first]);
  for (const owner of reached) {
    const known = basis.recall(reaching, owner);
    if (known === false || isWithoutShell(file, fileOf(owner))) continue;
    // Any template counts, as a caller may hand in its tag.
    if (known || hasTaggedTemplate(owner) || reached.size > LIMITS.functionsSearched) return true;
    for (const call of invocationsIn(owner)) {
      const targets = targetsOf(file, call);
      if (targets === 'library') return true;
      targets.forEach((target) => reached.add(target));
    }
  }
  for (const owner of reached) basis.keep(reaching, owner, false);
  return false;
}

/** The function may hold a command, or call one that does, however indirectly. */
export const reachesShell = (file: FileAnalysis, owner: FunctionNode): boolean =>
  file.project.basis.summary(reaching, owner, () => findShell(file, owner));

export function mayRunCommand(file: FileAnalysis, call: Invocation): boolean {
  const targets = targetsOf(file, call);
  return targets === 'library' || targets.some((owner) => reachesShell(file, owner));
}
