// What JavaScript's own functions do with the values that they get. Both directions read these tables.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { callsIn } from '../javascript/find-nodes.js';
import {
  asMethodCall,
  dottedNameOf,
  isCall,
  withCasts,
  type CallNode,
} from '../javascript/nodes.js';
import { variableAt } from '../javascript/scopes.js';
import { byName } from '../lists.js';
import { cachedFor } from '../memo.js';

export interface ArrayMethod {
  /** `same` is the array itself, `items` a new one with some of its items, `item` one of them. */
  gives?: 'same' | 'items' | 'flattened' | 'item' | 'entries' | 'mapped' | 'flat-mapped';
  /** It calls its first argument with each item. */
  hasCallback?: boolean;
  /** It puts its arguments into the array, or with `gives` into the new one. */
  takesItems?: boolean;
  reorders?: boolean;
}

export const ARRAY_METHODS = byName<ArrayMethod>({
  'push unshift': { takesItems: true },
  concat: { gives: 'items', takesItems: true },
  'sort reverse': { gives: 'same', reorders: true },
  'pop shift': { gives: 'item', reorders: true },
  at: { gives: 'item' },
  'find findLast': { gives: 'item', hasCallback: true },
  'slice toSorted toReversed values': { gives: 'items' },
  filter: { gives: 'items', hasCallback: true },
  flat: { gives: 'flattened' },
  entries: { gives: 'entries' },
  map: { gives: 'mapped', hasCallback: true },
  flatMap: { gives: 'flat-mapped', hasCallback: true },
  'forEach some every findIndex': { hasCallback: true },
  'join includes indexOf lastIndexOf keys toString has hasOwnProperty': {},
});

/** What a global function does with its first argument. */
export type GlobalRole =
  | 'same'
  /** Gives the same, after copying the members of the other arguments into it. */
  | 'assigns'
  | 'items'
  | 'values'
  | 'entries'
  | 'awaits'
  | 'awaits-items'
  | 'awaits-any-item'
  | 'settles-items'
  | 'calls-later'
  | 'reads';

const GLOBAL_ROLES = byName<GlobalRole>({
  'Object.freeze': 'same',
  'Object.assign': 'assigns',
  'Array.from Set': 'items',
  'Object.values': 'values',
  'Object.entries': 'entries',
  'Promise.resolve': 'awaits',
  'Promise.all': 'awaits-items',
  'Promise.race Promise.any': 'awaits-any-item',
  'Promise.allSettled': 'settles-items',
  'setTimeout setInterval setImmediate': 'calls-later',
  'JSON.stringify String Number Boolean Array.isArray Object.keys Object.hasOwn': 'reads',
  'console.log console.info console.warn console.error console.debug console.table': 'reads',
});

export function globalRoleOf({ callee }: CallNode): GlobalRole | undefined {
  const name = dottedNameOf(callee) ?? '';
  const role = GLOBAL_ROLES.get(name);
  return role && !variableAt(callee, name.split('.')[0] ?? name) ? role : undefined;
}

export const isPromiseMethod = (name: string | undefined): boolean =>
  name === 'then' || name === 'catch' || name === 'finally';

/** A place where a function is run: by a call of its own, or as the callback of a built-in. */
export type Invocation = { node: CallNode; callee: ES.Node } & (
  | { kind: 'direct' }
  | { kind: 'each'; list: ES.Node; method: ArrayMethod; name: string }
  | { kind: 'then'; promise: ES.Node }
  | { kind: 'catch' }
  /** Its result is dropped. */
  | { kind: 'later' }
);

function findInvocation(callee: ES.Node): Invocation | null {
  const node = callee.parent;
  if (!isCall(node)) return null;
  if (node.callee === callee) return { kind: 'direct', node, callee };
  const [first, second] = node.arguments;
  const role = globalRoleOf(node);
  if (role === 'calls-later' && callee === first) return { kind: 'later', node, callee };
  if (role === 'items' && first && callee === second)
    return { kind: 'each', node, callee, list: first, method: { gives: 'mapped' }, name: 'from' };

  const { name = '', receiver } = asMethodCall(node) ?? {};
  if (name === 'then' && callee === second) return { kind: 'catch', node, callee };
  if (!receiver || callee !== first) return null;
  if (name === 'then') return { kind: 'then', node, callee, promise: receiver };
  if (name === 'catch') return { kind: 'catch', node, callee };
  if (name === 'finally') return { kind: 'later', node, callee };
  const method = ARRAY_METHODS.get(name);
  return method?.hasCallback ? { kind: 'each', node, callee, list: receiver, method, name } : null;
}

const invocationsByCallee = cachedFor(findInvocation);

/** How the function that an expression gives is run right there, if it is. */
export const invocationOf = (callee: ES.Node | undefined): Invocation | undefined =>
  (callee && invocationsByCallee(withCasts(callee))) ?? undefined;

/** Every place inside a node where a function is run, be it called or handed to a built-in. */
export const invocationsIn = (root: ES.Node): Invocation[] =>
  callsIn(root).flatMap((call) =>
    [call.callee, ...call.arguments].flatMap((each) => invocationOf(each) ?? []),
  );
