import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Invocation } from '../flow/built-ins.js';
import { firstItemsOf } from '../flow/items.js';
import type { Source } from '../flow/types.js';
import { returnsOf } from '../javascript/functions.js';
import { isNamedLike } from '../javascript/name-hints.js';
import {
  asMethodCall,
  dottedNameOf,
  lastNameOf,
  unwrap,
  type CallNode,
  type FunctionNode,
} from '../javascript/nodes.js';
import { variableAt } from '../javascript/scopes.js';
import { fileOf } from '../javascript/source-file.js';
import { LIMITS } from '../limits.js';
import {
  anyText,
  arrayOf,
  BOOLEAN,
  concat,
  CONSTANT,
  fixed,
  inert,
  NULLISH,
  NUMBER,
  onlyText,
  REMOTELY_NULLISH,
  spellingsOf,
  textOf,
  unknown,
  unreadValue,
} from './constructors.js';
import type { Evaluation } from './evaluation.js';
import { methodResult } from './method-results.js';
import {
  isArray,
  isConstantValue,
  keysOf,
  onlyTreatment,
  pairsOf,
  valuesOf,
  whenPresent,
} from './operations.js';
import { outline } from './outline.js';
import type { TreatedPiece, Value } from './shapes.js';
import { derivedFrom, holdsRawInput, isOneWord, sourceOfValue } from './text-sources.js';

/** A call, or a function that `map()` calls. */
interface Call {
  node: ES.Node;
  callee: ES.Node;
  /** The first argument, where there is an expression for it. */
  argument?: ES.Node;
  input(): Value;
  /** The arguments, each worked out on first use. Undefined where a spread hides them. */
  given: readonly (() => Value)[] | undefined;
}

const NUMERIC_FUNCTION = /^(?:Number|BigInt|(?:Number\.)?parse(?:Int|Float)|Math\.\w+|Date\.now)$/;
const TEXT_FUNCTION = /^encodeURI(?:Component)?$/;
/** These pass input on. Other text that they get is most often the project's own data. */
const READS_ITS_ARGUMENT = /^(?:parse|safeParse|exec|decodeURI(?:Component)?)$/;
const OWN_FOLDER =
  /^(?:process\.cwd|Deno\.(?:cwd|makeTempDir\w*)|(?:\w+\.)*(?:tmpdir|homedir|fileURLToPath|mkdtemp(?:Sync)?))$/;

/** Node's functions that make a path of others, whether imported by name or with their module. */
const PATH_FUNCTION = /^(?:path\.)?(?:dirname|basename|resolve|relative|join)$/;

const LISTING_FUNCTION =
  /^(?:fs\w*\.(?:promises\.)?)?(?:readdir|readdirSync|globSync)$|^(?:glob|globby|fg)(?:\.sync|Sync)?$/;

function treated(
  call: Call,
  details: Pick<TreatedPiece, 'treatment'> & Partial<TreatedPiece>,
): Value {
  const { node, argument } = call;
  return textOf({
    kind: 'treated',
    escapes: '',
    call: node,
    subject: argument ?? node,
    isRemovable: argument !== undefined,
    source: sourceOfValue(call.input()),
    isConstant: isConstantValue(call.input()),
    ...details,
  });
}

function escapedForContext(call: Call): Value {
  const context = onlyText(call.given?.[1]?.() ?? NULLISH);
  const escapes = { double: '"$\\`', single: "'" };
  return context === 'double' || context === 'single'
    ? treated(call, { treatment: 'escaped', escapes: escapes[context], isSound: true })
    : treated(call, { treatment: 'quoted' });
}

function libraryResult(evaluation: Evaluation, call: Call): Value | undefined {
  const role = evaluation.tags.exportOf(call.callee, evaluation.frame)?.role;
  if (role === 'quote') return treated(call, { treatment: 'quoted', isLibraryQuote: true });
  if (role === 'quote-for-context') return escapedForContext(call);
  if (role !== 'raw' && role !== 'literal') return undefined;
  return [{ kind: role, inner: spellingsOf(call.input()), node: call.node }];
}

/** A path counts as one value, unless it holds something that was meant for a shell to expand. */
function pathOf({ node, given }: Call, name: string): Value {
  const parts = given?.map((each) => each()) ?? [anyText(node)];
  // resolve() starts from the working folder.
  if (parts.every(isOneWord)) return anyText(node, name.endsWith('resolve') ? 'folder' : 'word');
  const texts = parts.flatMap(spellingsOf);
  const isPattern =
    /(?:join|resolve)$/.test(name) &&
    texts.some(
      (text) =>
        outline(text).includes('*') || (name.endsWith('join') && outline(text).startsWith('~')),
    );
  return isPattern
    ? concat(parts.flatMap((part, index) => (index > 0 ? [fixed('/'), part] : [part])))
    : derivedFrom(texts, anyText(node));
}

const isConstantData = (value: Value, depth = 0): boolean =>
  depth < LIMITS.containerDepth &&
  value.every((shape) => {
    if (shape.kind === 'array') return isConstantData(shape.items, depth + 1);
    if (shape.kind !== 'object') return isConstantValue([shape]);
    return (
      !shape.keys().includes(undefined) &&
      isConstantData(shape.member(undefined, shape.node), depth + 1)
    );
  });

