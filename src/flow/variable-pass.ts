import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Write } from '../javascript/bindings.js';
import { childrenOf } from '../javascript/find-nodes.js';
import { isFunction, isLoop, unwrap, type LoopNode } from '../javascript/nodes.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import { hasOffsetIn } from '../lists.js';
import { cachedFor } from '../memo.js';
import { proofOf, type Proof, type ValueTest } from './conditions.js';
import { exitsIn, reachesEnd } from './exits.js';
import { joined, untested, withProof, type State } from './held.js';

/** What a pass needs to know of its variable. */
export interface Mentions {
  /** Where each of its names starts, in order. */
  offsets: readonly number[];
  writes: ReadonlyMap<ES.Node, Write>;
  tests: ReadonlyMap<ES.Node, ValueTest>;
}

interface Jump {
  node: ES.BreakStatement | ES.ContinueStatement;
  state: State;
}

/** When a logical assignment leaves the variable as it is. */
const KEPT_IF: Partial<Record<string, Proof['kind']>> = {
  '||=': 'truthy',
  '&&=': 'falsy',
  '??=': 'present',
};

const runsOtherCode = ({ type }: ES.Node): boolean =>
  type === 'CallExpression' ||
  type === 'NewExpression' ||
  type === 'TaggedTemplateExpression' ||
  type === 'AwaitExpression' ||
  type === 'YieldExpression';

/** The part of a loop's head that runs before the first round only. */
function runOnceBy(loop: LoopNode): ES.Node | null {
  if (loop.type === 'ForStatement') return loop.init;
  return 'right' in loop ? loop.right : null;
}

const holdsCall: (node: ES.Node) => boolean = cachedFor(
  (node) => runsOtherCode(node) || (!isFunction(node) && childrenOf(node).some(holdsCall)),
);

/** Goes through one function in the order that it runs, and notes what one variable holds. */
export class VariablePass {
  /** The state at each read, and at each function that is made here and mentions the variable. */
  readonly states = new Map<ES.Node, State>();
  private jumps: Jump[] = [];
  /** All that the variable has held since the innermost `try` began. */
  private sinceTry: State;
  private readonly loopStarts = new Map<ES.Node, State>();
  private steps = 0;

  /** `byCalls` is what other functions write, which any call may bring about. */
  constructor(
    private readonly mentions: Mentions,
    private readonly byCalls: State,
  ) {}

  inTurn(nodes: readonly (ES.Node | null | undefined)[], state: State): State {
    return nodes.reduce((current, node) => this.visit(node, current), state);
  }

  private visit(node: ES.Node | null | undefined, state: State): State {
    if (!node || !state) return state;
    if (++this.steps > LIMITS.passSteps)
      throw new LimitExceeded('the code around one of its variables has too many paths');
    if (hasOffsetIn(this.mentions.offsets, node.range)) return this.enter(node, state);
    const exits = exitsIn(node);
    if (exits.has('break') || exits.has('continue')) return this.enter(node, state);
    const after = this.byCalls && holdsCall(node) ? this.afterCall(state) : state;
    return reachesEnd(node) ? after : undefined;
  }

  private changeTo(state: State): State {
    this.sinceTry &&= joined(this.sinceTry, state);
    return state;
  }

  private afterCall(state: State): State {
    return state && this.changeTo(joined(state, this.byCalls));
  }

  private note(node: ES.Node, state: State): State {
    this.states.set(node, joined(this.states.get(node), state));
    return state;
  }

  private enter(node: ES.Node, state: State): State {
    if (isFunction(node)) return this.note(node, state);
    if (isLoop(node)) return this.loop(node, state);
    switch (node.type) {
      case 'Identifier': {
        const write = this.mentions.writes.get(node);
        this.note(node, state);
        return write ? this.changeTo([untested(write)]) : state;
      }
      case 'VariableDeclarator':
        return this.inTurn([node.init, node.id], state);
      case 'AssignmentPattern':
        return this.inTurn([node.right, node.left], state);
      case 'AssignmentExpression':
        return this.assignment(node, state);
      case 'IfStatement':
      case 'ConditionalExpression': {
        const [ifTrue, ifFalse] = this.branch(node.test, state);
        return joined(this.visit(node.consequent, ifTrue), this.visit(node.alternate, ifFalse));
      }
      case 'LogicalExpression':
        return joined(...this.branch(node, state));
      case 'SwitchStatement':
        return this.switch(node, state);
      case 'TryStatement':
        return this.try(node, state);
      case 'LabeledStatement':
        return joined(this.visit(node.body, state), this.takeJumps(node, 'BreakStatement'));
      case 'BreakStatement':
      case 'ContinueStatement':
        this.jumps.push({ node, state });
        return undefined;
      default: {
        const after = this.inTurn(childrenOf(node), state);
        if (!reachesEnd(node)) return undefined;
        return runsOtherCode(node) ? this.afterCall(after) : after;
      }
    }
  }

