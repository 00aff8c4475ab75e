import type { TSESTree as ES } from '@typescript-eslint/utils';
import {
  accessOn,
  callOf,
  dottedNameOf,
  isFunction,
  keyOf,
  lastNameOf,
  unwrap,
  withCasts,
} from '../javascript/nodes.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { ResultReaders } from './result-readers.js';

/** The code that would run if a command threw. */
export interface Handling {
  handler: ES.Node;
  /** The code can tell from the result that the command failed. */
  isFailureSeen(): boolean;
}

/** Methods of a running command that lead on to its result. */
const KEEPS_RESULT = /^(?:run|start|async|sync|quiet|pipe|finally)$/;

/** No code outside the file can have turned errexit on, as far as the tag and settings tell. */
export const isErrexitInView = (file: FileAnalysis, { origin }: LibraryUse): boolean =>
  !(file.settings.errexit ?? origin.isIndirect);

/** A callback that does nothing, or only gives a stand-in for the result. */
function isIdle(callback: ES.Node, isResultUsed: boolean): boolean {
  const node = unwrap(callback);
  if (!isFunction(node)) return /noop|ignore/i.test(lastNameOf(node) ?? '');
  if (node.body.type === 'BlockStatement') return node.body.body.length === 0;
  const { type } = unwrap(node.body);
  return type === 'ObjectExpression' || (!isResultUsed && /^(?:Literal|Identifier)$/.test(type));
}

/** `Promise.all([...])` around the node, which fails when any of its items does. */
function gatheringOf(node: ES.Node): ES.Node | undefined {
  const call = node.parent?.type === 'ArrayExpression' ? node.parent.parent : undefined;
  return call?.type === 'CallExpression' && dottedNameOf(call.callee) === 'Promise.all'
    ? call
    : undefined;
}

function isSeenByCallback(readers: ResultReaders, callback: ES.Node | undefined): boolean {
  const node = callback && unwrap(callback);
  if (!node || !isFunction(node)) return true;
  const [result] = node.params;
  return result !== undefined && readers.mayShowFailureIn(result);
}

/** What the method calls on a command come to. */
interface Chain {
  end: ES.Node;
  isSync: boolean;
  rejectionCallback?: ES.Node;
  /** Set once a `then` has taken the result: whether its callback can see a failure. */
  isSeenByThen?: boolean;
}

function chainFrom(command: ES.Node, readers: ResultReaders): Chain {
  const chain: Chain = { end: command, isSync: false };
  for (;;) {
    const access = accessOn(chain.end);
    const call = access && callOf(access);
    const name = (access && keyOf(access)) ?? '';
    const gathering = gatheringOf(withCasts(chain.end));
    if (call && name === 'then') {
      chain.isSeenByThen ??= isSeenByCallback(readers, call.arguments[0]);
      chain.rejectionCallback ??= call.arguments[1];
    } else if (call && name === 'catch') {
      chain.rejectionCallback ??= call.arguments[0];
    } else if (!gathering && !(call && KEEPS_RESULT.test(name))) {
      return chain;
    }
    chain.isSync ||= name === 'sync';
    chain.end = gathering ?? call ?? chain.end;
  }
}

function catchClauseAround(node: ES.Node): ES.CatchClause | undefined {
  for (let at = node; at.parent && !isFunction(at.parent); at = at.parent) {
    const { parent } = at;
    if (parent.type === 'TryStatement' && parent.handler && parent.block === at)
      return parent.handler;
  }
  return undefined;
}

/** An empty clause still matters when the try block leaves, as a retry loop's does on success. */
function isIdleClause({ body, parent }: ES.CatchClause): boolean {
  const last = parent?.type === 'TryStatement' ? parent.block.body.at(-1) : undefined;
  return body.body.length === 0 && !/^(?:Return|Break|Continue)Statement$/.test(last?.type ?? '');
}

/** The handler that is there for a command's failure, unless it ignores failure on purpose. */
export function handlingOf(command: ES.Node, readers: ResultReaders): Handling | undefined {
  const { end, isSync, rejectionCallback, isSeenByThen } = chainFrom(command, readers);
  const { parent } = withCasts(end);
  const result = parent?.type === 'AwaitExpression' ? parent : end;
  const isFailureSeen = (): boolean => isSeenByThen ?? readers.mayShowFailure(result);

  if (rejectionCallback) {
    const isResultUsed = result.parent?.type !== 'ExpressionStatement';
    if (isIdle(rejectionCallback, isResultUsed)) return undefined;
    return { handler: rejectionCallback, isFailureSeen };
  }
  const clause = catchClauseAround(end);
  if (!clause || isIdleClause(clause)) return undefined;
  // A command that is started here and awaited elsewhere may have its status read there.
  return { handler: clause, isFailureSeen: () => (result === end && !isSync) || isFailureSeen() };
}
