import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf, type Step, type Write, type WriteSource } from '../javascript/bindings.js';
import { callsTo } from '../javascript/functions.js';
import { isGuarded } from '../javascript/guards.js';
import { changesTo, rawWritesTo, type Changes } from '../javascript/mutations.js';
import { asMethodCall, nameOf, withCasts, type MethodCall } from '../javascript/nodes.js';
import { reachingWrites, type ReachingWrite } from '../javascript/reaching-writes.js';
import type { Variable } from '../javascript/scopes.js';
import { onlyItem } from '../lists.js';
import { remember } from '../memo.js';
import {
  add,
  arrayOf,
  depthOf,
  NULLISH,
  NUMBER,
  objectOf,
  REMOTELY_NULLISH,
  union,
  unknown,
} from './constructors.js';
import { annotatedValue } from './declared-types.js';
import type { Evaluation } from './evaluation.js';
import {
  blameOn,
  CYCLE,
  isArray,
  itemsOf,
  keysOf,
  onlyTreatment,
  propertyOf,
  restOf,
  whenPresent,
  whenTruthy,
} from './operations.js';
import { isInQuotes } from './outline.js';
import type { Shape, Value } from './shapes.js';

const ITERATING = /^(?:forEach|map|flatMap|filter|find|some|every)$/;

/** What matters to a fix even if only one caller passes it. */
const isNoteworthy = (shape: Shape): boolean =>
  /^(?:array|raw|literal)$/.test(shape.kind) ||
  (shape.kind === 'text' && isInQuotes(shape)) ||
  /^(?:escaped|quoted)$/.test(onlyTreatment([shape])?.treatment ?? '');

/** Works out what variables hold, from the writes that reach a read. */
export class VariableValues {
  private readonly changes = new Map<Variable, Changes>();

  constructor(private readonly evaluation: Evaluation) {}

  at(variable: Variable, read: ES.Identifier): Value {
    if (isGuarded(variable, read, 'number')) return NUMBER;
    const reaching = reachingWrites(variable, read);
    const value = reaching
      ? this.withChanges(variable, this.combine(reaching), read)
      : this.evaluation.trace(variable, () => this.anywhere(variable), CYCLE);
    return blameOn(read, isGuarded(variable, read, 'truthy') ? whenTruthy(value) : value);
  }

  /** What a variable may hold at any time. */
  private anywhere(variable: Variable): Value {
    const writes = writesOf(variable);
    const only = onlyItem(writes);
    if (only && only.source.kind !== 'appended')
      return this.withChanges(variable, this.written(only), only.target);
    // A variable that is assigned somewhere is most likely assigned before it is read.
    const assigned = writes.filter(({ source }) => source.kind !== 'unset');
    const value = this.combine(assigned.map((write) => ({ ...write, isCertain: false })));
    const all = assigned.length < writes.length ? [...value, ...REMOTELY_NULLISH] : value;
    const [name] = variable.identifiers;
    return name ? this.withChanges(variable, all, name) : all;
  }

  /** Each optional `+=` is tried alone and with all the others, which keeps the count linear. */
  private combine(writes: readonly ReachingWrite[]): Value {
    const isAppend = ({ source }: Write): boolean => source.kind === 'appended';
    const bases = union(
      writes.filter((write) => !isAppend(write)).map((write) => this.written(write)),
    );
    const appends = writes.filter(isAppend);
    if (appends.length === 0) return bases;

    const applying = (chosen: readonly Write[]): Value =>
      chosen.reduce((value, write) => add(value, this.written(write)), bases);
    const certain = appends.filter((write) => write.isCertain);
    const alone = appends
      .filter((write) => !write.isCertain)
      .map((write) =>
        certain.length > 0 ? appends.filter((each) => each.isCertain || each === write) : [write],
      );
    return union([certain, ...alone, appends].map(applying));
  }

  private written({ target, source, path }: Write): Value {
    const value = path.reduce(
      (held, step) => this.afterStep(held, step, target),
      this.ofSource(source, target),
    );
    const isAnnotated =
      target.type === 'Identifier' && target.typeAnnotation && source.kind === 'expression';
    if (!isAnnotated || value.some(({ kind }) => kind !== 'unknown')) return value;
    // The compiler checked the annotation against a cast, which proves nothing.
    const asserted = value.filter((shape) => shape.kind === 'unknown' && shape.isAsserted);
    return [...annotatedValue(target, target), ...asserted];
  }

