import type { TSESTree as ES } from '@typescript-eslint/utils';
import { entriesOf, type ObjectEntry } from '../flow/members.js';
import { expressionOf, isUndefined, stepsOf } from '../flow/source.js';
import type { Expression, Flow, Source } from '../flow/types.js';
import { asMethodCall } from '../javascript/nodes.js';
import type { Origins } from './origins.js';

/** One entry of the options that a command is given. */
export interface OptionValue {
  /** The expressions that it may be set to. */
  values: readonly ES.Node[];
  /** Code that is not in view may set it. */
  isHidden: boolean;
  /** It is set on every path. */
  isAlwaysSet: boolean;
}

/** A library reads its options, and does not change them. */
function isOnlyHandedOver(origins: Origins, { start: { kind, node } }: Source): boolean {
  if (kind !== 'changed' || node.type !== 'CallExpression') return false;
  const isLibrary = (callee: ES.Node): boolean => origins.of(callee).kind === 'library';
  return isLibrary(node.callee) || isLibrary(asMethodCall(node)?.receiver ?? node.callee);
}

/** Later options replace earlier ones. */
export function optionIn(
  origins: Origins,
  options: readonly Expression[],
  key: string,
): OptionValue {
  const { flow } = origins;
  const values: ES.Node[] = [];
  let isHidden = false;
  for (const { node, frame } of options.toReversed()) {
    const access = { key, node, site: node };
    const sources = flow
      .sourcesOf(node, frame)
      .flatMap((holder) => (isUndefined(holder) ? holder : flow.membersOf(holder, access)))
      .filter((source) => !isOnlyHandedOver(origins, source));
    const given = sources.filter((source) => !isUndefined(source));
    // An entry that is written out counts as set, whatever its value is.
    const written = given.filter(
      ({ start, last }) => last?.step.kind === 'found' && start.kind !== 'changed',
    );
    const inView = written.filter((source) =>
      stepsOf(source).every((step) => step.kind !== 'member' || step.node !== node),
    );
    values.push(...inView.map(expressionOf));
    isHidden ||= inView.length < given.length;
    if (inView.length > 0 && inView.length === sources.length)
      return { values, isHidden, isAlwaysSet: true };
  }
  return { values, isHidden, isAlwaysSet: false };
}

/** The keys of all the options. */
export const entriesIn = (flow: Flow, options: readonly Expression[]): ObjectEntry[] =>
  options.flatMap(({ node, frame }) =>
    flow.sourcesOf(node, frame).flatMap((each) => entriesOf(flow, each)),
  );
