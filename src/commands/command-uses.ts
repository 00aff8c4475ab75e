import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf, isPromiseMethod } from '../flow/built-ins.js';
import { finalUsesOf, placesAfter } from '../flow/onward.js';
import { PROMISE, type Flow, type Place, type Use } from '../flow/types.js';
import { callOf, dottedNameOf, isFunction } from '../javascript/nodes.js';
import type { Running, Stage } from '../libraries/running.js';
import { rowFor } from '../lists.js';
import { remember } from '../memo.js';
import type { TagFinder } from '../tags/tag-finder.js';

/** One thing that the code does with a command, its result or its output. */
export interface CommandUse extends Use {
  stage: Stage;
  /** The call, where the member is called. */
  call?: ES.CallExpression;
  /** It gives no later stage, so the value is not followed past it. */
  isEnd: boolean;
  /** The use that gave this stage. */
  from?: CommandUse;
}

const AWAITED: Partial<Record<Stage, Stage>> = {
  pending: 'result',
  promise: 'result',
  'promised-text': 'text',
  result: 'result',
  output: 'output',
  text: 'text',
};

const callAt = ({ kind, by }: Use): ES.CallExpression | undefined =>
  kind === 'member' ? callOf(by) : undefined;

/** A stage, and the places where it stands. */
type Onward = [Stage, Place[]];

/** What a method of a command or of a promise gives. */
function afterMethod(
  tags: TagFinder,
  tables: Running,
  stage: Stage,
  { name, node, frame }: Use,
  call: ES.CallExpression,
): Onward | undefined {
  const result = [{ node: call, frame }];
  const awaited = AWAITED[stage];
  if (name === 'then') return awaited && [awaited, [{ node, frame, inside: [PROMISE] }]];
  if (isPromiseMethod(name)) return [stage === 'pending' ? 'promise' : stage, result];
  const given = stage === 'pending' && rowFor(tables.methods, name);
  if (!given) return undefined;
  // An option can make the method return the result at once.
  const mode =
    given === 'promise'
      ? tags.optionIn(
          call.arguments.map((each) => ({ node: each, frame })),
          'mode',
        )
      : undefined;
  return mode?.values.length ? undefined : [given, result];
}

/**
 * The call of a helper that returns a command stands for that command, and is followed by itself.
 * That leaves what a callback returns, and what a helper returns inside an object or an array.
 */
function goesOnAtCalls(flow: Flow, { by, inside }: Use): boolean {
  if (invocationOf(by)) return true;
  const isInObject = inside.some((key) => key !== PROMISE);
  return isInObject && isFunction(by) && flow.callersOf(by).isComplete;
}

function onwardFrom(
  tags: TagFinder,
  tables: Running,
  stage: Stage,
  use: Use,
  call: ES.CallExpression | undefined,
): Onward | undefined {
  const { kind, name, by, frame, onward, inside } = use;
  if (kind === 'returned')
    return goesOnAtCalls(tags.flow, use) ? [stage, placesAfter(tags.flow, use)] : undefined;
  const awaited = AWAITED[stage];
  if (kind === 'awaited') return awaited && onward && [awaited, [onward]];
  if (inside.length > 0) return undefined;
  const isString =
    kind === 'argument' && by.type === 'CallExpression' && dottedNameOf(by.callee) === 'String';
  if (stage === 'output' && isString) return ['text', [{ node: by, frame }]];
  if (kind !== 'member' || !onward) return undefined;
  if (stage === 'result') {
    if (name === 'stdout' || name === 'stderr') return ['output', [onward]];
    const given = rowFor(tables.resultMethods ?? {}, name);
    return given && call && [given, [{ node: call, frame }]];
  }
  if (stage === 'output')
    return name === 'toString' && call ? ['text', [{ node: call, frame }]] : undefined;
  return call && stage !== 'text' && stage !== 'iterator'
    ? afterMethod(tags, tables, stage, use, call)
    : undefined;
}

/** The first thing that is done with the promise which a call gives. */
export function firstUseOfPromise(flow: Flow, node: ES.Node): CommandUse[] {
  return flow
    .usesOf({ node })
    .slice(0, 1)
    .map((use) => ({ ...use, stage: 'promise', call: callAt(use), isEnd: false }));
}

/** Follows what stands at a place through every stage. */
export function commandUsesFrom(
  tags: TagFinder,
  first: Place,
  firstStage: Stage,
  tables: Running,
): CommandUse[] {
  const found: CommandUse[] = [];
  // A variable may be assigned from itself.
  const seen = new Map<ES.Node, Set<string>>();
  const isNew = (stage: Stage, { by, kind, inside, node }: Use): boolean => {
    const keys = remember(seen, by, () => new Set<string>());
    const key = `${stage} ${kind} ${node.range[0]} ${inside.join()}`;
    if (keys.has(key)) return false;
    keys.add(key);
    return true;
  };
  const follow = ([stage, places]: Onward, at: ES.Node, from?: CommandUse): void => {
    const uses = places.flatMap((place) => tags.flow.usesOf(place));
    const unused: Use = { kind: 'dropped', node: places[0]?.node ?? at, by: at, inside: [] };
    for (const use of uses.length > 0 ? uses : [unused]) {
      const call = callAt(use);
      if (!isNew(stage, use)) continue;
      const onward = onwardFrom(tags, tables, stage, use, call);
      const { kind, node, by, frame, inside, name } = use;
      const each = {
        kind,
        node,
        by,
        frame,
        inside,
        name,
        onward: use.onward,
        stage,
        call,
        isEnd: !onward,
        from,
      };
      found.push(each);
      if (onward) follow(onward, node, each);
    }
  };
  follow([firstStage, [first]], first.node);
  return found;
}

/** The uses of what a member gives, such as a result's status. */
export const usesOfMember = (flow: Flow, { onward }: Use): Use[] =>
  onward ? finalUsesOf(flow, [onward]) : [];
