import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf, type Write } from './bindings.js';
import { ancestorsInFunction, dottedNameOf } from './nodes.js';
import type { Variable } from './scopes.js';
import { contains } from './source-file.js';

/** With more writes than this, their order is not worked out. */
const MAX_ORDERED_WRITES = 32;

export interface ReachingWrite extends Write {
  /** It runs on every path to the read. */
  isCertain: boolean;
}

function mayBreak(node: ES.Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return node.body.some(mayBreak);
  if (node?.type === 'IfStatement') return mayBreak(node.consequent) || mayBreak(node.alternate);
  if (node?.type === 'TryStatement') return mayBreak(node.block) || mayBreak(node.handler?.body);
  return node?.type === 'BreakStatement';
}

/** Every path through the statement runs one of `assignments`, or never reaches its end. */
export function alwaysAssigns(
  node: ES.Node | null | undefined,
  assignments: ReadonlySet<ES.Node>,
): boolean {
  const assigns = (inner: ES.Node | null | undefined): boolean => alwaysAssigns(inner, assignments);
  const listAssigns = (statements: readonly ES.Node[]): boolean => {
    const first = statements.findIndex(assigns);
    return first >= 0 && !statements.slice(0, first).some(mayBreak);
  };
  switch (node?.type) {
    case 'ExpressionStatement':
      return (
        assignments.has(node.expression) ||
        (node.expression.type === 'CallExpression' &&
          dottedNameOf(node.expression.callee) === 'process.exit')
      );
    case 'BlockStatement':
      return listAssigns(node.body);
    case 'IfStatement':
      return assigns(node.consequent) && assigns(node.alternate);
    case 'TryStatement':
      return assigns(node.block) && (!node.handler || assigns(node.handler.body));
    case 'SwitchStatement':
      return (
        node.cases.some(({ test }) => !test) &&
        node.cases.every(
          ({ consequent }, index) =>
            listAssigns(consequent) || (consequent.length === 0 && index < node.cases.length - 1),
        )
      );
    default:
      return /^(?:Return|Throw|Continue)Statement$/.test(node?.type ?? '');
  }
}

/** The statement that holds a write, in a block that goes on to the read. */
function statementBefore(
  write: Write,
  read: ES.Node,
  around: ReadonlySet<ES.Node>,
): ES.Node | undefined {
  const statement = ancestorsInFunction(write.target).find(
    ({ parent }) => parent && around.has(parent),
  );
  const isInList = /^(?:BlockStatement|Program|SwitchCase)$/.test(statement?.parent?.type ?? '');
  return statement && isInList && statement.range[1] <= read.range[0] ? statement : undefined;
}

const assignmentOf = ({ target }: Write): ES.AssignmentExpression | undefined =>
  ancestorsInFunction(target).find((node) => node.type === 'AssignmentExpression');

/** The writes that can reach a read, or undefined when closures or loops leave the order open. */
export function reachingWrites(variable: Variable, read: ES.Node): ReachingWrite[] | undefined {
  const writes = writesOf(variable);
  if (writes.length === 1 || writes.length > MAX_ORDERED_WRITES) return undefined;
  const ancestors = ancestorsInFunction(read);
  const body = ancestors.at(-1) ?? read;
  const isInBody = ({ target, source }: Write): boolean =>
    source.kind === 'parameter'
      ? source.owner === body.parent
      : ancestorsInFunction(target).at(-1) === body;
  if (!writes.every(isInBody)) return undefined;

  const around = new Set(ancestors);
  const replacing = new Set<ES.Node>(
    writes.flatMap((write) => assignmentOf(write) ?? []).filter(({ operator }) => operator === '='),
  );
  const statements = writes.map((write) => statementBefore(write, read, around));
  // Nothing written before the anchor survives it.
  const anchor =
    statements.findLast((statement) => alwaysAssigns(statement, replacing)) ?? variable.scope.block;
  const loops = ancestors.filter(
    (node) => /^(?:For|While|DoWhile)/.test(node.type) && !contains(node, anchor),
  );

  const reaching: ReachingWrite[] = [];
  for (const [index, write] of writes.entries()) {
    if (write.target.range[0] < anchor.range[0]) continue;
    const assignment = assignmentOf(write);
    const end = (assignment?.left === write.target ? assignment : write.target).range[1];
    if (end <= read.range[0]) {
      reaching.push({
        ...write,
        isCertain: !!assignment && statements[index] === assignment.parent,
      });
    } else if (loops.some((loop) => contains(loop, write.target))) {
      return undefined;
    }
  }
  return reaching.length > 0 ? reaching : undefined;
}
