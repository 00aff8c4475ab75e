// The summary of a function: which commands it waits for. It is worked out once for all of its calls.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf } from '../flow/built-ins.js';
import { catchClauseAround } from '../javascript/conditions.js';
import { callsAndTemplatesIn } from '../javascript/find-nodes.js';
import { ancestorsInFunction, type FunctionNode } from '../javascript/nodes.js';
import { LIMITS } from '../limits.js';
import { distinctBy, firstFound } from '../lists.js';
import { cachedFor, remember } from '../memo.js';
import type { Summaries } from '../project/summaries.js';
import { mayRunCommand, reachesShell } from '../templates/shell-reach.js';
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

const waitedFor: Summaries<ES.Node[]> = new WeakMap();

/** The templates and calls that a function waits for, less those that cannot be a command. */
function candidatesIn(file: FileAnalysis, owner: FunctionNode): ES.Node[] {
  const mayBeCommand = (node: ES.Node): boolean => {
    const call = node.type === 'CallExpression' && invocationOf(node.callee);
    return !call || mayRunCommand(file, call);
  };
  return file.project.basis.summary(waitedFor, owner, () =>
    callsAndTemplatesIn(owner).filter(isWaitedFor).filter(mayBeCommand),
  );
}

/** `uncaught` leaves out the commands whose errors a helper on the way would catch. */
type Which = 'all' | 'uncaught';

const summariesIn = cachedFor<FileAnalysis, Record<Which, Map<FunctionNode, HelperCommand[]>>>(
  () => ({ all: new Map(), uncaught: new Map() }),
);

function commandsOf(
  file: FileAnalysis,
  owner: FunctionNode,
  which: Which,
  depth: number,
): HelperCommand[] {
  const known = summariesIn(file)[which];
  return remember(known, owner, () => {
    // Set first, as a helper may call itself.
    known.set(owner, []);
    const all = candidatesIn(file, owner)
      .filter((node) => which === 'all' || !catchClauseAround(node))
      .flatMap((node) => commandsAt(file, node, which, depth + 1));
    return distinctBy(all, ({ run }) => run);
  });
}

/** The command that a template or call is, or those that the function which it calls waits for. */
export function commandsAt(
  file: FileAnalysis,
  node: ES.Node,
  which: Which = 'all',
  depth = 0,
): HelperCommand[] {
  const run = runAt(file, node);
  if (run) return [{ run, path: [node] }];
  const mayFollow = node.type === 'CallExpression' && depth < LIMITS.callDepth;
  const owner = mayFollow && helperOf(file, node)?.owner;
  if (!owner || !reachesShell(file, owner)) return [];
  const inside = commandsOf(file, owner, which, depth);
  return inside.map(({ run, path }) => ({ run, path: [node, ...path] }));
}

/** The first command that a statement runs, by itself or through a helper. */
export function firstCommandIn(file: FileAnalysis, statement: ES.Node): CommandRun | undefined {
  return firstFound(callsAndTemplatesIn(statement), (node) => commandsAt(file, node)[0]?.run);
}
