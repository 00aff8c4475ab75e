import type { TSESTree as ES } from '@typescript-eslint/utils';
import { placesLike } from '../../flow/places.js';
import type { Flow, Use } from '../../flow/types.js';
import { asMethodCall, dottedNameOf, lastNameOf } from '../../javascript/nodes.js';
import { onlyItem } from '../../lists.js';
import { commandOf } from '../../programs/forms.js';
import { SWITCH_OPTION } from '../../programs/name-patterns.js';
import { optionReadersOf, type OptionReader } from '../../programs/option-readers.js';
import { readArguments, type ArgumentUse } from '../../programs/read-arguments.js';
import { list } from '../../programs/types.js';
import { HOLE, type Command } from '../../shell/types.js';
import { holesIn } from '../../templates/arguments.js';
import {
  mayBeBuiltIn,
  programCallsOf,
  type CallInTemplate,
} from '../../templates/program-calls.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { spellingsOf } from '../../values/constructors.js';
import { outline } from '../../values/outline.js';
import type { Value } from '../../values/shapes.js';
import { isFromStranger, piecesOf } from '../../values/text-sources.js';

/** An argument that starts with a stranger's text, where the program still reads options. */
export interface OpenOperand {
  hole: Hole;
  /** Where that text comes from. */
  source: ES.Node;
  argument: Argument;
  within: CallInTemplate;
  reader: OptionReader;
  /** It is one of several items of an array. */
  isItem: boolean;
  /** The program with its subcommand. */
  command: string;
}

/** Parts of a request or an event whose start the server or GitHub sets. */
const SET_BY_SERVER =
  /^req(?:uest)?\.(?:url|originalUrl|path|method)$|\.payload\.(?:ref$|repository\.|.*(?:_url|full_name|\.base\.ref)$)/;

/** A joined path counts as the stranger's, but mostly starts with a folder of the program's own. */
const hasOwnStart = (node: ES.Node): boolean =>
  node.type === 'CallExpression'
    ? ['join', 'resolve'].includes(lastNameOf(node.callee) ?? '')
    : SET_BY_SERVER.test(dottedNameOf(node) ?? '');

/** The stranger's text with which a value can start. */
function strangerAtStart(value: Value): ES.Node | undefined {
  for (const { pieces } of spellingsOf(value)) {
    const [first] = pieces;
    if (first?.kind === 'outside' && isFromStranger(first) && !hasOwnStart(first.node))
      return first.node;
  }
  return undefined;
}

/** One word that the program gets. An array whose items are known gives one for each. */
interface Slot {
  text: string;
  argument: Argument;
  /** The hole that it starts with, and the stranger's text that this can start with. */
  hole?: Hole;
  source?: ES.Node | undefined;
}

function slotsOf({ holes }: Template, argument: Argument): Slot[] {
  const { word, text } = argument;
  const [hole] = holesIn(holes, word.segments.slice(0, 1));
  if (!hole || hole.value.mayBeRaw) return [{ text, argument }];
  const { shapes, spellings, mayBeArray } = hole.value;
  if (!mayBeArray) return [{ text, argument, hole, source: strangerAtStart(spellings) }];
  const only = onlyItem(shapes);
  const array = only?.kind === 'array' ? only : undefined;
  const items = array?.elements ?? (array?.leaves.length === 1 ? [array.leaves] : undefined);
  if (!items) return [{ text, argument }];
  return items.map((item) => ({
    text: onlyItem(spellingsOf(item).map(outline)) ?? HOLE,
    argument,
    hole,
    source: strangerAtStart(item),
  }));
}

const LOOKS_AT_START = ['startsWith', 'match', 'search', 'indexOf', 'charAt', 'at', '0'];
const LOOKS_AT_ARGUMENT = ['test', 'exec', 'includes', 'has'];

/** The code looks at how the text starts, or hands it to a function that is called only to judge it. */
function isCheck({ kind, name = '', by, inside }: Use): boolean {
  if (inside.length > 0) return false;
  if (kind === 'member') return LOOKS_AT_START.includes(name);
  if (kind !== 'argument' || by.type !== 'CallExpression') return false;
  const method = asMethodCall(by);
  if (method) return LOOKS_AT_ARGUMENT.includes(method.name ?? '');
  const { parent } = by;
  return (
    parent.type === 'ExpressionStatement' ||
    parent.type === 'IfStatement' ||
    parent.type === 'UnaryExpression' ||
    parent.type === 'LogicalExpression'
  );
}

const isChecked = (flow: Flow, nodes: readonly ES.Node[]): boolean =>
  nodes
    .flatMap((node) => [{ node }, ...placesLike(node)])
    .some((place) => flow.usesOf(place).some(isCheck));

function isReadAsOption(use: ArgumentUse, { flags = '' }: OptionReader): boolean {
  const { kind, isPastOptions, option } = use;
  if (isPastOptions || (kind !== 'operand' && kind !== 'subcommand')) return false;
  // Any other option may take the argument for its value.
  return option === undefined || list(flags).includes(option) || SWITCH_OPTION.test(option);
}

function openOperandsIn(template: Template, command: Command): OpenOperand[] {
  const all = template.arguments.filter((each) => each.command === command);
  const slots = all.flatMap((each) => slotsOf(template, each));
  if (!slots.some(({ source }) => source)) return [];
  const uses = readArguments(slots.map(({ text }) => text));
  return slots.flatMap(({ argument, hole, source }, index) => {
    const use = uses[index];
    const [reader] = use && source ? optionReadersOf(use.call) : [];
    if (!use || !hole || !source || !reader || !isReadAsOption(use, reader)) return [];
    const { call } = use;
    const first = uses.find((each) => each.call === call && each.kind === 'operand');
    if (reader.stopsAtOperand && first !== use) return [];
    // No built-in has an option that runs a program or names another file.
    const within = programCallsOf(template).find((each) => each.arguments.includes(argument));
    if (!within || mayBeBuiltIn(template, within)) return [];
    if (isChecked(template.file.flow, [hole.node, source])) return [];
    const isItem = slots.filter((each) => each.argument === argument).length > 1;
    return { hole, source, argument, within, reader, isItem, command: commandOf(call, reader) };
  });
}

export function openOperandsOf(template: Template): OpenOperand[] {
  const { library, holes, script } = template;
  const hasStranger = holes.some(({ value }) => piecesOf(value.spellings).some(isFromStranger));
  if (library.quotesNothing || !hasStranger) return [];
  return script.commands.flatMap((command) => openOperandsIn(template, command));
}
