import type { TSESTree as ES } from '@typescript-eslint/utils';
import { insertAt, keepOnly, type Edit, type Rewrite } from '../../edits/edit.js';
import { removeEntry } from '../../edits/remove-entry.js';
import { removeEscaping } from '../../edits/remove-escaping.js';
import { literalText, unwrap } from '../../javascript/nodes.js';
import { readsOf, variableOf } from '../../javascript/scopes.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { onlyItem } from '../../lists.js';
import { cachedFor } from '../../memo.js';
import { RUNNING_WORD } from '../../programs/name-patterns.js';
import { valueInHole } from '../../templates/analyze-template.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { rewritableOriginOf } from '../../templates/value-origin.js';
import type { TreatedPiece } from '../../values/shapes.js';
import { piecesOf } from '../../values/text-sources.js';

/** For each command, where the first word starts after which the rest often goes to a shell. */
const firstRunningWordIn = cachedFor((template: Template) => {
  const running = template.arguments.filter(({ text }) => RUNNING_WORD.test(text));
  return new Map(running.reverse().map(({ command, word }) => [command, word.start]));
});

/** Nothing shows that a shell reads the argument, but the program or a word before it hints so. */
function hintsAtShell(template: Template, argument: Argument): boolean {
  if (argument.isFreeText) return false;
  const hint = firstRunningWordIn(template).get(argument.command);
  return (
    (hint !== undefined && hint < argument.word.start) ||
    argument.isText === true ||
    argument.isForScript
  );
}

/** Takes the import of a function along with its last call. */
function releaseImport(call: ES.Node): Edit[] {
  const variable =
    call.type === 'CallExpression' && call.callee.type === 'Identifier' && variableOf(call.callee);
  const reads = variable ? readsOf(variable) : [];
  const entry = variable && variable.identifiers[0]?.parent;
  if (!entry || reads.at(-1)?.parent !== call) return [];
  const previous = reads.at(-2);
  // An empty edit inside the call before makes this fix wait for that one, and so be the last.
  return previous ? [insertAt(previous.range[0] + 1, '')] : removeEntry(entry);
}

/** The library takes text in double quotes as it stands, so that `quoteLiteral()` does its job. */
const trustsDoubleQuotes = ({ library }: Template): boolean =>
  !!library.trustsPreQuoted && library.splice('"a b"', 'none') === '"a b"';

/** Certain only for the library's own `quote()` around a whole argument. */
export function removeSpareEscaping(
  template: Template,
  hole: Hole,
  piece: TreatedPiece,
): Rewrite | undefined {
  const { file, library } = template;
  const edits = removeEscaping(template, hole, piece);
  if (!edits) return undefined;
  const subject = valueInHole(piece.subject, template, file.evaluator());
  const isSafe =
    piece.isLibraryQuote === true &&
    piece.call === unwrap(hole.node) &&
    hole.quoting === 'none' &&
    hole.argument?.isOneHole === true &&
    !hintsAtShell(template, hole.argument) &&
    !trustsDoubleQuotes(template) &&
    (subject.isPrimitive || !library.quotesAnyObject) &&
    !(subject.mayBeRaw || subject.mayBeLiteral || subject.mayBeArray);
  return { edits: [...edits, ...(piece.isLibraryQuote ? releaseImport(piece.call) : [])], isSafe };
}

const isQuote = (text: string | null | undefined): boolean => text === '"' || text === "'";

/** The value of `"${value}"` as a JavaScript template, or of `'"' + value + '"'`. */
function valueBetweenQuotes(node: ES.Node): ES.Node | undefined {
  if (node.type === 'TemplateLiteral' && node.quasis.every(({ value }) => isQuote(value.cooked)))
    return onlyItem(node.expressions);
  if (node.type !== 'BinaryExpression' || node.left.type !== 'BinaryExpression') return undefined;
  const isEnclosed = isQuote(literalText(node.left.left)) && isQuote(literalText(node.right));
  return isEnclosed ? node.left.right : undefined;
}

/** The source of a string that is in quotes, as a whole or after `--name=`. */
const QUOTED_SOURCE = /^.(?:--[\w-]+=)?(\\?["'])[^"']+(\1).$/ds;

function withoutQuotes(node: ES.Node): Edit[] | undefined {
  const value = valueBetweenQuotes(node);
  if (value) return keepOnly(node, value);
  if (node.type !== 'TemplateLiteral' && node.type !== 'Literal') return undefined;
  const [start] = node.range;
  const quotes = QUOTED_SOURCE.exec(sourceTextOf(node))?.indices?.slice(1);
  return quotes?.flatMap((at) => (at ? { range: [start + at[0], start + at[1]], text: '' } : []));
}

/** Takes the quotes out of a string: in the hole, or where it is made. */
export function removeAddedQuotes(template: Template, hole: Hole): Rewrite | undefined {
  // Escaping that was made for the quotes would be left behind.
  if (piecesOf(hole.value.spellings).some(({ kind }) => kind === 'treated')) return undefined;
  const edits = withoutQuotes(rewritableOriginOf(template, hole.node) ?? hole.node);
  return edits && { edits, isSafe: false };
}
