// The tests by which code asks whether a command has failed.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { finalUsesOf, placesAfter, usesFrom } from '../flow/onward.js';
import type { Flow, Place, Use } from '../flow/types.js';
import { comparisonOf, isTested } from '../javascript/conditions.js';
import { callOf, dottedNameOf, literalText, primitiveOf } from '../javascript/nodes.js';
import { entryOf } from '../lists.js';
import { COUNTS, FAILS_WHEN_EMPTY } from '../programs/outcomes.js';
import { commandLineOf } from '../shell/statements.js';
import { assertionOn } from './assertions.js';
import { linesOf } from './command-lines.js';
import type { CommandRun } from './command-runs.js';
import { usesOfMember } from './command-uses.js';
import { statusReadsIn } from './failures.js';

export interface FailureTest {
  /** An `assertion` passes only for a failure. `output` tests whether anything was printed. */
  kind: 'status' | 'assertion' | 'output';
  node: ES.Node;
  /** Its outcome after a failure. A `switch` has none. */
  ifFailed: boolean | undefined;
  /** The read that it tests. */
  use: Use;
}

const COMPARISONS: Readonly<Record<string, (left: number, right: number) => boolean>> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** The test that an expression is a part of, and how it comes out when the expression has `value`. */
function outcomeFor(
  node: ES.Node,
  value: number | boolean | string,
): { node: ES.Node; outcome: boolean } | undefined {
  const comparison = comparisonOf(node);
  if (!comparison) return isTested(node) ? { node, outcome: !!value } : undefined;
  const { operator, other, whole } = comparison;
  const given = primitiveOf(other);
  const compare = entryOf(COMPARISONS, operator.slice(0, 2));
  const isComparable = typeof value === 'string' ? given === value : typeof given === typeof value;
  if (!compare || !isComparable) return undefined;
  const isOnLeft = node.range[0] < other.range[0];
  const [own, fixed] = [Number(value), Number(given)];
  return { node: whole, outcome: isOnLeft ? compare(own, fixed) : compare(fixed, own) };
}

function statusTestOf(use: Use, onSuccess: number | boolean): FailureTest | [] {
  if (use.by.type === 'SwitchStatement')
    return { kind: 'status', node: use.node, ifFailed: undefined, use };
  const test = use.kind === 'other' ? outcomeFor(use.node, onSuccess) : undefined;
  const isNegated = test?.node.parent?.type === 'UnaryExpression';
  const [asserted, value] = test
    ? [isNegated ? test.node.parent : test.node, test.outcome !== isNegated]
    : [use.node, onSuccess];
  const assertion = asserted && assertionOn(asserted);
  if (assertion?.passes(value) === false)
    return { kind: 'assertion', node: assertion.call, ifFailed: true, use };
  return test && !assertion
    ? { kind: 'status', node: test.node, ifFailed: !test.outcome, use }
    : [];
}

/** The tests and assertions of a result's status. */
export function statusTestsOf(run: CommandRun): FailureTest[] {
  const reads = statusReadsIn(run, run.uses).filter(({ stage }) => stage === 'result');
  return reads.flatMap((read) => {
    const isFlag = read.name === 'ok' || read.name === 'failed';
    const onSuccess = isFlag ? read.name === 'ok' : 0;
    return usesOfMember(run.file.flow, read).flatMap((use) => statusTestOf(use, onSuccess));
  });
}

const KEEPS_EMPTY = ['trim', 'trimEnd', 'trimStart', 'toString', 'toLowerCase'];

const TO_NUMBER = ['Number', 'parseInt', 'Number.parseInt'];

/** `nothing` is the text for no match: empty, or a count of 0. */
function testsForNothing(flow: Flow, first: Use, nothing: string): FailureTest[] {
  const onward = (use: Use): Place[] => {
    const call = KEEPS_EMPTY.includes(use.name ?? '') && callOf(use.by);
    return call ? [{ node: call, frame: use.frame }] : placesAfter(flow, use);
  };
  const testOf = (use: Use, value: 0 | string): FailureTest | [] => {
    const test = use.kind === 'other' && outcomeFor(use.node, value);
    // `text || ''` only allows for a missing text, and a count is true even when it is '0'.
    const isGuard = use.by.type === 'LogicalExpression' && literalText(use.by.right) === '';
    if (!test || isGuard || (value === '0' && test.node === use.node)) return [];
    return { kind: 'output', node: test.node, ifFailed: test.outcome, use };
  };
  return [first, ...usesFrom(flow, onward(first), onward)].flatMap((use) => {
    const { by, name, frame } = use;
    const isLength = name === 'length' && nothing === '';
    const isCount =
      by.type === 'CallExpression' && TO_NUMBER.includes(dottedNameOf(by.callee) ?? '');
    if (!isLength && !isCount) return testOf(use, nothing);
    const numbers = isLength ? usesOfMember(flow, use) : finalUsesOf(flow, [{ node: by, frame }]);
    return numbers.flatMap((each) => testOf(each, 0)).map((test) => ({ ...test, use }));
  });
}

/** The tests of whether the command has printed anything, or has counted more than 0. */
export function emptinessTestsOf(run: CommandRun): FailureTest[] {
  const { uses, file } = run;
  const nothing = COUNTS.test(linesOf(run).at(-1) ?? '') ? '0' : '';
  const texts = uses
    .filter(({ stage, isEnd }) => isEnd && (stage === 'output' || stage === 'text'))
    .filter(({ from, inside }) => inside.length === 0 && ![from, from?.from].some(isOfStderr));
  const lineCounts = uses
    .flatMap(({ name, call, frame }) =>
      name === 'lines' && call ? finalUsesOf(file.flow, [{ node: call, frame }]) : [],
    )
    .filter(({ name }) => name === 'length');
  return [...texts, ...lineCounts].flatMap((use) => testsForNothing(file.flow, use, nothing));
}

const isOfStderr = (use: Use | undefined): boolean => use?.name === 'stderr';

/** The program, such as `grep`, that makes the whole command fail when it finds nothing. */
export function searchIn({ template, library }: CommandRun): string | undefined {
  const pipelines = template?.script.statements.at(-1)?.pipelines ?? [];
  if (!template || pipelines.some(({ operator }) => operator === '||')) return undefined;
  const stages = pipelines.at(-1)?.stages ?? [];
  const hasPipefail =
    library.running.stopsAtFailure === 'always' && !template.script.text.includes('pipefail');
  return (hasPipefail ? stages : stages.slice(-1))
    .map((stage) => FAILS_WHEN_EMPTY.exec(commandLineOf(template.script, stage))?.[0].trim())
    .find((name) => name !== undefined);
}
