// The assertions of node:assert, Deno's std, AVA and the `expect` of Jest, Vitest, Bun and Chai.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import {
  accessOn,
  callOf,
  dottedNameOf,
  keyOf,
  lastNameOf,
  primitiveOf,
  withCasts,
} from '../javascript/nodes.js';
import { byName } from '../lists.js';

/** Whether a value passes. Undefined where the value that it is compared with is not written out. */
type Check = (value: unknown, expected: unknown) => boolean | undefined;

const comparing =
  (test: (value: unknown, expected: unknown) => boolean): Check =>
  (value, expected) =>
    expected === undefined ? undefined : test(value, expected);

const CHECKS = byName<Check>({
  'toBe toEqual toStrictEqual equal equals eql strictEqual deepEqual deepStrictEqual is assertEquals assertStrictEquals':
    comparing((value, expected) => value === expected),
  'notEqual notStrictEqual assertNotEquals assertNotStrictEquals': comparing(
    (value, expected) => value !== expected,
  ),
  'toBeGreaterThan above greaterThan assertGreater': comparing(
    (value, expected) => Number(value) > Number(expected),
  ),
  toBeGreaterThanOrEqual: comparing((value, expected) => Number(value) >= Number(expected)),
  'assert ok true truthy toBeTruthy toBeTrue': (value) => !!value,
  'assertFalse false falsy toBeFalsy toBeFalse': (value) => !value,
});

/** An assertion about a value. */
export interface Assertion {
  call: ES.CallExpression;
  passes(value: unknown): boolean | undefined;
}

/** The end of `expect(value).not.toBe(0)`. */
function matcherAfter(node: ES.Node, isNegated = false): Assertion | undefined {
  const access = accessOn(node);
  if (!access) return undefined;
  const name = keyOf(access) ?? '';
  const call = callOf(access);
  if (!call) return matcherAfter(access, isNegated !== (name === 'not'));
  const passes = (value: unknown): boolean | undefined => {
    const outcome = CHECKS.get(name)?.(value, primitiveOf(call.arguments[0]));
    return outcome === undefined ? undefined : outcome !== isNegated;
  };
  return { call, passes };
}

/** The assertion whose first argument is the expression. */
export function assertionOn(expression: ES.Node): Assertion | undefined {
  const node = withCasts(expression);
  const call = node.parent;
  if (call?.type !== 'CallExpression' || call.arguments[0] !== node) return undefined;
  const [root = ''] = dottedNameOf(call.callee)?.split('.') ?? [];
  if (root === 'expect') return matcherAfter(call);
  if (root !== 't' && !root.startsWith('assert')) return undefined;
  const check = CHECKS.get(lastNameOf(call.callee) ?? '');
  return { call, passes: (value) => check?.(value, primitiveOf(call.arguments[1])) };
}
