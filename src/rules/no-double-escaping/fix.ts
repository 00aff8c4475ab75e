import type { TSESTree as ES } from '@typescript-eslint/utils';
import { insertAt, keepOnly, type Edit, type Rewrite } from '../../edits/edit.js';
import { removeEntry } from '../../edits/remove-entry.js';
import { removeEscaping } from '../../edits/remove-escaping.js';
import { literalText, unwrap } from '../../javascript/nodes.js';
import { readsOf, variableOf } from '../../javascript/scopes.js';
import { RUNNING_WORD } from '../../programs/name-patterns.js';
import { valueInHole } from '../../templates/analyze-template.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import type { TreatedPiece } from '../../values/shapes.js';

/** Words further back than this count as a hint, which keeps the search linear. */
const MAX_LOOK_BACK = 100;

/** Nothing shows that a shell reads the argument, but the program or a word before it hints so. */
function hintsAtShell(argument: Argument): boolean {
  if (argument.isFreeText) return false;
  let before = argument.previous;
  for (let left = MAX_LOOK_BACK; left > 0 && before && !RUNNING_WORD.test(before.text); left--) {
    before = before.previous;
  }
  return before !== undefined || argument.isText === true || argument.isForScript;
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
    !hintsAtShell(hole.argument) &&
    !trustsDoubleQuotes(template) &&
    (subject.isPrimitive || !library.quotesAnyObject) &&
    !(subject.mayBeRaw || subject.mayBeLiteral || subject.mayBeArray);
  return { edits: [...edits, ...(piece.isLibraryQuote ? releaseImport(piece.call) : [])], isSafe };
}

/** For a hole that holds `"${value}"` as a JavaScript template, or `'"' + value + '"'`. */
export function removeAddedQuotes({ node, value: { spellings } }: Hole): Rewrite | undefined {
  // Escaping that was made for the quotes would be left behind.
  if (spellings.some(({ pieces }) => pieces.some(({ kind }) => kind === 'treated')))
    return undefined;
  const isQuote = (text: string | null | undefined): boolean => text === '"' || text === "'";
  let value: ES.Node | undefined;
  if (node.type === 'TemplateLiteral' && node.expressions.length === 1) {
    if (node.quasis.every((quasi) => isQuote(quasi.value.cooked))) [value] = node.expressions;
  } else if (node.type === 'BinaryExpression' && node.left.type === 'BinaryExpression') {
    if (isQuote(literalText(node.left.left)) && isQuote(literalText(node.right))) {
      value = node.left.right;
    }
  }
  const edits = value && keepOnly(node, value);
  return edits && { edits, isSafe: false };
}
