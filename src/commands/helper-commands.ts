// The summary of a function: which commands it waits for. It is worked out once for all of its calls.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { callsAndTemplatesIn } from '../javascript/find-nodes.js';
import { ancestorsInFunction, type FunctionNode } from '../javascript/nodes.js';
import { LIMITS } from '../limits.js';
import { groupsOf } from '../lists.js';
import { cachedFor, remember } from '../memo.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { helperOf, runAt, type CommandRun } from './command-runs.js';

/** A command that a function runs. */
export interface HelperCommand {
  run: CommandRun;
  /** The calls that lead to it, the outermost first, and then the command itself. */
  path: readonly ES.Node[];
}

function isWaitedFor(node: ES.Node): boolean {
  const ancestors = ancestorsInFunction(node);
  const isBodyOfArrow = ancestors.at(-1)?.type !== 'BlockStatement';
  return (
    isBodyOfArrow ||
    ancestors.some(({ type }) => type === 'AwaitExpression' || type === 'ReturnStatement')
  );
}

const summariesIn = cachedFor<FileAnalysis, Map<FunctionNode, HelperCommand[]>>(() => new Map());

function commandsOf(file: FileAnalysis, owner: FunctionNode, depth: number): HelperCommand[] {
  const known = summariesIn(file);
  return remember(known, owner, () => {
    // Set first, as a helper may call itself.
    known.set(owner, []);
    const all = callsAndTemplatesIn(owner)
      .filter(isWaitedFor)
      .flatMap((node) => commandsAt(file, node, depth + 1));
    return groupsOf(all, ({ run }) => run).map(([first]) => first);
  });
}

/** The command that a template or call is, or those that the function which it calls waits for. */
export function commandsAt(file: FileAnalysis, node: ES.Node, depth = 0): HelperCommand[] {
  const run = runAt(file, node);
  if (run) return [{ run, path: [node] }];
  const mayFollow = node.type === 'CallExpression' && depth < LIMITS.callDepth;
  const owner = mayFollow && helperOf(file, node)?.owner;
  if (!owner) return [];
  return commandsOf(file, owner, depth).map(({ run, path }) => ({ run, path: [node, ...path] }));
}

/** The first command that a statement runs, by itself or through a helper. */
export function firstCommandIn(file: FileAnalysis, statement: ES.Node): CommandRun | undefined {
  for (const node of callsAndTemplatesIn(statement)) {
    const [command] = commandsAt(file, node);
    if (command) return command.run;
  }
  return undefined;
}
