import type { CommandRun } from '../../commands/command-runs.js';
import { handlerOf, isResultDropped } from '../../commands/failures.js';
import { exitsIn } from '../../flow/exits.js';
import { taggedTemplatesIn } from '../../javascript/find-nodes.js';
import { isFunction } from '../../javascript/nodes.js';
import { fileOf } from '../../javascript/source-file.js';
import { IS_LOCAL_GIT, IS_ROUTINE, PRINTS_FAILURE } from '../../programs/outcomes.js';
import { commandLineOf, stagesOf } from '../../shell/statements.js';
import { templateOf } from '../../templates/analyze-template.js';

/** The failure shows as empty output, or as an error text that the handler would not stop for. */
function showsInOutput(run: CommandRun, lines: readonly string[]): boolean {
  if (isResultDropped(run)) return false;
  const handler = handlerOf(run.uses);
  const stops =
    !!handler && (isFunction(handler) ? exitsIn(handler.body) : exitsIn(handler)).size > 0;
  return !stops || !lines.some((line) => PRINTS_FAILURE.test(line));
}

/** Nothing much comes of the command's failure going unseen. */
export function isMinor(run: CommandRun): boolean {
  const script = run.template?.script;
  const lines = script ? stagesOf(script).map((command) => commandLineOf(script, command)) : [];
  if (showsInOutput(run, lines)) return true;
  if (!script) return false;
  const makesRepository = taggedTemplatesIn(fileOf(run.node)).some((node) =>
    /\bgit init\b/.test(templateOf(run.file, node)?.script.text ?? ''),
  );
  const isRoutine = (line: string): boolean =>
    IS_ROUTINE.test(line) || /^cd /.test(line) || (makesRepository && IS_LOCAL_GIT.test(line));
  return /2>\s*\/dev\/null/.test(script.text) || lines.every(isRoutine);
}
