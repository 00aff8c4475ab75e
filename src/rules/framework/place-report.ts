import { isSure, type CommandRun } from '../../commands/command-runs.js';
import { callsInto } from '../../flow/source.js';
import type { Expression } from '../../flow/types.js';
import { excerptOf, placeNote } from '../../javascript/excerpts.js';
import { fileOf } from '../../javascript/source-file.js';
import type { Report } from './report.js';

/**
 * A report on one use of a command, if it is true of all that can arrive there. In a helper that
 * other values reach too, or that is in another file, it moves to the call that hands the command over.
 */
export function placed<Id extends string>(
  run: CommandRun,
  { node, frame }: Expression,
  report: Report<Id>,
  isAlike?: (other: CommandRun) => boolean,
): Report<Id> | undefined {
  const { source } = run.file;
  if (fileOf(node) === source && isSure(run, node, undefined, isAlike)) return report;
  const call = callsInto(frame)[0]?.call?.node;
  if (!call || fileOf(call) !== source || !isSure(run, node, frame, isAlike)) return undefined;
  const note = `It gets there through this call, in \`${excerptOf(node.parent ?? node)}\`${placeNote(node, call)}.`;
  return { ...report, range: call.range, note, fix: undefined, suggestions: undefined };
}
