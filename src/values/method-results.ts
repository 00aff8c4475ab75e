import type { TSESTree as ES } from '@typescript-eslint/utils';
import { asMethodCall, literalText, unwrap, type MethodCall } from '../javascript/nodes.js';
import { onlyItem } from '../lists.js';
import {
  anyText,
  arrayOf,
  BOOLEAN,
  fixed,
  inert,
  join,
  NUMBER,
  onlyText,
  REMOTELY_NULLISH,
  spellingsOf,
  textOf,
  unknown,
} from './constructors.js';
import {
  doublesApostrophes,
  escapedCharacters,
  keepsOnlyInert,
  replacesEverywhere,
} from './escaping-patterns.js';
import type { Evaluation } from './evaluation.js';
import {
  blameOn,
  isArray,
  isConstantValue,
  itemsOf,
  onlyTreatment,
  pairsOf,
  rearranged,
  whenPresent,
} from './operations.js';
import type { Piece, Value } from './shapes.js';
import { derivedFrom, sourceOfValue } from './text-sources.js';

const NUMERIC =
  /^(?:indexOf|lastIndexOf|findIndex|getTime|get(?:UTC)?(?:FullYear|Month|Date|Day|Hours|Minutes|Seconds)|charCodeAt)$/;
const TESTING = /^(?:includes|startsWith|endsWith|some|every|test|has)$/;
const RESHAPING =
  /^(?:toLowerCase|toUpperCase|substring|substr|charAt|padStart|padEnd|repeat|normalize)$/;
const TRIMMING = /^trim(?:Start|End)?$/;
const ISO_DATE = '2000-01-01T00:00:00.000Z';

const isText = (value: Value): boolean => whenPresent(value).every(({ kind }) => kind === 'text');

function replaced(
  evaluation: Evaluation,
  call: MethodCall,
  [search, replacementNode]: readonly (ES.Node | undefined)[],
  isEverywhere: boolean,
): Value {
  const receiver = evaluation.evaluate(call.receiver);
  const replacement = replacementNode ? evaluation.evaluate(replacementNode) : fixed('');
  const text = onlyText(replacement);
  if (text !== undefined && keepsOnlyInert(call, text)) return inert('a-');

  const escapes = text === undefined ? '' : escapedCharacters(search, text);
  const earlier = onlyTreatment(receiver);
  const chained = earlier?.treatment === 'escaped' ? earlier : undefined;
  if (escapes === '' && !chained) {
    if (!doublesApostrophes(call, text) || isConstantValue(receiver))
      return rearranged([receiver, replacement], call.node);
    return textOf({
      kind: 'treated',
      treatment: 'doubled',
      escapes,
      call: call.node,
      subject: call.receiver,
      source: sourceOfValue(receiver),
      isConstant: false,
    });
  }
  // Any other replacement may undo the escaping, as may doubling backslashes afterwards.
  const isSound =
    isEverywhere && escapes !== '' && !(chained && (!chained.isSound || escapes.includes('\\')));
  const continuesChain = chained && escapes !== '' && chained.call === unwrap(call.receiver);
  return textOf({
    kind: 'treated',
    treatment: 'escaped',
    escapes: (chained?.escapes ?? '') + escapes,
    // A backslash does not protect an apostrophe between single quotes.
    isSound: isSound && !(escapes.includes("'") && text?.startsWith('\\')),
    call: call.node,
    subject: continuesChain ? chained.subject : call.receiver,
    isRemovable: escapes !== '' && (!chained || (continuesChain && chained.isRemovable)),
    source: escapes === '' ? undefined : sourceOfValue(receiver),
    isConstant: isConstantValue(receiver) && isConstantValue(replacement),
  });
}

