import type { TSESTree as ES } from '@typescript-eslint/utils';
import { callOf, dottedNameOf, isFunction, unwrap, withCasts } from '../javascript/nodes.js';
import { sourceTextOf } from '../javascript/source-file.js';
import { usesOf, usesOfTarget, type Use } from '../javascript/value-uses.js';
import type { Running, Stage } from '../libraries/running.js';
import { rowFor } from '../lists.js';

/** One thing that the code does with a command, its result or its output. */
export interface Contact extends Use {
  stage: Stage;
  /** The call, where the member is called. */
  call?: ES.CallExpression;
  /** It gives no later stage, so the value is not followed past it. */
  isEnd: boolean;
  /** The contact that gave this stage. */
  from?: Contact;
}

const AWAITED: Partial<Record<Stage, Stage>> = {
  pending: 'result',
  promise: 'result',
  'promised-text': 'text',
  result: 'result',
  text: 'text',
};

const MAX_CONTACTS = 500;

type Onward = [Stage, Use[]];

/** The uses of one result in `const [a, b] = await Promise.all([...])`. */
function gathered({ node, rivals }: Use): Use[] | undefined {
  const list = node.parent;
  const call = list?.parent;
  if (
    list?.type !== 'ArrayExpression' ||
    call?.type !== 'CallExpression' ||
    dottedNameOf(call.callee) !== 'Promise.all'
  )
    return undefined;
  const awaited = withCasts(call).parent;
  if (
    awaited?.type !== 'AwaitExpression' ||
    list.elements.some((each) => each?.type === 'SpreadElement')
  )
    return undefined;
  const { parent } = awaited;
  if (parent.type === 'ExpressionStatement') return usesOf(awaited, rivals);
  const targets =
    parent.type === 'VariableDeclarator' && parent.id.type === 'ArrayPattern'
      ? parent.id.elements
      : undefined;
  const target = targets?.[list.elements.findIndex((each) => each === node)];
  return target ? usesOfTarget(target, rivals) : undefined;
}

function afterThen(
  stage: Stage,
  { arguments: [callback] }: ES.CallExpression,
  use: Use,
): Onward | undefined {
  const owner = callback && unwrap(callback);
  const awaited = AWAITED[stage];
  if (!owner || !isFunction(owner) || !awaited) return undefined;
  const [parameter] = owner.params;
  return [awaited, parameter ? usesOfTarget(parameter, use.rivals) : [{ ...use, kind: 'dropped' }]];
}

/** The stage that a contact gives, and the uses of that. */
function onwardFrom(
  { methods }: Pick<Running, 'methods'>,
  stage: Stage,
  use: Use,
  call: ES.CallExpression | undefined,
): Onward | undefined {
  const { kind, name, next, rivals } = use;
  const at = (given: Stage | undefined, node: ES.Node | undefined): Onward | undefined =>
    given && node && [given, usesOf(node, rivals)];
  const isPromise = stage === 'pending' || stage === 'promise';
  if (kind === 'awaited') return at(AWAITED[stage], next);
  if (kind === 'other') {
    const { parent } = use.node;
    const isString =
      stage === 'output' &&
      parent?.type === 'CallExpression' &&
      dottedNameOf(parent.callee) === 'String';
    const results = isPromise && gathered(use);
    return results ? ['result', results] : at(isString ? 'text' : undefined, parent);
  }
  if (kind !== 'member') return undefined;
  if (stage === 'result')
    return name === 'stdout' || name === 'stderr' ? at('output', next) : undefined;
  if (stage === 'output') return name === 'toString' ? at('text', call) : undefined;
  if (!call || !(isPromise || stage === 'promised-text')) return undefined;
  if (name === 'then') return afterThen(stage, call, use);
  const promised = isPromise ? 'promise' : stage;
  if (name === 'finally') return at(promised, call);
  if (name === 'catch') return [promised, usesOf(call, [...rivals, undefined])];
  // An option can make the method return the result at once.
  const maySync = call.arguments.some((each) => /\bsync\b/.test(sourceTextOf(each)));
  return stage === 'pending' && !maySync ? at(rowFor(methods, name), call) : undefined;
}

/** Follows what an expression gives through every stage. */
export function contactsFrom(
  node: ES.Node,
  first: Stage,
  running: Pick<Running, 'methods'>,
): Contact[] {
  const contacts: Contact[] = [];
  const seen = new Set<ES.Node>();
  const follow = ([stage, uses]: Onward, from?: Contact): void => {
    for (const use of uses) {
      const call = use.kind === 'member' ? callOf(use.next) : undefined;
      // A variable may be assigned from itself.
      const isNew =
        contacts.length < MAX_CONTACTS &&
        (use.kind === 'dropped' || seen.size < seen.add(use.next).size);
      const onward = isNew ? onwardFrom(running, stage, use, call) : undefined;
      const contact = { ...use, stage, call, isEnd: !onward, from };
      contacts.push(contact);
      if (onward) follow(onward, contact);
    }
  };
  follow([first, usesOf(node)]);
  return contacts;
}
