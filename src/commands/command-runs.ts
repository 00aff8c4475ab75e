import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf } from '../flow/built-ins.js';
import { anyCallOf } from '../flow/calls.js';
import { stepsOf } from '../flow/source.js';
import { PROMISE, type Expression, type Frame, type Source } from '../flow/types.js';
import { returnsOf } from '../javascript/functions.js';
import {
  asMethodCall,
  dottedNameOf,
  templateFilledBy,
  type CallNode,
  type FunctionNode,
} from '../javascript/nodes.js';
import type { Library } from '../libraries/library.js';
import type { Stage } from '../libraries/running.js';
import { LIMITS } from '../limits.js';
import { onlyItem } from '../lists.js';
import { cachedPer, remember } from '../memo.js';
import type { OptionValue } from '../tags/options.js';
import { assignedTo } from '../tags/switches.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import { templateOf } from '../templates/analyze-template.js';
import { reachesShell } from '../templates/shell-reach.js';
import type { Hole, Template } from '../templates/template.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { commandUsesFrom, type CommandUse } from './command-uses.js';

/** One command as JavaScript sees it: a template, a call such as `sh(text)`, or a helper that returns either. */
export interface CommandRun extends LibraryUse {
  node: ES.CallExpression | ES.TaggedTemplateExpression;
  file: FileAnalysis;
  template?: Template;
  /** For a helper's call: the command in the helper. */
  inner?: CommandRun;
  /** What is done with it, from here on. */
  uses: readonly CommandUse[];
}

/** What the promise of an async function is, by what it holds. */
const PROMISED: Partial<Record<Stage, Stage>> = { result: 'promise', text: 'promised-text' };

/** The receivers that have been looked into, as many sources lead to the same ones. */
type Seen = Map<ES.Node, Map<Frame | undefined, PossibleRuns>>;

/** The commands that a value comes from. Undefined stands for anything else. */
type PossibleRuns = readonly (CommandRun | undefined)[];

/** The command that a source comes from, as the outermost helper's call that returns it. */
function runsOfSource(file: FileAnalysis, source: Source, seen: Seen, depth: number): PossibleRuns {
  const { node, frame, kind } = source.start;
  const calls = stepsOf(source).flatMap((step) => (step.kind === 'returned' ? step.call : []));
  // What a `catch` gives stands in for the result.
  if (calls.some((call) => call.kind === 'catch')) return [undefined];
  if (kind === 'undefined' || kind === 'changed') return [];
  const own = kind === 'expression' ? ownRunAt(file, node) : undefined;
  const isString = node.type === 'CallExpression' && dottedNameOf(node.callee) === 'String';
  const receiver = isString ? node.arguments[0] : asMethodCall(node)?.receiver;
  const isEnd = own || !receiver || depth > LIMITS.containerDepth;
  const inner = isEnd ? [own] : runsOfExpression(file, { node: receiver, frame }, seen, depth + 1);
  if (!inner.some(Boolean)) return inner;
  const [outer] = calls.flatMap((call) => (call.kind === 'direct' && runAt(file, call.node)) || []);
  return inner.map((run) => run && (outer ?? run));
}

function runsOfExpression(
  file: FileAnalysis,
  { node, frame }: Expression,
  seen: Seen,
  depth: number,
): PossibleRuns {
  const byFrame = remember(seen, node, () => new Map<Frame | undefined, PossibleRuns>());
  return remember(byFrame, frame, () => {
    const sources = file.flow.sourcesOf(node, frame);
    return [...new Set(sources.flatMap((source) => runsOfSource(file, source, seen, depth)))];
  });
}

/** The command behind each source of an expression. Undefined stands for anything else. */
export const runsBehind = (file: FileAnalysis, node: ES.Node, frame?: Frame): PossibleRuns =>
  runsOfExpression(file, { node, frame }, new Map(), 0);

/** What a function returns of a command in it. */
interface Returned {
  run: CommandRun;
  use: CommandUse;
}

/** Part of a function's summary, so it is worked out once for all of its calls. */
const commandReturnedBy = cachedPer((file: FileAnalysis, owner: FunctionNode): Returned | null => {
  const runs = returnsOf(owner).flatMap((node) =>
    node ? runsBehind(file, node, anyCallOf(owner)) : [],
  );
  for (const run of runs) {
    const use = run?.uses.find(({ kind, by }) => kind === 'returned' && by === owner);
    if (run && use) return { run, use };
  }
  return null;
}, null);

/** The function of the project that a call runs. */
export function helperOf({ flow }: FileAnalysis, node: CallNode): Frame | undefined {
  const call = invocationOf(node.callee);
  return call && onlyItem(flow.framesOf(call));
}

