import type { TSESTree as ES } from '@typescript-eslint/utils';
import { withCasts } from '../javascript/nodes.js';
import { LIMITS } from '../limits.js';
import { isItemKey, isSamePath, placesOfStart } from './places.js';
import { isUndefined } from './source.js';
import {
  ANY_KEY,
  ITEM,
  PROMISE,
  type Bounds,
  type Flow,
  type Frame,
  type Path,
  type Place,
  type Use,
} from './types.js';

/** Looking at this many places counts as one step towards the limits. */
const PLACES_FOR_A_STEP = 10;

type Visit = Place & { inside: Path; isTarget: boolean };

/** The node holds the value under one key and is asked for another. */
function takesOtherMember({ parent }: ES.Node, inside: Path): boolean {
  const key = inside.at(-1);
  if (key === undefined || parent?.type !== 'MemberExpression' || parent.computed) return false;
  return parent.property.name !== key && key !== PROMISE && !isItemKey(key);
}

/** A search for uses: the places that it has still to look at, and what it has found. */
export abstract class Walk {
  /** The place that is being looked at. */
  node: ES.Node;
  frame: Frame | undefined;
  inside: Path = [];
  private readonly uses: Use[] = [];
  private readonly pending: Visit[] = [];
  private readonly seen = new Map<ES.Node, Visit[]>();

  constructor(
    readonly flow: Flow,
    first: Place,
    readonly bounds: Bounds | undefined,
  ) {
    this.node = first.node;
    this.go(first);
  }

  /** The value is given to a name or a pattern. */
  protected abstract intoTarget(target: ES.Node): void;

  /** The value is that of `node`, which stands in `parent`. */
  protected abstract intoParent(parent: ES.Node): void;

  run(): Use[] {
    for (const { node, frame, inside, isTarget } of this.pending) {
      this.node = isTarget ? node : withCasts(node);
      this.frame = frame;
      this.inside = inside;
      const deepest = this.flow.stack.isSearchSpent ? 1 : LIMITS.containerDepth;
      if (inside.length > deepest || this.pending.length > LIMITS.places) this.use('lost');
      else if (isTarget) this.intoTarget(node);
      else if (this.node.parent) this.intoParent(this.node.parent);
    }
    return this.uses;
  }

  go({ node, frame, inside = [], isTarget = false }: Place): void {
    if (!isTarget && takesOtherMember(node, inside)) return;
    this.flow.stack.spend(1 / PLACES_FOR_A_STEP);
    if (this.bounds?.excludes(node, frame)) return this.use('lost');
    const alike = this.seen.get(node) ?? [];
    const isSame = (other: Visit): boolean =>
      other.frame === frame && other.isTarget === isTarget && isSamePath(other.inside, inside);
    if (alike.some(isSame)) return;
    if (alike.length >= LIMITS.waysToOnePlace) return this.use('lost');
    const place = { node, frame, inside, isTarget };
    this.seen.set(node, [...alike, place]);
    this.pending.push(place);
  }

  /** Goes on in the same frame. */
  goOn(node: ES.Node, inside = this.inside): void {
    this.go({ node, frame: this.frame, inside });
  }

  use(kind: Use['kind'], by = this.node.parent ?? this.node, onward?: Place, name?: string): void {
    const { node, frame, inside } = this;
    this.uses.push({ kind, node, frame, inside, by, onward, name });
  }

  /** The value is put into the object or array that an expression gives. */
  storeIn(holder: ES.Node, key: string): void {
    if (this.flow.stack.isSearchSpent) return this.use('lost');
    const inside = [...this.inside, key];
    for (const source of this.flow.sourcesOf(holder, this.frame)) {
      if (isUndefined(source)) continue;
      const { kind, node, frame } = source.start;
      const isInView =
        kind === 'instance' || node.type === 'ObjectExpression' || node.type === 'ArrayExpression';
      if (!isInView || !source.isWhole || this.bounds?.excludes(node, frame)) this.use('lost');
      else
        this.goToEach(
          placesOfStart(this.flow, source.start, isItemKey(key) ? ANY_KEY : key),
          inside,
        );
    }
  }

  goToEach(places: readonly Place[], inside: Path): void {
    for (const { node, frame, isTarget } of places) this.go({ node, frame, isTarget, inside });
  }

  /** The same path in a copy of the array, where the position may differ. */
  asAnyItem(): Path {
    return [...this.inside.slice(0, -1), ITEM];
  }
}
