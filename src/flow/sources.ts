// The second question: where does this expression come from?
import type { TSESTree as ES } from '@typescript-eslint/utils';
import {
  onlyExpressionOf,
  writesOf,
  writeTo,
  type PatternStep,
  type Write,
} from '../javascript/bindings.js';
import { keyOf, storesRightSide, unwrap } from '../javascript/nodes.js';
import { variableOf, type Variable } from '../javascript/scopes.js';
import { passedTo, resultsOf } from './calls.js';
import { thisAt } from './classes.js';
import { conditionsAt, partsOf, proofOf } from './conditions.js';
import { importedBy, loadedAt } from './modules.js';
import {
  after,
  constantOf,
  expressionAt,
  frameAround,
  isUndefined,
  nodeOf,
  partOf,
  undefinedAt,
  unknownAt,
} from './source.js';
import type { Flow, Frame, Source } from './types.js';
import { heldAt } from './variables.js';

const LEFT_SIDE_IS = { '&&': 'falsy', '||': 'truthy', '??': 'present' } as const;

export function findSources(
  flow: Flow,
  node: ES.Node,
  frame: Frame | undefined,
): readonly Source[] {
  const of = (inner: ES.Node): readonly Source[] => flow.sourcesOf(inner, frame);
  switch (node.type) {
    case 'Identifier':
      return ofRead(flow, node, frame);
    case 'MemberExpression': {
      const key = keyOf(node) ?? constantOf(flow, node.property, frame);
      const access = { key, node, site: node.object };
      return of(node.object).flatMap((holder) => flow.membersOf(holder, access));
    }
    case 'TSQualifiedName': {
      const access = { key: node.right.name, node, site: node.left };
      return of(node.left).flatMap((holder) => flow.membersOf(holder, access));
    }
    case 'ObjectPattern':
    case 'ArrayPattern':
      return findWritten(flow, writeTo(node), frame);
    case 'ThisExpression':
    case 'Super':
      return thisAt(flow, node, frame);
    case 'CallExpression':
    case 'NewExpression':
      return loadedAt(flow, node, frame) ?? resultsOf(flow, node, frame);
    case 'ImportExpression':
      return loadedAt(flow, node, frame) ?? unknownAt(node);
    case 'ConditionalExpression':
      return [...of(node.consequent), ...of(node.alternate)];
    case 'LogicalExpression': {
      const proof = proofOf(LEFT_SIDE_IS[node.operator]);
      return [...after(of(node.left), { kind: 'tested', proof }), ...of(node.right)];
    }
    case 'AssignmentExpression':
      if (node.operator === '=') return of(node.right);
      return storesRightSide(node)
        ? [...of(node.left), ...of(node.right)]
        : expressionAt(node, frame);
    case 'SequenceExpression':
      return node.expressions.slice(-1).flatMap(of);
    case 'AwaitExpression':
      return of(node.argument);
    case 'ChainExpression':
      return [...of(node.expression), ...undefinedAt(node, false)];
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return after(of(node.expression), { kind: 'cast', node });
    default:
      return unwrap(node) === node ? expressionAt(node, frame) : of(unwrap(node));
  }
}

/** Of `const flag = on ? a : b`, the branch that a read under another test of `on` gets. */
function branchHeldAt(variable: Variable, read: ES.Node): ES.Node | undefined {
  const choice = onlyExpressionOf(variable);
  const isAnd = choice?.type === 'LogicalExpression' && choice.operator === '&&';
  if (!isAnd && choice?.type !== 'ConditionalExpression') return undefined;
  const test = 'test' in choice ? choice.test : choice.left;
  const tested = test.type === 'Identifier' && variableOf(test);
  if (!tested || writesOf(tested).length > 1) return undefined;
  const again = conditionsAt(read)
    .flatMap(partsOf)
    .find((each) => each.test.type === 'Identifier' && variableOf(each.test) === tested);
  if ('test' in choice) return again && (again.outcome ? choice.consequent : choice.alternate);
  return again?.outcome ? choice.right : undefined;
}

