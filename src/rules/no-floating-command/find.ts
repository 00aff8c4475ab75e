import type { TSESTree as ES } from '@typescript-eslint/utils';
import { linesOf } from '../../commands/command-lines.js';
import { hasOption, type CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { invocationOf, isPromiseMethod } from '../../flow/built-ins.js';
import { placeOfResult } from '../../flow/places.js';
import { ITEM, PROMISE, type Flow, type Path, type Place, type Use } from '../../flow/types.js';
import { isConsoleCall } from '../../javascript/conditions.js';
import { functionAround } from '../../javascript/functions.js';
import { asMethodCall, lastNameOf, unwrap } from '../../javascript/nodes.js';
import { onlyItem } from '../../lists.js';
import { RUNS_BESIDE } from '../../programs/outcomes.js';

/** An expression that holds a command or its promise, and whose value nobody takes. */
export interface Dropped {
  node: ES.Node;
  /** The command lies in the value under these keys. */
  inside: Path;
}

function startsNothing({ stage, kind, isEnd, inside, by }: CommandUse): boolean {
  if (stage !== 'pending' && stage !== 'iterator') return false;
  if (!isEnd) return kind !== 'awaited';
  const isOnlyTested = kind === 'other' && inside.length === 0 && by.type === 'LogicalExpression';
  return kind === 'dropped' || isOnlyTested || isConsoleCall(by);
}

export function isNeverStarted({ library, uses, inner }: CommandRun): boolean {
  const isStartedInside = inner?.uses.some((use) => !startsNothing(use) && use.kind !== 'returned');
  return !!library.running.lazyUntil && !isStartedInside && uses.every(startsNothing);
}

/** The call of `forEach`, if a function is its callback. */
function forEachAround(callback: ES.Node): Dropped | undefined {
  const call = invocationOf(callback);
  const isForEach = call?.kind === 'each' && call.name === 'forEach';
  return isForEach ? { node: call.node, inside: [ITEM] } : undefined;
}

/** A statement drops the value. `void`, or a callback for its outcome, shows that this is meant. */
function droppedBy({ by, node, inside }: Use): Dropped | undefined {
  const hasCallback = isPromiseMethod(asMethodCall(unwrap(node))?.name);
  return by.type === 'ExpressionStatement' && !hasCallback ? { node, inside } : undefined;
}

/** Where a command is dropped before it has ended, if nothing else is done with it. */
export function droppedUnfinished({ uses, file }: CommandRun): Dropped | undefined {
  const isUnfinished = ({ stage, inside }: CommandUse): boolean =>
    stage === 'pending' ||
    stage === 'promise' ||
    stage === 'promised-text' ||
    inside.includes(PROMISE);
  const ends = uses.filter(({ isEnd }) => isEnd);
  const pipe = asMethodCall(onlyItem(ends)?.by);
  // The last command of `a.pipe(b)` stands for both.
  if (pipe?.name === 'pipe' && pipe.node.parent.type === 'ExpressionStatement')
    return file.tags.isProcess(pipe.receiver) ? { node: pipe.node, inside: [] } : undefined;
  if (!ends.every((use) => use.kind === 'dropped' && isUnfinished(use))) return undefined;
  const returned = uses.find(({ kind }) => kind === 'returned');
  // The dropped call of a helper is judged as a whole, and not once for each of its commands.
  if (returned && !invocationOf(returned.by)) return undefined;
  return (returned && forEachAround(returned.by)) ?? (ends[0] && droppedBy(ends[0]));
}

/** The code asks for the command to run beside the script. */
export function isInBackground(run: CommandRun): boolean {
  const { uses, library, template } = run;
  const starts = [library.running.lazyUntil, 'run'];
  return (
    uses.some(({ name }) => name !== undefined && starts.includes(name)) ||
    hasOption(run, 'detached') ||
    hasOption(run, 'halt') ||
    !!template?.script.statements.at(-1)?.isBackground
  );
}

/** The timers of Node, zx, Bun and dax. People also make their own, with `new Promise()`. */
const PAUSES = ['sleep', 'setTimeout'];

/** It looks like a server or a viewer, or the next step only gives it time to start. */
export function mayRunBeside(run: CommandRun, next: ES.Node | undefined): boolean {
  const isPause = (node: ES.Node): boolean =>
    node.type === 'NewExpression' ||
    (node.type === 'CallExpression' && PAUSES.includes(lastNameOf(node.callee) ?? ''));
  const awaited =
    next?.type === 'ExpressionStatement' &&
    next.expression.type === 'AwaitExpression' &&
    next.expression.argument;
  return RUNS_BESIDE.test(linesOf(run).at(-1) ?? '') || (!!awaited && isPause(awaited));
}

/** Where the promise of an async function is dropped. */
export function droppedPromise(flow: Flow, place: Place): Dropped | undefined {
  const [use, other] = flow.usesOf(place);
  return use?.inside.includes(PROMISE) && !other ? droppedBy(use) : undefined;
}

/** The same for the async callback that a node is in, as in `files.forEach(async (file) => ...)`. */
export function droppedCallback(flow: Flow, node: ES.Node): Dropped | undefined {
  const owner = functionAround(node);
  const call = invocationOf(owner);
  if (!owner?.async || call?.kind !== 'each') return undefined;
  const place = placeOfResult(call, undefined, [PROMISE]);
  return place ? droppedPromise(flow, place) : forEachAround(owner);
}
