import type { TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor } from '../memo.js';
import { localFunction } from './functions.js';
import {
  accessOn,
  callOf,
  commonJsNameOf,
  dottedNameOf,
  keyOf,
  withCasts,
  type FunctionNode,
} from './nodes.js';
import { readsOf, variablesDeclaredBy, type Variable } from './scopes.js';

/** What the file may do to an array or object after it is made. */
export interface Changes {
  /** Arguments of `push()` and `unshift()`. */
  added: ES.Node[];
  isReordered: boolean;
  /** Something else may be put into it. */
  isOpen: boolean;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const ADDING = names('push unshift');
const REORDERING = names('sort reverse pop shift');
const SAME_ARRAY = names('sort reverse');
const COPYING = names('slice filter concat flat toSorted toReversed values');
const PICKING = names('at find findLast pop shift');
const READING = names(
  'join includes indexOf lastIndexOf some every forEach map flatMap findIndex keys toString hasOwnProperty',
);
const READING_FUNCTION =
  /^(?:console\.\w+|JSON\.stringify|String|Array\.isArray|Object\.(?:keys|hasOwn))$/;
const COPYING_FUNCTION = /^(?:Object\.(?:values|entries)|Array\.from)$/;
const READING_PARENT =
  /^(?:TemplateLiteral|BinaryExpression|UnaryExpression|ExpressionStatement|IfStatement|ForInStatement|Export\w+|TSTypeQuery|TSQualifiedName)$/;

function isWritten(member: ES.Node): boolean {
  const outer = withCasts(member);
  const { parent } = outer;
  if (parent?.type === 'Property')
    return parent.parent?.type === 'ObjectPattern' && parent.value === outer;
  if (parent && 'left' in parent && parent.left === outer)
    return /^(?:Assignment|For)/.test(parent.type);
  return /^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent?.type ?? '');
}

/**
 * Follows a container through the expressions that use it. `depth` counts the levels of container
 * that an expression still gives access to: at 0 it is a string or number, which cannot change.
 */
class ChangeFinder {
  readonly changes: Changes = { added: [], isReordered: false, isOpen: false };
  private readonly seen = new Set<Variable>();
  private readonly pending: [ES.Node, number][] = [];

  constructor(private readonly fullDepth: number) {}

  run(variable: Variable): Changes {
    this.followVariables([variable], this.fullDepth);
    for (let next = this.pending.pop(); next && !this.changes.isOpen; next = this.pending.pop()) {
      if (next[1] > 0 && !this.isFollowed(withCasts(next[0]), next[1])) this.changes.isOpen = true;
    }
    return this.changes;
  }

  private follow(node: ES.Node, depth: number): true {
    this.pending.push([node, depth]);
    return true;
  }

  private followVariables(variables: readonly Variable[], depth: number): true {
    for (const variable of variables) {
      if (this.seen.has(variable)) continue;
      this.seen.add(variable);
      for (const read of readsOf(variable)) this.follow(read, depth);
    }
    return true;
  }

  private followDeclared(declarator: ES.VariableDeclarator, depth: number): true {
    const variables = variablesDeclaredBy(declarator);
    return this.followVariables(variables, declarator.id.type === 'Identifier' ? depth : depth - 1);
  }

  /** A copy shares only the containers inside it. */
  private followCopy(node: ES.Node, depth: number): true {
    return depth === 1 || this.follow(node, depth);
  }

  /** False when the use lets unknown code at the container. */
  private isFollowed(node: ES.Node, depth: number): boolean {
    const { parent } = node;
    if (!parent || READING_PARENT.test(parent.type)) return true;
    const access = accessOn(node);
    if (access) return this.followAccess(access, depth);
    switch (parent.type) {
      case 'VariableDeclarator':
        return this.followDeclared(parent, depth);
      case 'ForOfStatement': {
        const [declarator] =
          parent.left.type === 'VariableDeclaration' ? parent.left.declarations : [];
        return declarator ? this.followDeclared(declarator, depth - 1) : depth === 1;
      }
      case 'Property':
        return (
          parent.parent.parent.type === 'AssignmentExpression' &&
          commonJsNameOf(parent.parent.parent.left) === ''
        );
      case 'AssignmentExpression':
        return commonJsNameOf(parent.left) !== undefined;
      case 'SpreadElement':
        return depth === 1;
      case 'LogicalExpression':
      case 'ConditionalExpression':
      case 'AwaitExpression':
        return this.follow(parent, depth);
      case 'CallExpression': {
        const name = dottedNameOf(parent.callee) ?? '';
        if (name === 'Object.freeze') return this.follow(parent, depth);
        if (!COPYING_FUNCTION.test(name)) return READING_FUNCTION.test(name);
        return depth === 1 || this.follow(parent, name === 'Object.entries' ? depth + 1 : depth);
      }
      default:
        return false;
    }
  }

  /** A callback gets an item, its index and the container itself. */
  private followParameters(callback: FunctionNode, depth: number): void {
    const [item, , whole] = callback.params;
    const parameters = variablesDeclaredBy(callback).filter(
      ({ defs }) => defs[0]?.type === 'Parameter',
    );
    this.followVariables(
      parameters.filter(({ identifiers }) => identifiers[0] === whole),
      depth,
    );
    this.followVariables(parameters, depth - (item?.type === 'Identifier' ? 1 : 2));
  }

  private followAccess(access: ES.MemberExpression, depth: number): boolean {
    const call = callOf(access);
    const method = keyOf(access) ?? '';
    if (!call) return !isWritten(access) && (method === 'length' || this.follow(access, depth - 1));
    if (ADDING.has(method) && depth === this.fullDepth) {
      this.changes.added = this.changes.added.concat(call.arguments);
      return true;
    }
    if (REORDERING.has(method)) this.changes.isReordered = true;

    const callback = call.arguments[0] && localFunction(call.arguments[0]);
    if (callback) this.followParameters(callback, depth);
    if (SAME_ARRAY.has(method)) return this.follow(call, depth);
    if (method === 'entries') return depth === 1 || this.follow(call, depth + 1);
    if (COPYING.has(method)) return this.followCopy(call, depth);
    return PICKING.has(method) ? this.follow(call, depth - 1) : READING.has(method);
  }
}

export function changesTo(variable: Variable, depth: number): Changes {
  return new ChangeFinder(depth).run(variable);
}

/** The assignments to `variable.raw`. */
export const rawWritesTo = cachedFor((variable: Variable): ES.AssignmentExpression[] =>
  readsOf(variable).flatMap((read) => {
    const access = accessOn(read);
    const write = access && keyOf(access) === 'raw' ? access.parent : undefined;
    return write?.type === 'AssignmentExpression' && write.left === access ? [write] : [];
  }),
);