function ofHelper(file: FileAnalysis, node: ES.CallExpression): CommandRun | undefined {
  const owner = helperOf(file, node)?.owner;
  const mayReturnOne = owner && !invocationOf(owner) && reachesShell(file, owner);
  const returned = mayReturnOne && commandReturnedBy(file, owner);
  if (!returned) return undefined;
  const {
    run: inner,
    use: { stage, inside },
  } = returned;
  const promised = inside.join() === PROMISE ? PROMISED[stage] : undefined;
  const place = { node, inside: promised ? [] : inside };
  const uses = commandUsesFrom(file.tags, place, promised ?? stage, inner.library.running);
  return { ...inner, node, inner, uses };
}

const SYNC_TAGS = ['s', 'sync', 'execaSync'];

export const isSync = ({ origin }: LibraryUse): boolean => SYNC_TAGS.includes(origin.name ?? '');

function findOwn(file: FileAnalysis, node: ES.Node): CommandRun | undefined {
  const usesAs = (stage: Stage, { running }: Library): CommandUse[] =>
    commandUsesFrom(file.tags, { node }, stage, running);
  if (node.type === 'TaggedTemplateExpression') {
    const template = templateOf(file, node);
    if (!template || template.origin.isWrapped) return undefined;
    const { origin, library, version, shell } = template;
    const isSetToSync = file.tags.switches
      .mentions(['sync'], '\\$\\.')
      .some((name) => assignedTo(name) && file.tags.switches.tagBefore(name));
    // After `$.sync = true`, a template gives its result at once.
    if (isSetToSync && !isSync(template)) return undefined;
    const maySync =
      isSync(template) || file.tags.optionIn(origin.options, 'sync').values.length > 0;
    return {
      origin,
      library,
      version,
      shell,
      node,
      file,
      template,
      uses: usesAs(maySync ? 'result' : 'pending', library),
    };
  }
  const call = node.type === 'CallExpression' && file.libraryCallOf(node);
  const runs = call && (call.origin.role === 'run-text' || call.origin.role === 'run-program');
  return runs ? { ...call, file, uses: usesAs('promise', call.library) } : undefined;
}

const anyRunAt = cachedPer(
  (file: FileAnalysis, node: ES.Node): CommandRun | null => findOwn(file, node) ?? null,
);

/** The command of a template, or of a call such as `sh(text)`, if its library is beyond doubt. */
function ownRunAt(file: FileAnalysis, node: ES.Node): CommandRun | undefined {
  const run = anyRunAt(file, node);
  const isInDoubt =
    run?.origin.hasAlternative || (run?.origin.isGuess && file.settings.errexit === undefined);
  return (!isInDoubt && run) || undefined;
}

const helperRunAt = cachedPer(
  (file: FileAnalysis, node: ES.CallExpression): CommandRun | null => ofHelper(file, node) ?? null,
);

/** The same, or the command that a helper returns to a call. */
export function runAt(file: FileAnalysis, node: ES.Node): CommandRun | undefined {
  const own = ownRunAt(file, node);
  if (own || node.type !== 'CallExpression') return own;
  return helperRunAt(file, node) ?? undefined;
}

/** The calls of the pending command's methods, those in its helper included. */
export function methodCallsOn(run: CommandRun): CommandUse[] {
  const own = run.uses.filter(({ stage, call }) => stage === 'pending' && call);
  return run.inner ? [...methodCallsOn(run.inner), ...own] : own;
}

/** The options objects that apply: those of the tag, then those given to the call that starts it. */
export function optionsOf(run: CommandRun): Expression[] {
  const starting = methodCallsOn(run).filter(({ name }) => name === 'run' || name === 'start');
  const { node, inner, origin } = run;
  const last =
    node.type === 'CallExpression' && !inner
      ? node.arguments.slice(origin.role === 'run-program' ? 2 : 1)
      : [];
  const given = [...last, ...starting.flatMap(({ call }) => call?.arguments ?? [])];
  return [...(origin.options ?? []), ...given.map((each) => ({ node: each }))];
}

export const optionOf = (run: CommandRun, name: string): OptionValue =>
  run.file.tags.optionIn(optionsOf(run), name);

export const hasOption = (run: CommandRun, name: string): boolean =>
  optionOf(run, name).values.length > 0;

/** The pending command goes where its methods may be called out of sight. */
export const escapesPending = ({ uses }: CommandRun): boolean =>
  uses.some(
    ({ stage, kind, isEnd }) =>
      stage === 'pending' && isEnd && kind !== 'member' && kind !== 'dropped',
  );

/** Nothing but this command, or one like it, can arrive at a use: in any call, or with `frame` in that one. */
export function isSure(
  run: CommandRun,
  node: ES.Node,
  frame?: Frame,
  isAlike: (other: CommandRun) => boolean = () => true,
): boolean {
  return runsBehind(run.file, node, frame).every(
    (other) => other === run || (!!other && other.library === run.library && isAlike(other)),
  );
}

/** The hole that an expression fills, with its shell template. */
export function holeFilledBy(
  file: FileAnalysis,
  node: ES.Node,
): { template: Template; hole: Hole } | undefined {
  const tagged = templateFilledBy(node);
  const template = tagged && templateOf(file, tagged);
  const hole = template?.holes.find((each) => each.node === node);
  return template && hole && { template, hole };
}
