// What the code does to an object, an array or a function after it is made.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import {
  callOf,
  isCall,
  isClass,
  isFunction,
  isWritten,
  withCasts,
  type FunctionNode,
} from '../javascript/nodes.js';
import { ARRAY_METHODS, globalRoleOf, invocationOf } from './built-ins.js';
import { finalUsesOf } from './onward.js';
import { placesOfLiteral } from './places.js';
import type { Callers, Changes, Flow, Place, Use } from './types.js';

export const noChanges = (): Changes => ({
  assigned: [],
  added: [],
  merged: [],
  escapes: [],
  isReordered: false,
  isExported: false,
});

function noteMember(changes: Changes, { by, name, frame }: Use, isList: boolean): void {
  if (by.type !== 'MemberExpression') return;
  const call = callOf(by);
  const { parent } = withCasts(by);
  if (call && isList) {
    const method = ARRAY_METHODS.get(name ?? '');
    // A callback's third parameter is the array itself.
    const [callback] = call.arguments;
    const handsItselfOver =
      method?.hasCallback && callback && isFunction(callback) && callback.params.length > 2;
    if (!method || handsItselfOver) changes.escapes.push(call);
    else if (method.reorders) changes.isReordered = true;
    else if (method.takesItems && !method.gives)
      changes.added.push(...call.arguments.map((node) => ({ node, frame })));
  } else if (parent?.type === 'AssignmentExpression' && isWritten(by)) {
    const node = parent.operator === '+=' ? parent : parent.right;
    changes.assigned.push({ key: name, target: by, value: { node, frame } });
  } else if (isWritten(by)) changes.escapes.push(by);
}

function noteArgument(changes: Changes, { node, by, frame }: Use): void {
  if (!isCall(by)) return;
  const role = globalRoleOf(by);
  const [first, ...others] = by.arguments;
  if (!role) changes.escapes.push(by);
  else if (role === 'assigns' && first === node)
    changes.merged.push(...others.map((each) => ({ node: each, frame })));
}

/** `isList`: its methods are those of an array, and not functions that the code has given it. */
export function findChanges(flow: Flow, places: readonly Place[], isList: boolean): Changes {
  const changes = noChanges();
  for (const use of finalUsesOf(flow, places)) {
    if (use.kind === 'member') noteMember(changes, use, isList);
    else if (use.kind === 'argument') noteArgument(changes, use);
    else if (use.kind === 'lost') changes.escapes.push(use.by);
    else if (use.kind === 'exported') changes.isExported = true;
  }
  return changes;
}

/** A constructor is called through its class. */
function calledAs(owner: FunctionNode): ES.Node {
  const { parent } = owner;
  const isConstructor = parent.type === 'MethodDefinition' && parent.kind === 'constructor';
  return isConstructor && isClass(parent.parent.parent) ? parent.parent.parent : owner;
}

export function findCallers(flow: Flow, owner: FunctionNode): Callers {
  const inline = invocationOf(owner);
  if (inline && !owner.id) return { calls: [inline], isComplete: true };
  const uses = finalUsesOf(flow, placesOfLiteral(calledAs(owner), undefined));
  const calls = uses.flatMap(({ kind, node }) => (kind === 'called' && invocationOf(node)) || []);
  // A template's tag, `extends`, `bind()` and `call()` run it too, in ways that are not followed.
  const isComplete = uses.every(({ kind }) => kind === 'called' || kind === 'dropped');
  return { calls: [...new Set(calls)], isComplete: isComplete && calls.length > 0 };
}