function joined(evaluation: Evaluation, { node, receiver }: MethodCall): Value {
  const [first] = node.arguments;
  const separator = first ? evaluation.evaluate(first) : fixed(',');
  const split = asMethodCall(unwrap(receiver));
  if (
    split?.name === 'split' &&
    escapedCharacters(split.node.arguments[0], onlyText(separator) ?? '')
  ) {
    return replaced(evaluation, { ...split, node }, [split.node.arguments[0], first], true);
  }
  const list = whenPresent(evaluation.evaluate(receiver));
  const made = { call: node, separator: onlyText(separator), items: itemsOf(list, receiver) };
  const texts = list.map((shape) =>
    shape.kind === 'array' ? join(shape, separator) : derivedFrom([shape], anyText(node)),
  );
  return spellingsOf(texts.flat()).map((shape) => ({ ...shape, joined: made }));
}

/** The flow layer knows the other methods of an array. */
function arrayMethod(evaluation: Evaluation, { name, receiver }: MethodCall): Value | undefined {
  const items = (): Value => itemsOf(evaluation.evaluate(receiver), receiver);
  if (name === 'splice') return [arrayOf(items())];
  return name === 'entries' && isArray(evaluation.evaluate(receiver))
    ? pairsOf(NUMBER, items())
    : undefined;
}

function stringMethod(evaluation: Evaluation, call: MethodCall): Value | undefined {
  const { name, node } = call;
  const receiver = (): Value => whenPresent(evaluation.evaluate(call.receiver));
  const inputs = (): Value[] => [receiver(), ...addedText(evaluation, call)];

  if (name === 'replace' || name === 'replaceAll') {
    return replaced(evaluation, call, node.arguments, replacesEverywhere(call));
  }
  if (name === 'match' && node.arguments[0] && 'regex' in node.arguments[0])
    return [arrayOf(derivedFrom(receiver(), unknown(node))), ...REMOTELY_NULLISH];
  if (name === 'split') {
    // One part of a path is no folder of the machine.
    const isPath = sourceOfValue(receiver()) === 'folder';
    return [arrayOf(isPath ? anyText(node) : rearranged(inputs(), node))];
  }
  if (TRIMMING.test(name)) return trimmed(receiver(), call);
  if (name === 'toString' && node.arguments.length === 0) return spellingsOf(receiver());
  if (
    /^(?:toString|digest)$/.test(name) &&
    /^(?:hex|\d+)$/.test(literalText(node.arguments[0]) ?? '')
  ) {
    return inert('a0');
  }
  const isOnText = (name === 'slice' || name === 'concat') && isText(receiver());
  return RESHAPING.test(name) || isOnText || name === 'toString'
    ? rearranged(inputs(), node)
    : undefined;
}

function addedText(evaluation: Evaluation, { name, node }: MethodCall): Value[] {
  if (name === 'concat') return node.arguments.map((each) => evaluation.evaluate(each));
  if (!name.startsWith('pad')) return [];
  return [node.arguments[1] ? evaluation.evaluate(node.arguments[1]) : fixed(' ')];
}

function trimmed(value: Value, { name, node }: MethodCall): Value {
  return spellingsOf(value).flatMap((shape): Value => {
    if (onlyItem(shape.pieces)?.kind === 'outside' && !shape.joined) return blameOn(node, [shape]);
    const pieces = shape.pieces.flatMap((piece, index): Piece[] => {
      if (piece.kind !== 'fixed') return [piece];
      let { text } = piece;
      if (index === 0 && name !== 'trimEnd') text = text.trimStart();
      if (index === shape.pieces.length - 1 && name !== 'trimStart') text = text.trimEnd();
      return text === '' ? [] : [{ kind: 'fixed', text }];
    });
    return [{ ...shape, pieces }];
  });
}

/** The result of a call to a well-known method, going by its name. */
export function methodResult(evaluation: Evaluation, call: MethodCall): Value | undefined {
  const { name, node } = call;
  if (NUMERIC.test(name)) return NUMBER;
  if (TESTING.test(name)) return BOOLEAN;
  if (name === 'lines' && node.arguments.length === 0) return [arrayOf(anyText(node))];
  if (name === 'toFixed') return inert('0.0');
  if (name === 'toISOString') return inert(ISO_DATE);
  if (name === 'join') return node.arguments.length > 1 ? anyText(node) : joined(evaluation, call);
  return arrayMethod(evaluation, call) ?? stringMethod(evaluation, call);
}
