import { diffWordsWithSpace, structuredPatch } from 'diff';
import { applyEdit } from './differences.js';

const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const MAX_WIDTH = 200;

/**
 * The part of a long line that is around one place in it.
 * @param {string} line
 * @param {number} index
 */
function clip(line, index) {
  const indent = line.length - line.trimStart().length;
  const isLong = line.length - indent > MAX_WIDTH;
  const start = Math.max(indent, isLong ? index - MAX_WIDTH / 2 : 0);
  const head = start > indent ? '…' : '';
  const tail = start + MAX_WIDTH < line.length ? '…' : '';
  const text = head + line.slice(start, start + MAX_WIDTH).replaceAll('\t', ' ') + tail;
  return { text, index: Math.max(0, index - start + head.length) };
}

/**
 * The line where a report starts, and a mark under the report's part of it.
 * @param {string} source
 * @param {import('./lint-folder.js').Report} report
 */
export function markedLine(source, { line, column, endLine = line, endColumn = column }) {
  const { text, index } = clip(source.split(LINE_BREAK)[line - 1] ?? '', column - 1);
  const length = Math.min(endLine > line ? Infinity : endColumn - column, text.length - index);
  return [text, ' '.repeat(index) + '^'.repeat(Math.max(1, length))];
}

/**
 * The lines that an edit takes away and adds. Its range can be far wider than these.
 * @param {string} source
 * @param {import('./differences.js').Edit} edit
 */
export function editedLines(source, edit) {
  const { hunks } = structuredPatch('', '', source, applyEdit(source, edit), '', '', {
    context: 0,
  });
  return hunks
    .flatMap(({ lines }) => lines)
    .filter((line) => !line.startsWith('\\'))
    .map((line) => `${line[0]} ${line.slice(1).trim()}`);
}

/**
 * Both texts, with the words that differ «marked».
 * @param {string} before
 * @param {string} after
 */
export function markedWords(before, after) {
  const parts = diffWordsWithSpace(before, after);
  /** @param {'added' | 'removed'} leftOut */
  const without = (leftOut) =>
    parts
      .filter((part) => !part[leftOut])
      .map(({ value, added, removed }) => (added || removed ? `«${value}»` : value))
      .join('')
      .replace(/»( ?)«/g, '$1');
  return { before: without('added'), after: without('removed') };
}
