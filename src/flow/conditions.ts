// What the tests on the way to a place show.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { asMethodCall, dottedNameOf, literalText, unwrap, withCasts } from '../javascript/nodes.js';
import { cachedFor } from '../memo.js';
import { reachesEnd } from './exits.js';

/** What a test shows of a value. It passed the test against one of the expressions in `against`. */
export interface Proof {
  kind: 'truthy' | 'falsy' | 'present' | 'number' | 'equal' | 'listed' | 'matching';
  against: readonly ES.Node[];
}

export const proofOf = (kind: Proof['kind'], ...against: ES.Node[]): Proof => ({ kind, against });

const NUMBER_TESTS = ['Number.isInteger', 'Number.isSafeInteger', 'Number.isFinite'];

function proofByCall(call: ES.CallExpression): Proof | undefined {
  if (NUMBER_TESTS.includes(dottedNameOf(call.callee) ?? '')) return proofOf('number');
  const method = asMethodCall(call);
  if (method?.name === 'test') return proofOf('matching', method.receiver);
  const isLookUp = method?.name === 'includes' || method?.name === 'has';
  return isLookUp ? proofOf('listed', method.receiver) : undefined;
}

/** A test of one value, with what each outcome shows. */
export interface ValueTest {
  node: ES.Node;
  ifTrue?: Proof;
  ifFalse?: Proof;
}

function comparisonTest(side: ES.Node, node: ES.BinaryExpression): ValueTest | undefined {
  const { operator } = node;
  const other = unwrap(node.left === side ? node.right : node.left);
  const isTypeTest = side.type === 'UnaryExpression';
  if (!operator.includes('==') && operator !== '!=') return undefined;
  if (isTypeTest && literalText(other) !== 'number') return undefined;
  const isNull = other.type === 'Literal' && other.value === null;
  const isNullish = isNull || dottedNameOf(other) === 'undefined';
  const equality = isTypeTest ? proofOf('number') : proofOf('equal', other);
  const [ifEqual, ifNot] = isNullish ? [undefined, proofOf('present')] : [equality, undefined];
  return operator.startsWith('!')
    ? { node, ifTrue: ifNot, ifFalse: ifEqual }
    : { node, ifTrue: ifEqual, ifFalse: ifNot };
}

/** The test that a read of a variable is the subject of, if it may be one. */
export function testOf(read: ES.Node): ValueTest | undefined {
  const node = withCasts(read);
  const { parent } = node;
  const byTruth = (): ValueTest => ({ node, ifTrue: proofOf('truthy'), ifFalse: proofOf('falsy') });
  switch (parent?.type) {
    case 'CallExpression': {
      const ifTrue = parent.arguments[0] === node && proofByCall(parent);
      return ifTrue ? { node: parent, ifTrue } : undefined;
    }
    case 'BinaryExpression':
      return comparisonTest(node, parent);
    case 'UnaryExpression':
      if (parent.operator === '!') return byTruth();
      return parent.operator === 'typeof' && parent.parent.type === 'BinaryExpression'
        ? comparisonTest(parent, parent.parent)
        : undefined;
    case 'LogicalExpression':
    case 'SwitchStatement':
      return byTruth();
    default:
      return parent && 'test' in parent && parent.test === node ? byTruth() : undefined;
  }
}

/** A test that is known to have had an outcome. A `case` is a test too, of its `switch`. */
export interface Condition {
  test: ES.Node;
  outcome: boolean;
}

/** The conditions that the statements of a block leave behind, as in `if (!ready) return`. */
const earlyExitsIn = cachedFor((statements: readonly ES.Node[]): Condition[] =>
  statements.flatMap((statement) => {
    if (statement.type !== 'IfStatement') return [];
    const { test, consequent, alternate } = statement;
    if (!reachesEnd(consequent)) return { test, outcome: false };
    return alternate && !reachesEnd(alternate) ? { test, outcome: true } : [];
  }),
);

function conditionsOfCase(clause: ES.SwitchCase): Condition[] {
  const { cases } = clause.parent;
  let first = cases.indexOf(clause);
  for (let before = cases[first - 1]; before && reachesEnd(before); before = cases[first - 1])
    first--;
  const entries = cases.slice(first, cases.indexOf(clause) + 1);
  if (entries.length === 1 && clause.test) return [{ test: clause, outcome: true }];
  const others = cases.filter((each) => each.test && !entries.includes(each));
  return others.map((test) => ({ test, outcome: false }));
}

function conditionsSetBy(parent: ES.Node, child: ES.Node): Condition[] {
  const exitsBefore = (statements: readonly ES.Node[]): Condition[] =>
    earlyExitsIn(statements).filter(({ test }) => test.range[1] <= child.range[0]);
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      if (child === parent.test) return [];
      return [{ test: parent.test, outcome: child === parent.consequent }];
    case 'LogicalExpression':
      if (child === parent.left || parent.operator === '??') return [];
      return [{ test: parent.left, outcome: parent.operator === '&&' }];
    case 'SwitchCase':
      return [...conditionsOfCase(parent), ...exitsBefore(parent.consequent)];
    case 'BlockStatement':
    case 'Program':
      return exitsBefore(parent.body);
    default:
      return [];
  }
}

/** The conditions under which a node runs. A declared function can be called from anywhere. */
export function conditionsAt(node: ES.Node): Condition[] {
  const conditions: Condition[] = [];
  for (let at = node; at.parent && at.type !== 'FunctionDeclaration'; at = at.parent)
    conditions.push(...conditionsSetBy(at.parent, at));
  return conditions;
}

/** The plain tests that a condition settles, past any `!`, `&&` and `||`. */
export function partsOf({ test, outcome }: Condition): Condition[] {
  const node = unwrap(test);
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return partsOf({ test: node.argument, outcome: !outcome });
  if (node.type === 'LogicalExpression' && node.operator === (outcome ? '&&' : '||'))
    return [node.left, node.right].flatMap((side) => partsOf({ test: side, outcome }));
  return [{ test: node, outcome }];
}