  private afterStep(value: Value, step: Step, target: ES.Node): Value {
    if (step.kind === 'key') return propertyOf(value, step.key, target);
    if (step.kind === 'rest')
      return step.isOfArray ? [arrayOf(itemsOf(value, target))] : restOf(value, target);
    // A default replaces undefined, but null gets past it.
    const mayBeNull = value.some((shape) => shape.kind === 'unknown');
    return union([
      whenPresent(value),
      this.evaluation.evaluate(step.node),
      mayBeNull ? REMOTELY_NULLISH : [],
    ]);
  }

  private ofSource(source: WriteSource, target: ES.Node): Value {
    switch (source.kind) {
      case 'expression':
      case 'appended':
        return this.evaluation.evaluate(source.node);
      case 'each-item':
        return itemsOf(this.evaluation.evaluate(source.node), target);
      case 'each-key':
        return keysOf(this.evaluation.evaluate(source.node), target);
      case 'parameter':
        return this.ofParameter(source, target);
      case 'declaration':
        return source.node.type === 'TSEnumDeclaration'
          ? this.ofEnum(source.node)
          : unknown(target);
      case 'number':
        return NUMBER;
      case 'unset':
        return NULLISH;
      default:
        return unknown(target);
    }
  }

  private ofParameter(source: WriteSource & { kind: 'parameter' }, target: ES.Node): Value {
    const { owner, index, pattern } = source;
    const iteration = asMethodCall(withCasts(owner).parent);
    if (iteration && ITERATING.test(iteration.name) && index === 0) {
      return itemsOf(this.evaluation.evaluate(iteration.receiver), target);
    }
    if (iteration && index === 1 && this.passesIndex(iteration)) return NUMBER;
    if (pattern.type === 'RestElement') return [arrayOf(unknown(target))];
    const declared = annotatedValue(
      pattern.type === 'AssignmentPattern' ? pattern.left : pattern,
      target,
    );
    // Callers elsewhere may pass anything, so those in view only add to what is declared.
    const passed = (): Value =>
      callsTo(owner).flatMap((call) => this.noteworthyIn(call.arguments[index]));
    return this.evaluation.trace(source, () => union([declared, passed()]), declared);
  }

  /** A Map's `forEach` passes a key where an array's passes the index. */
  private passesIndex({ name, node, receiver }: MethodCall): boolean {
    if (!ITERATING.test(name) || node.arguments.length > 1) return false;
    return name !== 'forEach' || isArray(this.evaluation.evaluate(receiver));
  }

  private noteworthyIn(argument: ES.Node | undefined): Value {
    if (!argument) return NULLISH;
    if (argument.type === 'ObjectExpression') return [];
    return this.evaluation
      .evaluate(argument)
      .filter((shape) => isNoteworthy(shape) || NULLISH.includes(shape));
  }

  private ofEnum(node: ES.TSEnumDeclaration): Value {
    const members = (node.body ?? node).members.map(({ id, initializer }): [string, Value] => [
      nameOf(id) ?? '',
      initializer ? this.evaluation.evaluate(initializer) : NUMBER,
    ]);
    return [objectOf(node, new Map(members), false)];
  }

  /** Adds what `variable.raw = text` makes of an object, as a library may run that text. */
  private withRawWrites(variable: Variable, value: Value): Value {
    if (!value.some(({ kind }) => kind === 'raw' || kind === 'object')) return value;
    const written = rawWritesTo(variable).map((write) =>
      objectOf(write, new Map([['raw', this.evaluation.evaluate(write.right)]]), true),
    );
    return written.length > 0 ? [...value, ...written] : value;
  }

  /** Adds to an array or object what the file may put into it later. */
  private withChanges(variable: Variable, given: Value, blamed: ES.Node): Value {
    const depth = depthOf(given);
    const value = this.withRawWrites(variable, given);
    if (depth === 0) return value;
    const { added, isOpen, isReordered } = remember(this.changes, variable, () =>
      changesTo(variable, depth),
    );
    if (!isOpen && !isReordered && added.length === 0) return value;

    const more = added.map((node) =>
      node.type === 'SpreadElement'
        ? itemsOf(this.evaluation.evaluate(node.argument), node.argument)
        : this.evaluation.evaluate(node),
    );
    return value.flatMap((shape): Value => {
      if (shape.kind === 'array')
        return [arrayOf(union([shape.items, ...more, isOpen ? unknown(blamed) : []]))];
      const isEnum = shape.kind === 'object' && shape.node.type === 'TSEnumDeclaration';
      return shape.kind === 'object' && !isEnum ? [shape, ...unknown(blamed)] : [shape];
    });
  }
}
