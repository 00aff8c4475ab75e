import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf, isPromiseMethod } from '../flow/built-ins.js';
import { catchClauseAround } from '../javascript/conditions.js';
import { functionAround } from '../javascript/functions.js';
import {
  accessOn,
  ancestorsInFunction,
  callOf,
  isChoice,
  isFunction,
  keyOf,
  primitiveOf,
  withCasts,
} from '../javascript/nodes.js';
import { contains, fileOf } from '../javascript/source-file.js';
import { GLOBAL_SCOPE } from '../tags/untraced-tags.js';
import {
  escapesPending,
  hasOption,
  isSync,
  methodCallsOn,
  optionOf,
  type CommandRun,
} from './command-runs.js';
import type { CommandUse } from './command-uses.js';

/** What a command does when it ends with a status other than 0. */
export type Failure = 'throws' | 'resolves' | 'unknown';

const isBranching = (node: ES.Node): boolean =>
  isChoice(node) ||
  node.type === 'IfStatement' ||
  node.type === 'SwitchCase' ||
  node.type === 'CatchClause';

/** The code that flips a switch has run by the time that the command does. */
function hasRunBefore(node: ES.Node, { node: command, origin }: CommandRun): boolean {
  const owner = functionAround(node);
  const isConditional = ancestorsInFunction(node).some(isBranching);
  if (isConditional) return false;
  if (fileOf(node) !== fileOf(command)) return !owner || fileOf(node).path === origin.module.from;
  const isEarlier = node.range[0] < command.range[0];
  return owner ? isEarlier && contains(owner, command) : isEarlier || !!functionAround(command);
}

function underErrexit(run: CommandRun): Failure {
  const { file, origin, template } = run;
  const { errexit } = file.settings;
  const switches = file.tags.switches.errexit();
  if (switches.some(({ isOn }) => isOn !== false)) {
    const isOn =
      switches.every((each) => each.isOn) && switches.some(({ node }) => hasRunBefore(node, run));
    return isOn ? 'throws' : 'unknown';
  }
  if (errexit === true) return switches.length === 0 ? 'throws' : 'unknown';
  // Under Bun, pipefail makes a pipeline throw.
  const isPiped = template?.script.commands.some((command) => command.isPiped);
  const mayThrow =
    (errexit ?? origin.isIndirect) || (isPiped && file.tags.switches.names(['pipefail']));
  return mayThrow ? 'unknown' : 'resolves';
}

const keepsThrowing = ({ name, call }: CommandUse): boolean =>
  name === 'throws' && !!call?.arguments.some((each) => primitiveOf(each) === true);

/** A chained method, such as `.nothrow()`, may keep the command from throwing. */
function chainsNoThrow(run: CommandRun): boolean {
  const { methods = [] } = run.library.running.noThrow ?? {};
  return methodCallsOn(run).some(
    (each) => methods.includes(each.name ?? '') && !keepsThrowing(each),
  );
}

/** A method or an option keeps the command from throwing. */
export function isKeptFromThrowing(run: CommandRun): boolean {
  const [name, off] = run.library.running.noThrow?.option ?? [];
  const { values = [], isAlwaysSet = false } = name ? optionOf(run, name) : {};
  return chainsNoThrow(run) || (isAlwaysSet && values.every((each) => primitiveOf(each) === off));
}

function byDefault(run: CommandRun): Failure {
  const { file, origin, library } = run;
  const { methods = [], option } = library.running.noThrow ?? {};
  if (chainsNoThrow(run)) return 'unknown';
  // Where a library has no such option, whatever made the tag may have turned throwing off.
  const given = option ? optionOf(run, option[0]) : { isHidden: !!origin.options, values: [] };
  const isOff = given.values.some((value) => primitiveOf(value) !== !option?.[1]);
  const isHandedIn = origin.isIndirect && origin.assumedFrom !== GLOBAL_SCOPE;
  const failsLater = library.running.syncFailsLater && (isSync(run) || hasOption(run, 'sync'));
  return isOff ||
    given.isHidden ||
    isHandedIn ||
    failsLater ||
    file.tags.switches.touches(origin, methods)
    ? 'unknown'
    : 'throws';
}

export function failureOf(run: CommandRun): Failure {
  if (!run.library.running.resolvesOnFailure)
    return escapesPending(run) ? 'unknown' : byDefault(run);
  const failure = underErrexit(run);
  // A piped pair does not throw, even under errexit.
  return failure === 'throws' && methodCallsOn(run).some(({ name }) => name === 'pipe')
    ? 'unknown'
    : failure;
}

/** The calls of a promise's methods in a row, starting with this one. */
function chainFrom(call: ES.CallExpression): ES.CallExpression[] {
  const access = accessOn(call);
  const next = access && isPromiseMethod(keyOf(access)) && callOf(access);
  return next ? [call, ...chainFrom(next)] : [call];
}

/** The handler of a promise that an expression gives: in its chain of methods, or around its `await`. */
function handlerOfPromise(
  promise: ES.Node,
  chain: readonly ES.CallExpression[],
): ES.Node | undefined {
  const callbacks = chain.flatMap((call) =>
    call.arguments.filter((each) => invocationOf(each)?.kind === 'catch'),
  );
  const isAwaited = withCasts(chain.at(-1) ?? promise).parent?.type === 'AwaitExpression';
  return callbacks[0] ?? (isAwaited ? catchClauseAround(promise) : undefined);
}

/** The `catch` clause or callback that would run if the command were to throw. */
export function handlerOf(uses: readonly CommandUse[]): ES.Node | undefined {
  for (const { kind, name, call, by, stage } of uses) {
    if (kind === 'awaited' && isFunction(by)) return undefined;
    if (kind === 'awaited' && by.type === 'CallExpression')
      return handlerOfPromise(by, chainFrom(by).slice(1));
    if (kind === 'awaited' || stage === 'result') return catchClauseAround(by);
    if (call && (name === 'then' || name === 'catch'))
      return handlerOfPromise(call, chainFrom(call));
  }
  return undefined;
}

/** The places that read a result's status. */
export const statusReadsIn = ({ library }: CommandRun, uses: readonly CommandUse[]): CommandUse[] =>
  uses.filter(
    ({ stage, name = '' }) =>
      (stage === 'result' || stage === 'pending') && library.running.status.includes(name),
  );

/** Nothing is done with what the command gives, beyond waiting for it. */
export const isResultDropped = ({ uses }: CommandRun): boolean =>
  uses.every(({ isEnd, kind }) => !isEnd || kind === 'dropped');