function builtInResult(call: Call): Value | undefined {
  const { node, callee, input } = call;
  const name = dottedNameOf(callee) ?? '';
  if (/^(?:crypto\.)?randomUUID$/.test(name)) return inert('a-0');
  if (OWN_FOLDER.test(name)) return anyText(node, 'folder');
  if (PATH_FUNCTION.test(name)) return pathOf(call, name);
  if (LISTING_FUNCTION.test(name)) return [arrayOf(unknown(node))];
  if (variableAt(callee, name.replace(/\..*/, ''))) return undefined;
  if (NUMERIC_FUNCTION.test(name)) return NUMBER;
  if (TEXT_FUNCTION.test(name)) return anyText(node);
  switch (name) {
    case 'String':
      return spellingsOf(input());
    case 'Boolean':
      return BOOLEAN;
    case 'JSON.stringify': {
      const isOfString = whenPresent(input()).every(
        (each) => each.kind === 'text' && !each.primitive,
      );
      const mayBeUndefined = input().some(({ kind }) => kind === 'unknown' || kind === 'nullish');
      const json = treated(call, {
        treatment: 'json',
        isOfString,
        // Whatever it is made of, JSON has quotes.
        source: 'free-text',
        isConstant: isConstantData(input()),
      });
      return mayBeUndefined ? [...json, ...REMOTELY_NULLISH] : json;
    }
    case 'Object.keys':
      return [arrayOf(keysOf(input(), node))];
    case 'Object.entries':
      return pairsOf(keysOf(input(), node), valuesOf(input(), node));
    case 'Array.of':
    case 'Promise.allSettled':
      return [arrayOf(unknown(node))];
    default:
      return undefined;
  }
}

const isTrusted = ({ trusted }: Evaluation, callee: ES.Node): boolean =>
  trusted.size > 0 &&
  [dottedNameOf(callee), lastNameOf(callee)].some(
    (name) => name !== undefined && trusted.has(name),
  );

function directCall(evaluation: Evaluation, node: CallNode): Call {
  const [argument] = node.arguments;
  const hasSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
  return {
    node,
    callee: node.callee,
    argument,
    input: () => (argument ? evaluation.evaluate(argument) : NULLISH),
    given: hasSpread ? undefined : node.arguments.map((each) => () => evaluation.evaluate(each)),
  };
}

/** What a function of the project returns, as its caller sees it. */
export function asReturned(
  evaluation: Evaluation,
  value: Value,
  { node, callee, kind }: Invocation,
  owner: FunctionNode,
): Value {
  if (isTrusted(evaluation, callee)) return CONSTANT;
  const call = kind === 'direct' ? directCall(evaluation, node) : undefined;
  // A shared quoting helper is taken at its name, however it is written.
  if (isNamedLike(callee, 'shellQuoter') && fileOf(owner) !== fileOf(callee))
    return treated(call ?? { node, callee, input: () => value, given: undefined }, {
      treatment: 'escaped',
    });
  const piece = onlyTreatment(value);
  if (!piece) return value;
  // Seen from the caller, a function that only escapes its argument is itself the escaping.
  const [parameter] = owner.params;
  const subject = unwrap(piece.subject);
  const treatsArgument =
    subject.type === 'Identifier' &&
    parameter?.type === 'Identifier' &&
    subject.name === parameter.name;
  return textOf({
    ...piece,
    call: node,
    subject: call?.argument ?? node,
    isRemovable:
      piece.isRemovable &&
      treatsArgument &&
      call?.argument !== undefined &&
      returnsOf(owner).length === 1,
    isLibraryQuote: false,
  });
}

function functionResult(evaluation: Evaluation, call: Call): Value | undefined {
  const { callee } = call;
  if (isTrusted(evaluation, callee)) return CONSTANT;
  return (
    libraryResult(evaluation, call) ??
    builtInResult(call) ??
    (isNamedLike(callee, 'shellQuoter') ? treated(call, { treatment: 'escaped' }) : undefined)
  );
}

/** What `list.map(callee)` makes of the items, where the callee is not the project's. */
export function mappedValue(
  evaluation: Evaluation,
  items: Value,
  { node, callee }: Invocation,
): Value {
  const given = [() => items, () => NUMBER, () => unknown(node)];
  return functionResult(evaluation, { node, callee, input: () => items, given }) ?? unknown(node);
}

/** What a call of code that is not in view gives. `source` is the call itself. */
export function callResult(evaluation: Evaluation, node: ES.CallExpression, source: Source): Value {
  const { flow } = evaluation.tags;
  const call = directCall(evaluation, node);
  const method = asMethodCall(node);
  const known = functionResult(evaluation, call) ?? (method && methodResult(evaluation, method));
  if (known) return known;
  // Text has these two methods as well.
  const mayBeText = method?.name === 'slice' || method?.name === 'concat';
  const items =
    (!mayBeText || isArray(evaluation.evaluate(method.receiver))) && firstItemsOf(flow, source);
  if (items) return [arrayOf(evaluation.valueOf(items))];

  const callee = flow
    .sourcesOf(node.callee, evaluation.frame)
    .find(({ start }) => start.kind === 'unread')?.start;
  const origins = [
    ...(method ? evaluation.evaluate(method.receiver) : []),
    ...(READS_ITS_ARGUMENT.test(lastNameOf(node.callee) ?? '')
      ? call.input().filter(holdsRawInput)
      : []),
  ];
  return derivedFrom(
    origins,
    unreadValue(node, callee?.kind === 'unread' ? callee.specifier : undefined),
  );
}
