// The third question: where does this value go?
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { functionAround } from '../javascript/functions.js';
import {
  callOf,
  commonJsNameOf,
  isWritten,
  keyOf,
  nameOf,
  storesRightSide,
} from '../javascript/nodes.js';
import { isExported, variablesNamedBy } from '../javascript/scopes.js';
import { invocationOf } from './built-ins.js';
import { throughArgument, throughMethod } from './call-uses.js';
import {
  inPromise,
  isItemKey,
  keysMatch,
  placeOfResult,
  placesOfInstances,
  placesOfLiteral,
} from './places.js';
import { frameOf } from './source.js';
import { ANY_KEY, ITEM, PROMISE, type Bounds, type Flow, type Place, type Use } from './types.js';
import { readsReachedBy } from './variables.js';
import { Walk } from './walk.js';

class UseFinder extends Walk {
  private store(node: ES.Node, inside = this.inside): void {
    this.go({ node, frame: this.frame, inside, isTarget: true });
  }

  protected intoTarget(target: ES.Node): void {
    switch (target.type) {
      case 'Identifier': {
        const variables = variablesNamedBy(target);
        if (variables.length === 0) return this.use('lost');
        if (variables.some(isExported)) this.use('exported');
        const reads = variables.flatMap((variable) => readsReachedBy(variable, target));
        return reads.forEach((read) => this.goOn(read));
      }
      case 'AssignmentPattern':
        return this.store(target.left);
      case 'TSParameterProperty': {
        const { parameter } = target;
        this.store(parameter);
        return this.intoClass(
          target.parent.parent,
          parameter.type === 'AssignmentPattern' ? parameter.left : parameter,
        );
      }
      case 'VariableDeclaration':
        return target.declarations.forEach(({ id }) => this.store(id));
      case 'ObjectPattern':
        return target.properties.forEach((entry) =>
          entry.type === 'Property'
            ? this.intoEntry(entry, keyOf(entry), entry.value)
            : this.intoRest(entry),
        );
      case 'ArrayPattern':
        return target.elements.forEach((entry, index) => {
          if (entry?.type === 'RestElement') this.intoRest(entry);
          else if (entry) this.intoEntry(entry, String(index), entry);
        });
      case 'MemberExpression':
        if (commonJsNameOf(target) !== undefined) return this.use('exported');
        return this.storeIn(target.object, keyOf(target) ?? ANY_KEY);
      default:
        return this.use('lost');
    }
  }

  private intoEntry(entry: ES.Node, key: string | undefined, target: ES.Node): void {
    const outermost = this.inside.at(-1);
    if (outermost === undefined)
      this.use('member', entry, { node: target, frame: this.frame, isTarget: true }, key);
    else if (keysMatch(outermost, key)) this.store(target, this.inside.slice(0, -1));
  }

  private intoRest({ argument, parent }: ES.RestElement): void {
    if (this.inside.length === 0)
      this.use('other', parent, { node: argument, frame: this.frame, isTarget: true });
    else this.store(argument, parent.type === 'ArrayPattern' ? this.asAnyItem() : this.inside);
  }

  private intoClass(member: ES.Node | undefined, key: ES.Node): void {
    if (member?.parent?.type !== 'ClassBody') return this.use('lost');
    const owner = member.parent.parent;
    const isStatic = 'static' in member && member.static;
    const name = nameOf(key) ?? ANY_KEY;
    const [places, isShared] = isStatic
      ? [placesOfLiteral(owner, this.frame), false]
      : placesOfInstances(this.flow, owner, this.frame, name);
    if (isShared) this.use('exported');
    this.goToEach(places, [...this.inside, name]);
  }

