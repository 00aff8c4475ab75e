// The first question: what can this variable hold here?
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { onlyExpressionOf, writesOf, type Write } from '../javascript/bindings.js';
import { childrenOf } from '../javascript/find-nodes.js';
import { functionAround } from '../javascript/functions.js';
import { ancestorsInFunction, isFunction, isLoop, withCasts } from '../javascript/nodes.js';
import { readsOf, variableAt, variableOf, type Variable } from '../javascript/scopes.js';
import { encloses } from '../javascript/source-file.js';
import { cachedFor, once, remember } from '../memo.js';
import { testOf, type ValueTest } from './conditions.js';
import { joined, untested, type Held, type State } from './held.js';
import { VariablePass, type Mentions } from './variable-pass.js';

/** These hold their value before any statement runs. */
const isHoisted = ({ source }: Write): boolean =>
  source.kind === 'import' || source.kind === 'declaration' || source.kind === 'parameter';

/** A function with no name, given straight to a call. Only that call's code can run it. */
const isInlineCallback = (owner: ES.Node): boolean =>
  withCasts(owner).parent?.type === 'CallExpression';

/** The passes over the functions that mention one variable, each made on first use. */
class VariableHistory {
  readonly anyWrite: readonly Held[];
  private readonly tests = new Map<ES.Node, ValueTest>();
  private readonly passes = new Map<ES.Node, VariablePass>();
  /** The block or function that declares it. */
  private readonly home: ES.Node;

  constructor(private readonly variable: Variable) {
    this.home = variable.scope.block;
    this.anyWrite = writesOf(variable).map(untested);
    for (const read of readsOf(variable)) {
      const test = testOf(read);
      if (test) this.tests.set(test.node, test);
    }
  }

  at(read: ES.Node): readonly Held[] {
    if (this.anyWrite.length === 1 && this.tests.size === 0) return this.anyWrite;
    const held = this.passOver(this.bodyAround(read)).states.get(read);
    return held?.length ? held : this.anyWrite;
  }

  readonly readsByWrite = once(() => {
    const reads = new Map<Write, ES.Identifier[]>();
    for (const read of readsOf(this.variable)) {
      for (const { write } of this.at(read))
        remember(reads, write, (): ES.Identifier[] => []).push(read);
    }
    return reads;
  });

  private readonly mentions = once((): Mentions => {
    const { identifiers, references } = this.variable;
    const names = [...identifiers, ...references.map(({ identifier }) => identifier)];
    const writes = writesOf(this.variable).filter((write) => !isHoisted(write));
    return {
      offsets: names.map(({ range }) => range[0]).sort((a, b) => a - b),
      writes: new Map(writes.map((write) => [write.target, write])),
      tests: this.tests,
    };
  });

  /** The writes in other functions: those that may be called from anywhere, and the rest. */
  private readonly inFunctions = once(() => {
    const all = this.anyWrite.filter(({ write }) => this.bodyOf(write) !== this.home);
    const isInCallback = ({ write }: Held): boolean => isInlineCallback(this.bodyOf(write));
    const inCallbacks = all.filter(isInCallback);
    return { all, inCallbacks, named: all.filter((held) => !isInCallback(held)) };
  });

  private bodyOf(write: Write): ES.Node {
    return isHoisted(write) ? this.home : this.bodyAround(write.target);
  }

  private bodyAround(node: ES.Node): ES.Node {
    const owner = functionAround(node);
    return owner && encloses(this.home, owner) ? owner : this.home;
  }

  private passOver(body: ES.Node): VariablePass {
    return remember(this.passes, body, () => {
      const { named, inCallbacks } = this.inFunctions();
      const nested = inCallbacks.filter(({ write }) => encloses(body, write.target));
      const byCalls = [...named, ...nested].filter(({ write }) => this.bodyOf(write) !== body);
      const pass = new VariablePass(this.mentions(), byCalls.length > 0 ? byCalls : undefined);
      pass.inTurn(this.stepsOf(body), this.stateOnEntering(body));
      return pass;
    });
  }

  /** Of the block that declares it, only the statements from its first mention to its last matter. */
  private stepsOf(body: ES.Node): readonly ES.Node[] {
    if (isFunction(body)) return childrenOf(body);
    if (body.type !== 'Program' && body.type !== 'BlockStatement') return [body];
    const { offsets } = this.mentions();
    const [first = 0, last = 0] = [offsets[0], offsets.at(-1)];
    return body.body.filter(({ range }) => range[1] > first && range[0] <= last);
  }

  private stateOnEntering(body: ES.Node): State {
    if (body === this.home) return this.anyWrite.filter(({ write }) => isHoisted(write));
    const whenMade = this.passOver(this.bodyAround(body)).states.get(body);
    if (!whenMade || body.type === 'FunctionDeclaration') return this.anyWrite;
    // It may run at any later time, and a loop around it makes all of its body later.
    const loop = ancestorsInFunction(body).findLast(
      (node) => isLoop(node) && node !== this.home && encloses(this.home, node),
    );
    const from = (loop ?? body).range[0];
    const isLater = ({ write }: Held): boolean =>
      (write.target.range[0] >= from && !isHoisted(write)) || this.bodyOf(write) !== this.home;
    return this.inFunctions().all.length > 1
      ? this.anyWrite
      : joined(whenMade, this.anyWrite.filter(isLater));
  }
}

const historyOf = cachedFor((variable: Variable) => new VariableHistory(variable));

/** The writes that can reach a read, each with what the tests on the way have shown. */
export const heldAt = (variable: Variable, read: ES.Node): readonly Held[] =>
  historyOf(variable).at(read);

/** The reads that a write can reach. */
export function readsReachedBy(variable: Variable, target: ES.Node): readonly ES.Identifier[] {
  const writes = writesOf(variable);
  if (writes.length === 1) return readsOf(variable);
  const write = writes.find((each) => each.target === target);
  return (write && historyOf(variable).readsByWrite().get(write)) ?? [];
}

/** The expression that a name is set to, if its variable never holds anything else. */
export const onlyValueOf = (name: ES.Node): ES.Node | undefined =>
  name.type === 'Identifier' ? onlyExpressionOf(variableOf(name)) : undefined;

/** A name, or a member of one, gives at `place` what it gives where it stands. So an edit can move it. */
export function meansTheSameAt(place: ES.Node, node: ES.Node): boolean {
  if (node.type === 'MemberExpression') return !node.computed && meansTheSameAt(place, node.object);
  if (node.type !== 'Identifier') return false;
  const variable = variableOf(node);
  return variableAt(place, node.name) === variable && (!variable || writesOf(variable).length <= 1);
}
