// The environment and the folder, as JavaScript sets them for a command.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { helperOf, methodCallsOn, optionOf, type CommandRun } from '../../commands/command-runs.js';
import type { Invocation } from '../../flow/built-ins.js';
import { entriesOf } from '../../flow/members.js';
import { nodeOf } from '../../flow/source.js';
import type { Flow } from '../../flow/types.js';
import { waysTo } from '../../flow/ways.js';
import { callsAndTemplatesIn, namesIn } from '../../javascript/find-nodes.js';
import { functionAround } from '../../javascript/functions.js';
import {
  asMethodCall,
  callOf,
  dottedNameOf,
  literalText,
  withCasts,
  withObject,
} from '../../javascript/nodes.js';
import { encloses } from '../../javascript/source-file.js';
import { gapNamed } from '../../libraries/running.js';
import { firstFound, onlyItem, rowFor } from '../../lists.js';
import { cachedFor } from '../../memo.js';
import { assignedTo } from '../../tags/switches.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { namesOwnFolder } from './find.js';

/** The values that the file gives to a whole tag, by `$.env = ...` or `$.env(...)`. */
const environmentsOfTagsIn = cachedFor(({ source, tags }: FileAnalysis) =>
  namesIn(source, ['env']).flatMap((name) => {
    const target = withObject(name);
    const call = callOf(target);
    const value = target === name ? undefined : (call?.arguments[0] ?? assignedTo(name));
    const tag = value && tags.switches.tagBefore(name);
    return tag ? { value, isCall: !!call, library: tag.module.library } : [];
  }),
);

/** What the command is given as its environment: by an option or a method, or else through its tag. */
function environmentsOf(run: CommandRun): readonly ES.Node[] {
  const { file, library } = run;
  const option = optionOf(run, 'env');
  if (option.isHidden) return [];
  const hasMethod = !!rowFor(library.running.methods, 'env');
  const calls = hasMethod ? methodCallsOn(run).filter(({ name }) => name === 'env') : [];
  const own = [...option.values, ...calls.flatMap(({ call }) => call?.arguments[0] ?? [])];
  if (own.length > 0) return own;
  const canAssign = !gapNamed(library.running, 'setting', 'env');
  return environmentsOfTagsIn(file)
    .filter((each) => each.library === library.name && (each.isCall ? hasMethod : canAssign))
    .map(({ value }) => value);
}

/** A call of code that is not in view, and that is not the library's. */
function mayFillIn({ tags }: FileAnalysis, place: ES.Node): boolean {
  if (place.type !== 'CallExpression') return false;
  const holder = asMethodCall(place)?.receiver ?? place.callee;
  return !tags.tagOf(holder) && !tags.isProcess(holder) && !tags.exportOf(place.callee);
}

/** An environment that is written out in full, and has no PATH. */
export interface BareEnvironment {
  node: ES.ObjectExpression;
  names: readonly string[];
}

export function bareEnvironmentOf(run: CommandRun): BareEnvironment | undefined {
  const { file, library } = run;
  if (!library.running.replacesEnv) return undefined;
  const value = onlyItem(environmentsOf(run));
  const source = value && onlyItem(file.flow.sourcesOf(value));
  const node = source && nodeOf(source);
  if (!source || node?.type !== 'ObjectExpression') return undefined;
  const keys = entriesOf(file.flow, source).map(({ key }) => key);
  const names = keys.filter((key) => key !== undefined);
  // An empty one, or one that sets PATH, is meant to stand alone.
  const isBare =
    names.length > 0 &&
    names.length === keys.length &&
    !file.flow.changesTo(source).escapes.some((place) => mayFillIn(file, place)) &&
    !names.some((name) => name.toUpperCase() === 'PATH');
  return isBare ? { node, names } : undefined;
}

/** The call that starts several runs of the code around a node at once, such as `list.map(build)`. */
function startedTogetherBy(flow: Flow, node: ES.Node): ES.Node | undefined {
  const starterAmong = (calls: readonly Invocation[]): ES.Node | undefined =>
    firstFound(calls, (call) => {
      if (call.kind === 'each') return call.node;
      const { parent } = withCasts(call.node);
      const isListed = call.kind === 'direct' && parent?.type === 'ArrayExpression';
      return (
        isListed && calls.some((other) => other !== call && other.node.parent === parent) && parent
      );
    });
  const ways = waysTo(flow, node, ({ call }) => !call || call.kind === 'direct');
  return firstFound(ways, (place) => starterAmong(place.callers().calls));
}

export interface SharedFolder {
  /** The call that changes the folder. */
  change: ES.CallExpression;
  startedBy: ES.Node;
}

const ownCallsOf = cachedFor(callsAndTemplatesIn);

/** The command counts on a change of folder that another run of its function can undo first. */
export function sharedFolderOf(run: CommandRun): SharedFolder | undefined {
  const { node, file, library } = run;
  const owner = functionAround(node);
  const { cdFunction } = library.running;
  if (!owner?.async || !changesFolderIn(file)) return undefined;
  const before = ownCallsOf(owner).filter((each) => each.range[1] <= node.range[0]);
  const change = before
    .filter((each) => each.type === 'CallExpression')
    .findLast((call) => {
      const name = dottedNameOf(call.callee);
      const changes = cdFunction ? name === cdFunction : name === 'process.chdir';
      return changes && !helperOf(file, call);
    });
  if (!change || literalText(change.arguments[0]) !== undefined || namesOwnFolder(run))
    return undefined;
  // Up to the first `await`, no other run gets a turn.
  const hasWaited = before.some((each) => {
    const { parent } = withCasts(each);
    return (
      each.range[0] >= change.range[1] &&
      parent?.type === 'AwaitExpression' &&
      !encloses(parent, node)
    );
  });
  const startedBy = hasWaited && startedTogetherBy(file.flow, node);
  return startedBy ? { change, startedBy } : undefined;
}

const changesFolderIn = cachedFor(
  ({ source }: FileAnalysis): boolean => namesIn(source, ['cd', 'chdir']).length > 0,
);
