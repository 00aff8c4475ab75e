// Making sources, and the plain questions about one.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { isFunction, literalText, type FunctionNode } from '../javascript/nodes.js';
import { contains } from '../javascript/source-file.js';
import { LIMITS } from '../limits.js';
import { onlyItem } from '../lists.js';
import { remember } from '../memo.js';
import type { Flow, Frame, PartStep, Source, Start, Step } from './types.js';

export const startingAt = (start: Start): Source[] => [
  { start, last: undefined, isWhole: true, signature: '' },
];

export const expressionAt = (node: ES.Node, frame: Frame | undefined): Source[] =>
  startingAt({ kind: 'expression', node, frame });

export const undefinedAt = (node: ES.Node, isUnlikely: boolean): Source[] =>
  startingAt({ kind: 'undefined', node, isUnlikely });

export const unknownAt = (node: ES.Node): Source[] => startingAt({ kind: 'unknown', node });

/** Only a step that rules values out makes a source differ from another with the same start. */
function markOf(step: Step): string {
  if (step.kind === 'tested') return `?${step.proof.kind}`;
  return step.kind === 'given' ? '?given' : '';
}

export function after(sources: readonly Source[], step: Step): Source[] {
  const mark = markOf(step);
  return sources.map((before) => ({
    start: before.start,
    last: { step, before },
    isWhole: before.isWhole,
    signature: before.signature.includes(mark) ? before.signature : before.signature + mark,
  }));
}

export function partOf(before: Source, step: PartStep): Source[] {
  const mark = step.kind === 'member' ? step.key : step.kind;
  // The tests so far were of the whole, so the part can pass the same ones anew.
  const signature = `${before.signature.replaceAll('?', '!')}.${mark}`;
  return [{ start: before.start, last: { step, before }, isWhole: false, signature }];
}

const isSame = (a: Source, b: Source): boolean =>
  a.signature === b.signature && a.start.frame === b.start.frame && a.start.kind === b.start.kind;

/** Of sources that give the same value, the first stands for all. Too many from one start become unknown. */
export function distinct(sources: readonly Source[]): readonly Source[] {
  if (sources.length <= 1) return sources;
  const byNode = new Map<ES.Node, Source[]>();
  const kept: Source[] = [];
  for (const source of sources) {
    const { node } = source.start;
    const alike = remember(byNode, node, (): Source[] => []);
    if (alike.length > LIMITS.waysToOnePlace || alike.some((other) => isSame(source, other)))
      continue;
    const added = alike.length < LIMITS.waysToOnePlace ? [source] : unknownAt(node);
    alike.push(...added);
    kept.push(...added);
  }
  return kept;
}

/** The steps of a source, the last first. */
export function stepsOf(source: Source): Step[] {
  const steps: Step[] = [];
  for (let { last } = source; last; last = last.before.last) steps.push(last.step);
  return steps;
}

/** The expression that makes the value, if the source is all of one. */
export const nodeOf = ({ start, isWhole }: Source): ES.Node | undefined =>
  isWhole && start.kind === 'expression' ? start.node : undefined;

/** The expression that gives a source: the last part that is taken, as in `process.argv[2]`, or else its start. */
export function expressionOf(source: Source): ES.Node {
  const part = stepsOf(source).find((step) => step.kind === 'member' || step.kind === 'item');
  return part && 'node' in part ? part.node : source.start.node;
}

export const isUndefined = ({ start, isWhole }: Source): boolean =>
  isWhole && start.kind === 'undefined';

export function functionOf(source: Source): FunctionNode | undefined {
  const node = nodeOf(source);
  return node && isFunction(node) && !node.generator ? node : undefined;
}

/** The one expression that makes a value, wherever it is written. */
export function definitionOf(
  flow: Flow,
  node: ES.Node | undefined,
  frame?: Frame,
): ES.Node | undefined {
  const source = node && onlyItem(flow.sourcesOf(node, frame).filter((each) => !isUndefined(each)));
  return source && nodeOf(source);
}

/** The one string or number that an expression is, if that is spelled out somewhere. */
export const constantOf = (
  flow: Flow,
  node: ES.Node | undefined,
  frame?: Frame,
): string | undefined => literalText(definitionOf(flow, node, frame));

/** The innermost frame whose function holds a node. The frames inside that cannot matter to it. */
export function frameAround(node: ES.Node, innermost: Frame | undefined): Frame | undefined {
  let frame = innermost;
  while (frame && !contains(frame.owner, node)) frame = frame.outer;
  return frame;
}

/** The call of one function that is under way, as seen from a frame. */
export function frameOf(owner: FunctionNode, innermost: Frame | undefined): Frame | undefined {
  let frame = innermost;
  while (frame && frame.owner !== owner) frame = frame.outer;
  return frame;
}

/** The calls that lead into a frame, the outermost first. */
export const callsInto = (frame: Frame | undefined): Frame[] =>
  frame?.call ? [...callsInto(frame.caller), frame] : [];
