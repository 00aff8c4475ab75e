import type { TSESTree as ES } from '@typescript-eslint/utils';
import {
  accessOn,
  ancestorsInFunction,
  callOf,
  dottedNameOf,
  keyOf,
  withCasts,
} from '../javascript/nodes.js';
import { readsOf, variableOf } from '../javascript/scopes.js';
import { contains } from '../javascript/source-file.js';
import { storedIn } from '../javascript/stored-values.js';

const OUTPUT_KEY = /^(?:stdout|stderr|text)$/;
const THROWING_CALL = /^(?:JSON\.parse|expect|assert[\w.]*)$/;
/** Past this many variables in a row, a value is taken to be looked at. */
const MAX_HOPS = 4;

/** The node decides something by `inner`, or throws when that is empty. */
function isTestOf(node: ES.Node, inner: ES.Node): boolean {
  if (node.type === 'CallExpression') return THROWING_CALL.test(dottedNameOf(node.callee) ?? '');
  if (node.type === 'BinaryExpression') return /^(?:[!=]==?|[<>]=?)$/.test(node.operator);
  if (node.type === 'LogicalExpression') return contains(node.left, inner);
  if (node.type === 'SwitchStatement') return contains(node.discriminant, inner);
  return 'test' in node && !!node.test && contains(node.test, inner);
}

/** Works out whether code can tell from a command's result that the command failed. */
export class ResultReaders {
  private readonly verdicts = new Map<object, boolean>();

  /** True as well when the result goes where it cannot be followed. */
  mayShowFailure(result: ES.Node, hops = 0): boolean {
    const node = withCasts(result);
    const { parent } = node;
    if (parent?.type === 'ExpressionStatement') return false;
    if (parent?.type === 'VariableDeclarator') return this.mayShowFailureIn(parent.id, hops);
    if (parent?.type === 'AssignmentExpression') return this.mayShowFailureIn(parent.left, hops);
    const access = accessOn(node);
    if (!access || !OUTPUT_KEY.test(keyOf(access) ?? '')) return true;
    return this.isTested(callOf(access) ?? access, hops);
  }

  /** The same for a result that is assigned to a name or pattern. */
  mayShowFailureIn(target: ES.Node, hops = 0): boolean {
    if (target.type !== 'ObjectPattern') {
      return this.someRead(target, hops, (read) => this.mayShowFailure(read, hops + 1));
    }
    return target.properties.some(
      (entry) =>
        entry.type !== 'Property' ||
        !OUTPUT_KEY.test(keyOf(entry) ?? '') ||
        this.someRead(entry.value, hops, (read) => this.isTested(read, hops + 1)),
    );
  }

  private isTested(output: ES.Node, hops: number): boolean {
    if (ancestorsInFunction(output).some((node) => isTestOf(node, output))) return true;
    const [name] = storedIn(output)?.identifiers ?? [];
    return !!name && this.someRead(name, hops, (read) => this.isTested(read, hops + 1));
  }

  private someRead(target: ES.Node, hops: number, test: (read: ES.Node) => boolean): boolean {
    const variable = target.type === 'Identifier' && variableOf(target);
    if (!variable || hops > MAX_HOPS) return true;
    if (!this.verdicts.has(variable)) {
      // Set first, so that a variable built from itself ends the search.
      this.verdicts.set(variable, false);
      this.verdicts.set(variable, readsOf(variable).some(test));
    }
    return this.verdicts.get(variable) === true;
  }
}
