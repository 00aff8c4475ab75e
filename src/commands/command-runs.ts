import type { TSESTree as ES } from '@typescript-eslint/utils';
import { resolved } from '../javascript/bindings.js';
import { returnsOf } from '../javascript/functions.js';
import { asMethodCall, unwrap, type FunctionNode } from '../javascript/nodes.js';
import { sourceTextOf } from '../javascript/source-file.js';
import type { Stage } from '../libraries/running.js';
import { onlyItem } from '../lists.js';
import { cachedFor } from '../memo.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import { optionIn, type OptionValue } from '../tags/tag-options.js';
import { templateOf } from '../templates/analyze-template.js';
import type { Hole, Template } from '../templates/template.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { contactsFrom, type Contact } from './contacts.js';

/** One command as JavaScript sees it: a template, a call such as `sh(text)`, or a helper that returns either. */
export interface CommandRun extends LibraryUse {
  node: ES.CallExpression | ES.TaggedTemplateExpression;
  file: FileAnalysis;
  template?: Template;
  /** For a helper's call: the command in the helper. */
  inner?: CommandRun;
  /** What is done with it, from here on. */
  contacts: readonly Contact[];
}

const runsIn = cachedFor<FileAnalysis, Map<ES.Node, CommandRun | null>>(() => new Map());

const RETURNED_BY_ASYNC: Partial<Record<Stage, Stage>> = {
  pending: 'promise',
  promise: 'promise',
  result: 'promise',
  text: 'promised-text',
  'promised-text': 'promised-text',
};

/** A cheap sign that a function runs a command, or hands the work to another function. */
const mayRunCommand = cachedFor(
  (owner: FunctionNode) =>
    /[\w$)]`|\bawait\b|\b(?:sh|run|exec)\(/.test(sourceTextOf(owner.body)) ||
    owner.body.type === 'CallExpression',
);

/** The helper that a call leads to, if it may run a command. */
export function helperOf(file: FileAnalysis, call: ES.CallExpression): FunctionNode | undefined {
  const owner = file.tags.shellDefinitions.functionOf(call.callee);
  return owner && mayRunCommand(owner) ? owner : undefined;
}

/** The template or call that an expression starts from, past any `await`, members and methods. */
function rootOf(node: ES.Node): ES.Node {
  const inner = resolved(node) ?? unwrap(node);
  if (inner.type === 'AwaitExpression') return rootOf(inner.argument);
  const method = asMethodCall(inner);
  const receiver = method && unwrap(method.receiver);
  return receiver && /^(?:TaggedTemplate|Call|Await)Expression$/.test(receiver.type)
    ? rootOf(receiver)
    : inner;
}

function ofHelper(file: FileAnalysis, node: ES.CallExpression): CommandRun | undefined {
  const owner = helperOf(file, node);
  const returned = owner && onlyItem(returnsOf(owner));
  const inner = returned && runAt(file, rootOf(returned));
  const exit = inner?.contacts.find(
    (contact) => contact.node === returned && contact.rivals.length === 0,
  );
  const stage = exit && (owner?.async ? RETURNED_BY_ASYNC[exit.stage] : exit.stage);
  if (!inner || !stage) return undefined;
  return { ...inner, node, inner, contacts: contactsFrom(node, stage, inner.library.running) };
}

export const isSync = ({ origin }: LibraryUse): boolean => /^s$|sync$/i.test(origin.name ?? '');

function find(file: FileAnalysis, node: ES.Node): CommandRun | undefined {
  if (node.type === 'TaggedTemplateExpression') {
    const template = templateOf(file, node);
    if (!template || template.origin.isWrapped) return undefined;
    const { origin, library, version } = template;
    const maySync =
      isSync(template) || optionIn(file.tags.definitions, origin.options ?? [], 'sync').value;
    const contacts = contactsFrom(node, maySync ? 'result' : 'pending', library.running);
    return { origin, library, version, node, file, template, contacts };
  }
  if (node.type !== 'CallExpression') return undefined;
  const call = file.libraryCallOf(node);
  if (!call) return ofHelper(file, node);
  const runs = call.origin.role === 'run-text' || call.origin.role === 'run-program';
  return runs
    ? { ...call, file, contacts: contactsFrom(node, 'promise', call.library.running) }
    : undefined;
}

/** The command that a node runs, if its library is beyond doubt. */
export function runAt(file: FileAnalysis, node: ES.Node): CommandRun | undefined {
  const known = runsIn(file);
  if (!known.has(node)) {
    // Set first, as a helper may call itself.
    known.set(node, null);
    const run = find(file, node);
    const isInDoubt =
      run?.origin.hasAlternative || (run?.origin.isGuess && file.settings.errexit === undefined);
    known.set(node, (!isInDoubt && run) || null);
  }
  return known.get(node) ?? undefined;
}

/** The calls of the pending command's methods, those in its helper included. */
export function methodCallsOn(run: CommandRun): Contact[] {
  const own = run.contacts.filter(({ stage, call }) => stage === 'pending' && call);
  return run.inner ? [...methodCallsOn(run.inner), ...own] : own;
}

/** The options objects that apply: those of the tag, then those given to the call that starts it. */
export function optionsOf(run: CommandRun): ES.Node[] {
  const starting = methodCallsOn(run).filter(({ name }) => name === 'run' || name === 'start');
  const last =
    run.node.type === 'CallExpression' && !run.inner
      ? run.node.arguments.slice(run.origin.role === 'run-program' ? 2 : 1)
      : [];
  return [
    ...(run.origin.options ?? []),
    ...last,
    ...starting.flatMap(({ call }) => call?.arguments ?? []),
  ];
}

export const optionOf = (run: CommandRun, name: string): OptionValue =>
  optionIn(run.file.tags.definitions, optionsOf(run), name);

/** The pending command goes where its methods may be called out of sight. */
export const escapesPending = ({ contacts }: CommandRun): boolean =>
  contacts.some(({ stage, kind, isEnd }) => stage === 'pending' && kind === 'other' && isEnd);

/** The contacts at which nothing but this command, or one like it, can arrive. */
export function sureContactsOf(
  run: CommandRun,
  isAlike: (other: CommandRun) => boolean = () => true,
): Contact[] {
  return run.contacts.filter(({ rivals, next }) =>
    rivals.every((rival) => {
      const other = rival && runAt(run.file, rootOf(rival));
      return (
        other?.library === run.library &&
        other.contacts.some((each) => each.next === next) &&
        isAlike(other)
      );
    }),
  );
}

/** The hole that an expression fills, with its shell template. */
export function holeFilledBy(
  file: FileAnalysis,
  node: ES.Node,
): { template: Template; hole: Hole } | undefined {
  const tagged = node.parent?.type === 'TemplateLiteral' ? node.parent.parent : undefined;
  const template =
    tagged?.type === 'TaggedTemplateExpression' ? templateOf(file, tagged) : undefined;
  const hole = template?.holes.find((each) => each.node === node);
  return template && hole && { template, hole };
}
