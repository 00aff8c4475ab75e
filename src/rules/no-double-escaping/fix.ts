import type { TSESTree as ES } from '@typescript-eslint/utils';
import { insertAt, keepOnly, type Edit, type Rewrite } from '../../edits/edit.js';
import { removeEscaping } from '../../edits/remove-escaping.js';
import { literalText, unwrap } from '../../javascript/nodes.js';
import { readsOf, variableOf } from '../../javascript/scopes.js';
import { countCommentsIn, fileOf } from '../../javascript/source-file.js';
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

/** Removes one entry of an import or a pattern, with its comma. */
function removeEntry(entry: ES.Node): Edit[] {
  const { parent } = entry;
  const siblings: ES.Node[] =
    parent?.type === 'ImportDeclaration'
      ? parent.specifiers.filter(({ type }) => type === 'ImportSpecifier')
      : parent?.type === 'ObjectPattern' && !parent.parent.parent?.parent?.type.startsWith('Export')
        ? parent.properties
        : [];
  const index = siblings.indexOf(entry);
  if (
    !parent ||
    index < 0 ||
    countCommentsIn(parent) > 0 ||
    siblings.at(-1)?.type === 'RestElement'
  )
    return [];
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  if (next) return [{ range: [entry.range[0], next.range[0]], text: '' }];
  if (previous) return [{ range: [previous.range[1], entry.range[1]], text: '' }];
  if (parent.type !== 'ImportDeclaration') return [];
  const [first] = parent.specifiers;
  const { text } = fileOf(entry);
  if (first && first !== entry)
    return [{ range: [first.range[1], text.indexOf('}', entry.range[1]) + 1], text: '' }];
  const lineBreak = /^\r?\n/.exec(text.slice(parent.range[1], parent.range[1] + 2))?.[0] ?? '';
  return [{ range: [parent.range[0], parent.range[1] + lineBreak.length], text: '' }];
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

/** Certain only for the library's own `quote()` around a whole argument. */
export function removeSpareEscaping(
  template: Template,
  hole: Hole,
  piece: TreatedPiece,
): Rewrite | undefined {
  const { file, library } = template;
  const edits = removeEscaping(hole, piece);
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