  protected intoParent(parent: ES.Node): void {
    const { node, frame, inside } = this;
    const isItself = inside.length === 0;
    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === node ? this.intoAccess(parent) : this.use('other');
      case 'CallExpression':
      case 'NewExpression':
        if (isItself && invocationOf(node)?.kind === 'direct') return this.use('called');
        return throughArgument(this, parent, node);
      case 'AwaitExpression':
        if (isItself) return this.use('awaited', parent, { node: parent, frame });
        return this.goOn(parent, inside.at(-1) === PROMISE ? inside.slice(0, -1) : inside);
      case 'ExpressionStatement':
        return this.use('dropped');
      case 'UnaryExpression':
        return this.use(parent.operator === 'void' ? 'dropped' : 'other');
      case 'VariableDeclarator':
        return this.store(parent.id);
      case 'AssignmentPattern':
        return this.store(parent.left);
      case 'AssignmentExpression':
        if (parent.right !== node || !storesRightSide(parent))
          return this.use('other', parent, { node: parent.left, frame, isTarget: true });
        this.store(parent.left);
        return parent.parent.type === 'ExpressionStatement' ? undefined : this.goOn(parent);
      case 'ConditionalExpression':
        return parent.test === node ? this.use('other') : this.goOn(parent);
      case 'LogicalExpression':
        if (parent.left === node) this.use('other');
        return parent.left === node && parent.operator === '&&' ? undefined : this.goOn(parent);
      case 'SequenceExpression':
        return parent.expressions.at(-1) === node ? this.goOn(parent) : this.use('dropped');
      case 'Property':
        if (parent.value !== node) return this.use('other');
        if (parent.kind !== 'init') return this.use('exported');
        return this.goToEach(placesOfLiteral(parent.parent, frame), [
          ...inside,
          keyOf(parent) ?? ANY_KEY,
        ]);
      case 'MethodDefinition':
        return parent.kind === 'method' ? this.intoClass(parent, parent.key) : this.use('exported');
      case 'PropertyDefinition':
        return this.intoClass(parent, parent.key);
      case 'ArrayExpression': {
        const index = parent.elements.findIndex(
          (each) => each === node || each?.type === 'SpreadElement',
        );
        return this.goOn(parent, [
          ...inside,
          parent.elements[index] === node ? String(index) : ITEM,
        ]);
      }
      case 'SpreadElement':
        return this.intoSpread(parent);
      case 'ForOfStatement':
        return this.intoLoop(parent);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.intoReturn();
      case 'ExportSpecifier':
      case 'ExportDefaultDeclaration':
      case 'TSExportAssignment':
        return this.use('exported');
      case 'ThrowStatement':
      case 'YieldExpression':
      case 'JSXExpressionContainer':
        return this.use('lost');
      default:
        return this.use('other');
    }
  }

  private intoAccess(access: ES.MemberExpression): void {
    const key = keyOf(access);
    const outermost = this.inside.at(-1);
    if (outermost === undefined)
      return this.use('member', access, { node: access, frame: this.frame }, key);
    const call = callOf(access);
    if (call && key !== undefined && (outermost === PROMISE || isItemKey(outermost)))
      return throughMethod(this, call, key);
    const isReplaced =
      isWritten(access) &&
      access.parent.type === 'AssignmentExpression' &&
      access.parent.operator === '=';
    if (keysMatch(outermost, key) && !isReplaced) this.goOn(access, this.inside.slice(0, -1));
  }

  private intoSpread(spread: ES.SpreadElement): void {
    const { parent } = spread;
    const { frame, inside } = this;
    if (inside.length === 0) return this.use('other', spread, { node: spread, frame });
    if (parent.type === 'ObjectExpression') return this.goOn(parent);
    if (parent.type === 'ArrayExpression') return this.goOn(parent, this.asAnyItem());
    return this.goOn(spread, inside.slice(0, -1));
  }

  private intoLoop(loop: ES.ForOfStatement): void {
    const inside = this.inside.slice(0, -1);
    const item = { node: loop.left, frame: this.frame, isTarget: true };
    if (!isItemKey(this.inside.at(-1))) this.use('other', loop, item);
    else if (loop.await && inside.length === 0) this.use('awaited', loop, item);
    else
      this.go({
        ...item,
        inside: loop.await && inside.at(-1) === PROMISE ? inside.slice(0, -1) : inside,
      });
  }

  private intoReturn(): void {
    const { node, frame } = this;
    const owner = functionAround(node);
    if (!owner || owner.generator) return this.use('lost');
    const own = frameOf(owner, frame);
    const kind = (own?.call ?? invocationOf(owner))?.kind;
    const awaitsResult = owner.async || kind === 'then' || kind === 'catch';
    if (awaitsResult && this.inside.length === 0)
      return this.use('awaited', owner, { node, frame, inside: [PROMISE] });
    if (awaitsResult) this.inside = inPromise(this.inside);
    if (!own?.call) return this.use('returned', owner);
    const result = placeOfResult(own.call, own.caller, this.inside);
    return result ? this.go(result) : this.use('dropped');
  }
}

export const findUses = (flow: Flow, place: Place, bounds?: Bounds): Use[] =>
  flow.stack.search(() => new UseFinder(flow, place, bounds).run());
