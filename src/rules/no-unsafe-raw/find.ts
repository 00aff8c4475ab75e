import type { TSESTree as ES } from '@typescript-eslint/utils';
import { contains } from '../../javascript/source-file.js';
import { findProgram } from '../../programs/lookup.js';
import { templateOf, valueInHole } from '../../templates/analyze-template.js';
import { takesOneString } from '../../templates/joined-text.js';
import type { Hole, Template } from '../../templates/template.js';
import { holesReachedBy } from '../../templates/value-origin.js';
import { arraysIn, concat, fixed, withArraysOpened } from '../../values/constructors.js';
import type { Evaluator } from '../../values/evaluator.js';
import type { FileAnalysis, LibraryCall } from '../../values/file-analysis.js';
import { withRawObjects } from '../../values/hole-value.js';
import { injectionsIn, type Injection } from '../../values/injected-text.js';
import { itemsOf } from '../../values/operations.js';
import { outline } from '../../values/outline.js';
import type { TextShape, Value } from '../../values/shapes.js';
import { strikesForInjection, worstOf } from '../framework/strikes.js';

/** Text that goes into a command verbatim, with the riskiest part of it that a shell could run. */
export interface UnsafeRaw extends Injection {
  /** The `raw()` call or `{ raw }` object, or the hole's expression where those stand elsewhere. */
  node: ES.Node;
}

/** The hole starts a command, or follows a program such as `sudo` that runs the rest. */
function namesProgram(hole: Hole | undefined): boolean {
  const argument = hole?.enclosure ? undefined : hole?.argument;
  const wrapper = argument?.previous?.kind === 'program' && findProgram(argument.previous.text);
  return argument?.kind === 'program' || (!!wrapper && wrapper.runsOperand === 0);
}

/** The raw text in a command that quotes it and places it as its hole does. With no hole, it is a bare argument. */
function inCommand(text: Value, hole?: Hole): TextShape[] {
  const quotes = { none: '', double: '"', single: "'", 'ansi-c': "'" };
  const quote = hole?.enclosure ? '`' : quotes[hole?.quoting ?? 'none'];
  const isProgram = namesProgram(hole);
  return concat([fixed(isProgram ? quote : `program ${quote}`), text, fixed(quote)]);
}

const riskiestInjectedIn = (text: Value, hole?: Hole): Injection | undefined =>
  worstOf(injectionsIn(inCommand(text, hole), 'shell'), strikesForInjection);

export function unsafeRawsIn(template: Template, hole: Hole, evaluator: Evaluator): UnsafeRaw[] {
  const { library } = template;
  const hasItems = hole.value.mayBeArray && library.hasRawItems;
  if (!hole.value.mayBeRaw && !hasItems) return [];
  const { shapes } = valueInHole(hole.node, template, evaluator);
  const items = hasItems ? withArraysOpened(arraysIn(shapes)) : [];
  return [...shapes, ...withRawObjects(items, library)].flatMap((shape) => {
    if (shape.kind !== 'raw') return [];
    const isHere = contains(hole.node, shape.node);
    // A call elsewhere that is unsafe in itself is reported where it stands.
    if (!isHere && shape.node.type === 'CallExpression' && riskiestInjectedIn(shape.inner))
      return [];
    const injection = riskiestInjectedIn(shape.inner, hole);
    return injection ? [{ ...injection, node: isHere ? shape.node : hole.node }] : [];
  });
}

/** The hole's value is this very call, so that its quotes decide what is safe. */
function isValueOfHole(file: FileAnalysis, call: ES.CallExpression): boolean {
  let node: ES.Node = call;
  while (node.parent && node.parent.type !== 'TemplateLiteral') node = node.parent;
  const tagged = node.parent?.parent;
  const template =
    tagged?.type === 'TaggedTemplateExpression' ? templateOf(file, tagged) : undefined;
  if (!template || template.hasInvalidEscape) return false;
  const value = file.evaluator().evaluate(node);
  const shapes = template.library.hasRawItems ? value : withArraysOpened(value);
  return shapes.some((shape) => shape.kind === 'raw' && shape.node === call);
}

/** The hole that a value ends up in, if it is only ever the name of a program. */
function programHoleOf(file: FileAnalysis, node: ES.Node): Hole | undefined {
  const holes = holesReachedBy(file, node);
  return holes.every(namesProgram) ? holes[0] : undefined;
}

/** Judges a `raw()` call that is not a hole's own value. */
export function unsafeRawCall(
  file: FileAnalysis,
  { node, mappedList: list }: LibraryCall,
  evaluator: Evaluator,
): UnsafeRaw | undefined {
  const [argument] = node.arguments;
  if (!argument || isValueOfHole(file, node)) return undefined;
  const text = list ? itemsOf(evaluator.evaluate(list), list) : evaluator.evaluate(argument);
  const injection = riskiestInjectedIn(text, programHoleOf(file, node));
  return injection && { ...injection, node };
}

/** A `raw()` or `literal()` that JavaScript or the library turns into a string. */
export function printedWrapperIn({ library }: Template, { value }: Hole): string | undefined {
  if (value.mayBeArray && library.hasRawItems) return undefined;
  const pieces = value.spellings.flatMap((text) => text.pieces);
  return (
    pieces.map((piece) => piece.kind === 'outside' && piece.printedWrapper).find(Boolean) ||
    undefined
  );
}

/** Words with a space between them, and no quote, backslash or option that shows a command line. */
const PLAIN_WORDS = /^[^\s"'\\$-][^\s"'\\]*(?: +[^\s"'\\|&<>-][^\s"'\\]*)+$/;

/** One path from the root, as `/Program Files/tool`, rather than several. */
const ONE_PATH = /^\/\S+(?: \w[^\s/]*)* \w[^\s/]*\/\S*$/;

/** Fixed text that is meant as one argument, and that nothing quotes. */
export function splitConstantIn({
  value,
  quoting,
  enclosure,
  argument,
}: Hole): TextShape | undefined {
  if (!value.isRaw || quoting !== 'none' || enclosure || !argument) return undefined;
  const isOneValue = argument.isFreeText || takesOneString(argument);
  const isSplit = (text: string): boolean =>
    PLAIN_WORDS.test(text) && (isOneValue || ONE_PATH.test(text));
  return value.spellings.find((text) => isSplit(outline(text)));
}
