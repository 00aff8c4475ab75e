import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import { literalText, rangeOf, unwrap } from '../analysis/ast.js';
import { onlyExpressionOf, writesOf } from '../analysis/bindings.js';
import { hintsAtShell } from '../analysis/later-shells.js';
import type { QuotedValues } from '../analysis/quoted-values.js';
import { variableAt, variableOf } from '../analysis/scopes.js';
import { valueInHole, type Hole, type Template } from '../analysis/template.js';
import { reachesOnly } from '../analysis/uses.js';
import type { TreatedPiece } from '../analysis/values/types.js';
import { keepOnly, replaceNode, type Edit, type Rewrite } from './edit.js';
import { unquote } from './unquote.js';

/** Removes the statement that declares only the result of `call`, if it has its lines to itself. */
function removeDeclaration(sourceCode: SourceCode, call: ES.Node): Edit[] {
  const statement = call.parent?.parent;
  if (statement?.type !== 'VariableDeclaration' || statement.declarations.length > 1) return [];
  const [start, end] = rangeOf(statement);
  const lineStart = sourceCode.text.lastIndexOf('\n', start) + 1;
  const lineEnd = sourceCode.text.indexOf('\n', end) + 1;
  const around = sourceCode.text.slice(lineStart, start) + sourceCode.text.slice(end, lineEnd);
  const isAlone =
    lineEnd > 0 && around.trim() === '' && sourceCode.getCommentsInside(statement).length === 0;
  return isAlone ? [{ range: [lineStart, lineEnd], text: '' }] : [];
}

/** The name of the text before it was escaped, if the hole can read it instead of the result. */
function originalName(
  sourceCode: SourceCode,
  hole: Hole,
  { call, subject }: TreatedPiece,
): string | undefined {
  const read = unwrap(hole.node);
  if (read.type !== 'Identifier' || subject.type !== 'Identifier') return undefined;
  const original = variableOf(sourceCode, subject);
  const isInReach =
    original !== undefined &&
    writesOf(original).length === 1 &&
    variableAt(sourceCode, read, subject.name) === original;
  return isInReach && onlyExpressionOf(variableOf(sourceCode, read)) === call
    ? subject.name
    : undefined;
}

/** Gives a hole its value unescaped, and leaves other readers of the escaped text as they are. */
function removeEscaping(
  sourceCode: SourceCode,
  hole: Hole,
  piece = hole.value.handEscaping,
): Edit[] | undefined {
  if (!piece?.isRemovable) return undefined;
  const isOnlyReader = reachesOnly(sourceCode, piece.call, hole.node);
  const name = originalName(sourceCode, hole, piece);
  if (name === undefined)
    return isOnlyReader ? keepOnly(sourceCode, piece.call, piece.subject) : undefined;
  return [
    ...(isOnlyReader ? removeDeclaration(sourceCode, piece.call) : []),
    replaceNode(unwrap(hole.node), name),
  ];
}

/** Removes the author's quotes, and the escaping that some of their values got for them. */
export function unquoteAndUnescape(
  template: Template,
  quoted: QuotedValues,
  escaped: readonly Hole[],
): Edit[] | undefined {
  const removals = escaped.map((hole) => removeEscaping(template.file.sourceCode, hole));
  const parts = [unquote(template, quoted)?.edits, ...removals];
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Certain only for the library's own `quote()` around a whole argument. */
export function removeSpareEscaping(
  template: Template,
  hole: Hole,
  piece: TreatedPiece,
): Rewrite | undefined {
  const { file, library } = template;
  const edits = removeEscaping(file.sourceCode, hole, piece);
  if (!edits) return undefined;
  const subject = valueInHole(piece.subject, template, file.evaluator());
  const isSafe =
    piece.isLibraryQuote === true &&
    piece.call === unwrap(hole.node) &&
    hole.quoting === 'none' &&
    hole.argument?.isOneHole === true &&
    !hintsAtShell(hole.argument) &&
    (subject.isPrimitive || !library.quotesAnyObject) &&
    !(subject.mayBeRaw || subject.mayBeLiteral || subject.mayBeArray);
  return { edits, isSafe };
}

/** For a hole that holds `"${value}"` as a JavaScript template, or `'"' + value + '"'`. */
export function removeAddedQuotes(
  sourceCode: SourceCode,
  { node, value: { spellings } }: Hole,
): Rewrite | undefined {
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
  const edits = value && keepOnly(sourceCode, node, value);
  return edits && { edits, isSafe: false };
}
