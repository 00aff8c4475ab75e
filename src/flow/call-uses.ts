// Where a value goes that is an argument of a call, or lies in the array or promise whose method is called.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { asMethodCall, type CallNode } from '../javascript/nodes.js';
import {
  ARRAY_METHODS,
  globalRoleOf,
  invocationOf,
  isPromiseMethod,
  type GlobalRole,
  type Invocation,
} from './built-ins.js';
import { isTooDeep } from './calls.js';
import { inPromise, isItemKey } from './places.js';
import { ITEM, PROMISE, type Path } from './types.js';
import type { Walk } from './walk.js';

/** Hands the value to the functions that a call runs. False if not all of them are in view. */
function intoParameter(
  walk: Walk,
  call: Invocation,
  index: number,
  inside: Path,
  orLater = false,
): boolean {
  const { frames, isComplete } = walk.flow.calleesOf(call, walk.frame);
  if (frames.length === 0 || frames.some(isTooDeep)) return false;
  for (const frame of frames) {
    frame.owner.params.forEach((node, position) => {
      if (node.type !== 'RestElement') {
        if (position === index || (orLater && position > index))
          walk.go({ node, frame, inside, isTarget: true });
      } else if (position <= index || orLater) {
        walk.go({ node: node.argument, frame, inside: [...inside, ITEM], isTarget: true });
      }
    });
  }
  return isComplete;
}

function throughAwait(walk: Walk, call: CallNode, role: GlobalRole): void {
  const { frame, inside } = walk;
  if (role !== 'awaits' && !isItemKey(inside.at(-1))) return walk.use('argument', call);
  const inItem = role === 'awaits' ? inside : inside.slice(0, -1);
  const position = inside.slice(-1);
  const pathsInResult: Partial<Record<GlobalRole, Path>> = {
    'awaits-items': position,
    'settles-items': ['value', ...position],
  };
  const around = pathsInResult[role] ?? [];
  const settled = inItem.at(-1) === PROMISE ? inItem.slice(0, -1) : inItem;
  const result = { node: call, frame, inside: [...settled, ...around, PROMISE] };
  if (inItem.length === 0) walk.use('awaited', call, result);
  else walk.go(result);
}

function throughGlobal(walk: Walk, call: CallNode, role: GlobalRole, index: number): void {
  const { inside } = walk;
  const [first] = call.arguments;
  if (role === 'same') return walk.goOn(call);
  if (
    role === 'awaits' ||
    role === 'awaits-items' ||
    role === 'awaits-any-item' ||
    role === 'settles-items'
  )
    return throughAwait(walk, call, role);
  if (role === 'assigns' && index === 0) walk.goOn(call);
  if (inside.length === 0) return walk.use('argument', call);
  if (role === 'reads') return walk.use('other', call);
  if (role === 'entries') return walk.goOn(call, [...inside.slice(0, -1), '1', ITEM]);
  if (role === 'values' || (role === 'items' && call.arguments.length === 1))
    return walk.goOn(call, walk.asAnyItem());
  if (role !== 'assigns' || !first) return walk.use('lost');
  return index > 0 ? walk.goOn(first.type === 'ObjectExpression' ? first : call) : undefined;
}

export function throughArgument(walk: Walk, call: CallNode, argument: ES.Node): void {
  const { inside } = walk;
  const index = call.arguments.findIndex((each) => each === argument);
  if (index < 0) return walk.use('other', call);
  const role = globalRoleOf(call);
  if (role && !invocationOf(argument)) return throughGlobal(walk, call, role, index);

  const direct = invocationOf(call.callee);
  const spread = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
  const isAfterSpread = spread >= 0 && spread <= index;
  if (direct && walk.bounds?.staysOutOf(direct, { node: argument, frame: walk.frame, inside }))
    return walk.use('argument', call);
  if (direct && intoParameter(walk, direct, isAfterSpread ? spread : index, inside, isAfterSpread))
    return;
  if (inside.length === 0 && invocationOf(argument)) return walk.use('called', call);
  const { name = '', receiver } = asMethodCall(call) ?? {};
  const method = ARRAY_METHODS.get(name);
  if (!receiver || !method?.takesItems)
    return walk.use(inside.length === 0 ? 'argument' : 'lost', call);
  if (!method.gives) return walk.storeIn(receiver, ITEM);
  return walk.goOn(call, isItemKey(inside.at(-1)) ? walk.asAnyItem() : [...inside, ITEM]);
}

function intoCallback(walk: Walk, call: ES.CallExpression): void {
  const callback = invocationOf(call.arguments[0]);
  const inside = walk.inside.slice(0, -1);
  if (callback && intoParameter(walk, callback, 0, inside)) return;
  // It is the argument of code that is not in view.
  walk.use(inside.length === 0 && callback?.kind === 'each' ? 'other' : 'lost', call);
}

export function throughMethod(walk: Walk, call: ES.CallExpression, name: string): void {
  const { inside } = walk;
  if (inside.at(-1) === PROMISE) {
    if (!isPromiseMethod(name)) return walk.use('other', call);
    return name === 'then' ? intoCallback(walk, call) : walk.goOn(call, inPromise(inside));
  }
  const method = ARRAY_METHODS.get(name);
  if (!method) return walk.use('lost', call);
  if (method.hasCallback) intoCallback(walk, call);
  switch (method.gives) {
    case 'same':
    case 'items':
      return walk.goOn(call, walk.asAnyItem());
    case 'flattened':
      return walk.goOn(
        call,
        isItemKey(inside.at(-2)) ? [...inside.slice(0, -2), ITEM] : walk.asAnyItem(),
      );
    case 'item':
      return walk.goOn(call, inside.slice(0, -1));
    case 'entries':
      return walk.goOn(call, [...inside.slice(0, -1), '1', ITEM]);
    default:
      return method.hasCallback || method.takesItems ? undefined : walk.use('other', call);
  }
}