  private assignment({ operator, left, right }: ES.AssignmentExpression, state: State): State {
    const assigned = this.inTurn([right, left], state);
    const keptIf = KEPT_IF[operator];
    if (!keptIf) return assigned;
    const isOwn = this.mentions.writes.has(unwrap(left));
    return joined(withProof(state, isOwn ? proofOf(keptIf) : undefined), assigned);
  }

  /** The states after a test that is true, and after one that is false. */
  private branch(test: ES.Node, state: State): [State, State] {
    const node = unwrap(test);
    if (node.type === 'Literal' && node.value === true) return [state, undefined];
    if (node.type === 'UnaryExpression' && node.operator === '!') {
      const [ifTrue, ifFalse] = this.branch(node.argument, state);
      return [ifFalse, ifTrue];
    }
    if (node.type === 'LogicalExpression') {
      if (node.operator === '??') {
        const left = this.visit(node.left, state);
        const either = joined(left, this.visit(node.right, left));
        return [either, either];
      }
      const [leftTrue, leftFalse] = this.branch(node.left, state);
      const isAnd = node.operator === '&&';
      const [ifTrue, ifFalse] = this.branch(node.right, isAnd ? leftTrue : leftFalse);
      return isAnd ? [ifTrue, joined(leftFalse, ifFalse)] : [joined(leftTrue, ifTrue), ifFalse];
    }
    const after = this.visit(test, state);
    const { ifTrue, ifFalse } = this.mentions.tests.get(test) ?? {};
    return [withProof(after, ifTrue), withProof(after, ifFalse)];
  }

  /** The state of the jumps that lead to the end of a statement, or to its next round. */
  private takeJumps(target: ES.Node, type: 'BreakStatement' | 'ContinueStatement'): State {
    const labelled = target.type === 'LabeledStatement' ? target : target.parent;
    const label = labelled?.type === 'LabeledStatement' ? labelled.label.name : undefined;
    const leadsHere = ({ node }: Jump): boolean =>
      node.type === type &&
      node.range[0] >= target.range[0] &&
      (node.label ? node.label.name === label : target.type !== 'LabeledStatement');
    const taken = this.jumps.filter(leadsHere);
    this.jumps = this.jumps.filter((jump) => !leadsHere(jump));
    return taken.reduce<State>((all, jump) => joined(all, jump.state), undefined);
  }

  /** One round of a loop: the state for the next one, and that in which the loop ends. */
  private round(node: LoopNode, state: State): [State, State] {
    const body = (before: State): State =>
      joined(this.visit(node.body, before), this.takeJumps(node, 'ContinueStatement'));
    if (node.type === 'DoWhileStatement') return this.branch(node.test, body(state));
    if ('left' in node) return [body(this.visit(node.left, state)), state];
    const [goesOn, ends] = node.test ? this.branch(node.test, state) : [state, undefined];
    return [this.visit(node.type === 'ForStatement' ? node.update : null, body(goesOn)), ends];
  }

  private loop(node: LoopNode, state: State): State {
    // Starting from what an earlier visit found keeps loops inside loops from multiplying.
    let start = joined(this.loopStarts.get(node), this.visit(runOnceBy(node), state));
    for (;;) {
      const [again, ends] = this.round(node, start);
      const next = joined(start, again);
      this.loopStarts.set(node, next);
      if (next === start) return joined(ends, this.takeJumps(node, 'BreakStatement'));
      start = next;
    }
  }

  private switch(node: ES.SwitchStatement, state: State): State {
    const before = this.visit(node.discriminant, state);
    const isSubject = this.mentions.tests.has(node.discriminant);
    const end = node.cases.reduce<State>((fallen, { test, consequent }) => {
      const proof = isSubject && test ? proofOf('equal', test) : undefined;
      return this.inTurn(consequent, joined(fallen, withProof(this.visit(test, before), proof)));
    }, undefined);
    const unmatched = node.cases.some(({ test }) => !test) ? undefined : before;
    return joined(joined(end, unmatched), this.takeJumps(node, 'BreakStatement'));
  }

  private try({ block, handler, finalizer }: ES.TryStatement, state: State): State {
    const outer = this.sinceTry;
    const outerJumps = this.jumps.length;
    this.sinceTry = state;
    const tried = this.visit(block, state);
    const end = handler ? joined(tried, this.visit(handler, this.sinceTry)) : tried;
    const anyTime = this.sinceTry;
    this.sinceTry = outer && joined(outer, anyTime);
    if (!finalizer) return end;
    // It also runs after a throw, a return and each jump.
    this.visit(finalizer, anyTime);
    for (const jump of this.jumps.slice(outerJumps)) jump.state = this.visit(finalizer, jump.state);
    return this.visit(finalizer, end);
  }
}
