// What the code that is written for a failure does about it.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { neverReturns } from '../flow/exits.js';
import { decisionAround, isConsoleCall } from '../javascript/conditions.js';
import { callsAndTemplatesIn } from '../javascript/find-nodes.js';
import {
  ancestorsInFunction,
  asMethodCall,
  dottedNameOf,
  lastNameOf,
  primitiveOf,
  statementsIn,
  unwrap,
} from '../javascript/nodes.js';
import { variableOf } from '../javascript/scopes.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { firstCommandIn } from './helper-commands.js';

/**
 * Each includes those before it. `stops` throws or exits with an error, `decides` sets a value or
 * leaves by `return`, `break` or `continue`, and `works` is anything else.
 */
const REACTIONS = ['logs', 'stops', 'decides', 'works'] as const;
export type Reaction = (typeof REACTIONS)[number];

const ERROR_TEXTS = ['stdout', 'stderr', 'message'];

/** Words for a person: text with a space in it, what a command printed, or a caught error. */
function isForReading(expression: ES.Node): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string' && node.value.includes(' ');
    case 'TemplateLiteral':
      return node.quasis.some(({ value }) => value.raw.includes(' '));
    case 'BinaryExpression':
    case 'LogicalExpression':
      return isForReading(node.left) || isForReading(node.right);
    case 'ArrowFunctionExpression':
      return isForReading(node.body);
    case 'CallExpression':
      return [asMethodCall(node)?.receiver, ...node.arguments].some(
        (each) => each && isForReading(each),
      );
    case 'Identifier':
      return ERROR_TEXTS.includes(node.name) || variableOf(node)?.defs[0]?.type === 'CatchClause';
    default:
      return ERROR_TEXTS.includes(lastNameOf(node) ?? '');
  }
}

function reactionOfCall(file: FileAnalysis, expression: ES.Node): Reaction {
  const node = unwrap(expression.type === 'AwaitExpression' ? expression.argument : expression);
  if (node.type !== 'CallExpression')
    return callsAndTemplatesIn(node).length === 0 ? 'decides' : 'works';
  const [first] = node.arguments;
  if (neverReturns(expression)) return primitiveOf(first) === 0 ? 'works' : 'stops';
  const name = dottedNameOf(node.callee);
  const writes = name === 'process.stdout.write' || name === 'process.stderr.write';
  const logs = isConsoleCall(node) || writes || (!!first && isForReading(first));
  return logs && !firstCommandIn(file, node) ? 'logs' : 'works';
}

/** The most that some statements do. The body of an arrow function counts as one. */
export function reactionOf(file: FileAnalysis, statements: Iterable<ES.Node>): Reaction {
  let most = 0;
  for (const statement of statements) {
    most = Math.max(most, REACTIONS.indexOf(reactionOfOne(file, statement)));
    if (REACTIONS[most] === 'works') break;
  }
  return REACTIONS[most] ?? 'works';
}

function reactionOfOne(file: FileAnalysis, node: ES.Node): Reaction {
  switch (node.type) {
    case 'BlockStatement':
    case 'CatchClause':
    case 'EmptyStatement':
      return reactionOf(file, statementsIn(node));
    case 'IfStatement':
      return firstCommandIn(file, node.test) ? 'works' : reactionOf(file, statementsIn(node));
    case 'VariableDeclaration':
      return firstCommandIn(file, node) ? 'works' : 'logs';
    case 'ThrowStatement':
      return 'stops';
    case 'ReturnStatement':
      if (node.argument && neverReturns(node.argument)) return reactionOfCall(file, node.argument);
      return firstCommandIn(file, node) ? 'works' : 'decides';
    case 'BreakStatement':
    case 'ContinueStatement':
      return 'decides';
    case 'ExpressionStatement':
      return reactionOfCall(file, node.expression);
    default:
      return statementsIn(node).length > 0 ? 'works' : reactionOfCall(file, node);
  }
}

export const onlyLogs = (file: FileAnalysis, statement: ES.Node): boolean =>
  reactionOf(file, [statement]) === 'logs';

/** As in `console.log('status:', value)`, which only shows the value. A wrong one does no harm there. */
export function isOnlyDumped(node: ES.Node): boolean {
  const call = ancestorsInFunction(node).find(isConsoleCall);
  const label = call?.type === 'CallExpression' ? call.arguments[0] : undefined;
  return label?.type === 'Literal' && !decisionAround(node);
}
