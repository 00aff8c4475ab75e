import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { addOption } from '../../edits/add-option.js';
import {
  allOf,
  asReceiver,
  insertAt,
  rebuildAround,
  replaceNode,
  type Edit,
} from '../../edits/edit.js';
import { removeEntry } from '../../edits/remove-entry.js';
import { finalUsesOf } from '../../flow/onward.js';
import type { Use } from '../../flow/types.js';
import { namesIn } from '../../javascript/find-nodes.js';
import { accessOn, callOf, keyOf, literalText, primitiveOf } from '../../javascript/nodes.js';
import { encloses, fileOf, offsetAfter, sourceTextOf } from '../../javascript/source-file.js';
import type { Remedy } from '../../libraries/running.js';
import type { GapUse } from './find.js';

/** An option whose value asks for the opposite of what its name suggests. */
const turnsOff = (entry: ES.Property): boolean =>
  ['reject', 'throws', 'mirror'].includes(keyOf(entry) ?? '') ===
  (primitiveOf(entry.value) === true);

/** The code asks for a throw, so leaving that out mends nothing. */
const wantsThrow = (name: string | undefined, value: ES.Node | undefined): boolean =>
  (name === 'reject' || name === 'throws') && (!value || primitiveOf(value) !== false);

/** The value of an option, unless it would mean something else there. */
function asValueOf(option: string, value: ES.Node): string | undefined {
  const source = sourceTextOf(value);
  if (option === 'env' && !namesIn(fileOf(value), ['env']).some((name) => encloses(value, name))) {
    return value.type === 'ObjectExpression'
      ? `{ ...process.env,${source.slice(1)}`
      : `{ ...process.env, ...${source} }`;
  }
  const isOfOtherKind = /^(?:inherit|ignore|pipe|[\d.]+m?[smh])$/.test(literalText(value) ?? '');
  return isOfOtherKind && option !== 'stdio' ? undefined : source;
}

function forOption(entry: ES.Property, remedy: Remedy): Edit[] | undefined {
  if ('drop' in remedy)
    return wantsThrow(keyOf(entry), entry.value) ? undefined : removeEntry(entry);
  if (!('option' in remedy)) return undefined;
  const { option, value } = remedy;
  const siblings = entry.parent.properties.flatMap((each) =>
    each.type === 'Property' ? (keyOf(each) ?? []) : [],
  );
  if (option === keyOf(entry))
    return value && entry.value.type === 'Literal' ? [replaceNode(entry.value, value)] : undefined;
  if (siblings.includes(option)) return removeEntry(entry);
  const isPlain = typeof primitiveOf(entry.value) === 'boolean' && !turnsOff(entry);
  const source = value ? isPlain && value : asValueOf(option, entry.value);
  return source ? [replaceNode(entry, `${option}: ${source}`)] : undefined;
}

function rename(node: ES.Node, name: string): Edit[] | undefined {
  if (node.type === 'MemberExpression')
    return node.computed ? undefined : [replaceNode(node.property, name)];
  if (node.type !== 'Property') return undefined;
  return [node.shorthand ? insertAt(node.range[0], `${name}: `) : replaceNode(node.key, name)];
}

function forMember(run: CommandRun, use: CommandUse, remedy: Remedy): Edit[] | undefined {
  const { template, inner } = run;
  const { node, name, by: next, call } = use;
  if (next.type !== 'MemberExpression') return undefined;
  const whole = call ?? next;
  const drop: Edit = { range: [offsetAfter(node), whole.range[1]], text: '' };
  if ('drop' in remedy) return wantsThrow(name, call?.arguments[0]) ? undefined : [drop];
  if ('option' in remedy) {
    const [argument, second] = call?.arguments ?? [];
    const value = remedy.value
      ? !argument && remedy.value
      : argument && !second && asValueOf(remedy.option, argument);
    return template && !inner && value
      ? allOf([addOption(template, `${remedy.option}: ${value}`), [drop]])
      : undefined;
  }
  return 'fromResult' in remedy ? fromResult(run, use, remedy.fromResult) : undefined;
}

/** The expression with any calls of `.trim()` after it. */
function withTrims(node: ES.Node): ES.Node {
  const access = accessOn(node);
  const call = access && keyOf(access) === 'trim' && callOf(access);
  return call ? withTrims(call) : node;
}

function fromResult(
  { file, library }: CommandRun,
  use: CommandUse,
  code: string,
): Edit[] | undefined {
  const { stage, node, frame } = use;
  const member = use.call ?? use.by;
  const whole = withTrims(member);
  const uses = finalUsesOf(file.flow, [{ node: whole, frame }]);
  const isOfResult = ({ name = '' }: Use): boolean =>
    ['stdout', 'stderr', 'code', 'exitCode', ...library.running.status].includes(name);
  // The code takes what it gets for a result, so text in its place would break it in silence.
  if (uses.some(isOfResult)) {
    const isOnlyResult = uses.every((each) => isOfResult(each) || each.name === 'text');
    return isOnlyResult ? [{ range: [offsetAfter(node), whole.range[1]], text: '' }] : undefined;
  }
  if (stage === 'result') return rebuildAround(member, node, code.replace('%', asReceiver(node)));
  if (whole.parent?.type !== 'AwaitExpression') return undefined;
  const dropAwait: Edit = { range: [whole.parent.range[0], whole.range[0]], text: '' };
  const isParenthesised = whole.parent.range[1] !== whole.range[1];
  return isParenthesised
    ? undefined
    : [dropAwait, ...rebuildAround(member, node, code.replace('%', '(await %)'))];
}

/** Writes what the library has in the place of what it lacks. */
export function closeGap(
  run: CommandRun,
  { gap: { remedy, on }, node, use }: GapUse,
): Edit[] | undefined {
  if (!remedy) return undefined;
  if ('rename' in remedy) return rename(node, remedy.rename);
  if ('through' in remedy)
    return node.type === 'MemberExpression' && !node.computed
      ? [insertAt(node.property.range[0], `${remedy.through}.`)]
      : undefined;
  const edits =
    (on === 'option' || on === 'rejected') && node.type === 'Property'
      ? forOption(node, remedy)
      : use && forMember(run, use, remedy);
  return edits?.length ? edits : undefined;
}
