import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { addOption } from '../../edits/add-option.js';
import { allOf, insertAt, rebuildAround, replaceNode, type Edit } from '../../edits/edit.js';
import { removeEntry } from '../../edits/remove-entry.js';
import { finalUsesOf } from '../../flow/onward.js';
import { namesIn } from '../../javascript/find-nodes.js';
import { keyOf, literalText, primitiveOf } from '../../javascript/nodes.js';
import { encloses, fileOf, offsetAfter, sourceTextOf } from '../../javascript/source-file.js';
import type { Remedy } from '../../libraries/running.js';
import type { GapUse } from './find.js';

/** An option whose value asks for the opposite of what its name suggests. */
const turnsOff = (entry: ES.Property): boolean =>
  /^(?:reject|throws|mirror)$/.test(keyOf(entry) ?? '') === (primitiveOf(entry.value) === true);

/** The code asks for a throw, so leaving that out mends nothing. */
const wantsThrow = (name: string | undefined, value: ES.Node | undefined): boolean =>
  /^(?:reject|throws)$/.test(name ?? '') && (!value || primitiveOf(value) !== false);

/** The value of an option, unless it would mean something else there. */
function asValueOf(option: string, value: ES.Node): string | undefined {
  const source = sourceTextOf(value);
  if (option === 'env' && !namesIn(fileOf(value), ['env']).some((name) => encloses(value, name))) {
    return value.type === 'ObjectExpression'
      ? `{ ...process.env,${source.slice(1)}`
      : `{ ...process.env, ...${source} }`;
  }
  return /^(?:inherit|ignore|pipe|[\d.]+m?[smh])$/.test(literalText(value) ?? '')
    ? undefined
    : source;
}

function forOption(entry: ES.Property, remedy: Remedy): Edit[] | undefined {
  if ('drop' in remedy)
    return wantsThrow(keyOf(entry), entry.value) ? undefined : removeEntry(entry);
  if (!('option' in remedy)) return undefined;
  const { option, value } = remedy;
  const siblings = entry.parent.properties.flatMap((each) =>
    each.type === 'Property' ? (keyOf(each) ?? []) : [],
  );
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

function forMember(
  { template, inner, file, library }: CommandRun,
  { stage, node, name, by: next, call, frame }: CommandUse,
  remedy: Remedy,
): Edit[] | undefined {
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
  if (!('fromResult' in remedy)) return undefined;
  // The code takes what it gets for a result, which text in its place would break in silence.
  const isReadAsResult = finalUsesOf(file.flow, [{ node: whole, frame }]).some(
    ({ name: member = '' }) => ['stdout', 'stderr', ...library.running.status].includes(member),
  );
  if (isReadAsResult) return undefined;
  if (stage === 'result')
    return rebuildAround(
      whole,
      node,
      remedy.fromResult.replace('%', node.type === 'AwaitExpression' ? '(%)' : '%'),
    );
  const awaited = whole.parent;
  return awaited.type === 'AwaitExpression'
    ? rebuildAround(awaited, node, remedy.fromResult.replace('%', '(await %)'))
    : undefined;
}

/** Writes what the library has in the place of what it lacks. */
export function closeGap(
  run: CommandRun,
  { gap: { remedy, on }, node, use }: GapUse,
): Edit[] | undefined {
  if (!remedy) return undefined;
  if ('rename' in remedy) return rename(node, remedy.rename);
  const edits =
    on === 'option' && node.type === 'Property'
      ? forOption(node, remedy)
      : use && forMember(run, use, remedy);
  return edits?.length ? edits : undefined;
}
