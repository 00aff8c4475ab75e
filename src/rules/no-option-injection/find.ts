import type { TSESTree as ES } from '@typescript-eslint/utils';
import { placesLike } from '../../flow/places.js';
import type { Flow, Use } from '../../flow/types.js';
import { asMethodCall, lastNameOf } from '../../javascript/nodes.js';
import { commandOf } from '../../programs/forms.js';
import { SWITCH_OPTION } from '../../programs/name-patterns.js';
import { optionReadersOf, type OptionReader } from '../../programs/option-readers.js';
import { list } from '../../programs/types.js';
import { optionBefore } from '../../templates/arguments.js';
import {
  mayBeBuiltIn,
  programCallsOf,
  type CallInTemplate,
} from '../../templates/program-calls.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { spellingsOf } from '../../values/constructors.js';
import { isFromStranger } from '../../values/text-sources.js';

/** An argument that starts with a stranger's text, where the program still reads options. */
export interface OpenOperand {
  hole: Hole;
  /** Where that text comes from. */
  source: ES.Node;
  argument: Argument;
  within: CallInTemplate;
  reader: OptionReader;
  /** The program with its subcommand. */
  command: string;
}

/** Such a path counts as the stranger's, but mostly starts with a folder of the program's own. */
const isBuiltPath = (node: ES.Node): boolean =>
  node.type === 'CallExpression' && ['join', 'resolve'].includes(lastNameOf(node.callee) ?? '');

/** The stranger's text with which the value, or an item of it, can start. */
function strangerAtStart({ value }: Hole): ES.Node | undefined {
  if (value.mayBeRaw) return undefined;
  const texts = value.shapes.flatMap((shape) => {
    if (shape.kind === 'literal') return spellingsOf(shape.inner);
    if (shape.kind !== 'array') return spellingsOf([shape]);
    // Only the first item is sure to follow no option, and no `--`.
    const [first] = shape.elements ?? [];
    return spellingsOf(first ?? (shape.leaves.length === 1 ? shape.leaves : []));
  });
  for (const { pieces } of texts) {
    const [first] = pieces;
    if (first?.kind === 'outside' && isFromStranger(first) && !isBuiltPath(first.node))
      return first.node;
  }
  return undefined;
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

function isReadAsOption(argument: Argument, { flags = '' }: OptionReader): boolean {
  const { kind, isPastOptions } = argument;
  if (isPastOptions || (kind !== 'operand' && kind !== 'subcommand')) return false;
  // Any other option may take the argument for its value.
  const option = optionBefore(argument);
  return option === undefined || list(flags).includes(option) || SWITCH_OPTION.test(option);
}

function openOperandsIn(template: Template, within: CallInTemplate): OpenOperand[] {
  const { call } = within;
  const [reader] = optionReadersOf(call);
  // No built-in has an option that runs a program or names another file.
  if (!reader || mayBeBuiltIn(template, within)) return [];
  const operands = within.arguments.filter(({ kind }) => kind === 'operand');
  const candidates = reader.stopsAtOperand ? operands.slice(0, 1) : within.arguments;
  return candidates.flatMap((argument) => {
    const [hole] = argument.holes;
    const startsWord = hole && argument.word.segments[0]?.start === hole.offset;
    const source = startsWord && isReadAsOption(argument, reader) && strangerAtStart(hole);
    if (!source || isChecked(template.file.flow, [hole.node, source])) return [];
    return { hole, source, argument, within, reader, command: commandOf(call, reader) };
  });
}

export function openOperandsOf(template: Template): OpenOperand[] {
  if (template.library.quotesNothing || !template.holes.some(strangerAtStart)) return [];
  return programCallsOf(template).flatMap((within) => openOperandsIn(template, within));
}