function ofRead(flow: Flow, node: ES.Identifier, frame: Frame | undefined): readonly Source[] {
  const variable = variableOf(node);
  if (!variable)
    return node.name === 'undefined' ? undefinedAt(node, false) : expressionAt(node, undefined);
  const [definition] = variable.defs;
  if (definition && writesOf(variable).length === 0)
    return expressionAt(definition.node, undefined);

  const branch = branchHeldAt(variable, node);
  const sources = heldAt(variable, node).flatMap(({ write, proofs }) =>
    proofs.reduce(
      (held, proof) => after(held, { kind: 'tested', proof }),
      branch
        ? flow.sourcesOf(branch, frameAround(branch, frame))
        : writtenFor(flow, write, node, frame),
    ),
  );
  return after(sources, { kind: 'read', node });
}

function writtenFor(
  flow: Flow,
  write: Write,
  read: ES.Node,
  frame: Frame | undefined,
): readonly Source[] {
  if (write.source.kind !== 'unset') return flow.writtenBy(write, frameAround(write.target, frame));
  return undefinedAt(write.target, isAssignedElsewhere(write.target, read));
}

/** One function declares the variable and another is involved, which most likely assigns it in time. */
function isAssignedElsewhere(name: ES.Node, read: ES.Node): boolean {
  const variable = name.type === 'Identifier' && variableOf(name);
  if (!variable || writesOf(variable).length === 1) return false;
  const { variableScope } = variable.scope;
  return variable.references.some(
    (each) =>
      (each.isWrite() || each.identifier === read) && each.from.variableScope !== variableScope,
  );
}

function beforePattern(
  flow: Flow,
  { source, target }: Write,
  frame: Frame | undefined,
): readonly Source[] {
  switch (source.kind) {
    case 'expression':
      return flow.sourcesOf(source.node, frame);
    case 'declaration':
    case 'computed':
      return expressionAt(source.node, frame);
    case 'each-item':
      return flow.sourcesOf(source.node, frame).flatMap((list) => flow.itemsOf(list, target));
    case 'each-key':
      return flow
        .sourcesOf(source.node, frame)
        .flatMap((each) => partOf(each, { kind: 'key', node: target }));
    case 'parameter':
      return passedTo(flow, source.owner, source.index, frame);
    case 'import':
      return importedBy(flow, source, target);
    case 'variable': {
      const writes = writesOf(source.variable);
      const [definition] = source.variable.defs;
      if (definition && writes.length === 0) return expressionAt(definition.node, undefined);
      const sources = writes.flatMap((write) => flow.writtenBy(write));
      const [name] = source.variable.identifiers;
      return name ? after(sources, { kind: 'read', node: name }) : sources;
    }
    case 'unset':
      return undefinedAt(target, true);
    default:
      return unknownAt(target);
  }
}

/** It is written out as something other than undefined. */
function isSurelyGiven(source: Source): boolean {
  const type = nodeOf(source)?.type;
  return (
    type === 'Literal' ||
    type === 'TemplateLiteral' ||
    type === 'ArrayExpression' ||
    type === 'ObjectExpression'
  );
}

function afterPatternStep(
  flow: Flow,
  sources: readonly Source[],
  step: PatternStep,
  node: ES.Node,
  frame: Frame | undefined,
): readonly Source[] {
  if (step.kind === 'key') {
    const access = { key: step.key, node, site: step.pattern };
    return sources.flatMap((holder) => flow.membersOf(holder, access));
  }
  if (step.kind === 'rest') {
    const kind = step.isOfArray ? 'other-items' : 'other-members';
    return sources.flatMap((whole) => partOf(whole, { kind, node }));
  }
  if (sources.length > 0 && sources.every(isSurelyGiven)) return sources;
  const given = sources.filter((source) => !isUndefined(source));
  return [...after(given, { kind: 'given' }), ...flow.sourcesOf(step.node, frame)];
}

/** The value that one write gives to its variable. */
export function findWritten(flow: Flow, write: Write, frame: Frame | undefined): readonly Source[] {
  const { target, path, source } = write;
  const sources = path.reduce(
    (held, step) => afterPatternStep(flow, held, step, target, frame),
    beforePattern(flow, write, frame),
  );
  const isAnnotated = target.type === 'Identifier' && target.typeAnnotation;
  return isAnnotated && source.kind !== 'parameter'
    ? after(sources, { kind: 'declared', node: target })
    : sources;
}
