// Pieces of source as the text format shows them: one line with carets, or a short diff.
import { createRequire } from 'node:module';
import type * as Diff from 'diff';
import type { Rule } from 'eslint';
import type { Finding } from '../../analyzer/api-types.js';
import { locatorFor } from '../../javascript/positions.js';
import { once } from '../../memo.js';
import { defused } from '../safe-text.js';

/** Characters shown on each side of a finding, and of the finding itself, in a long line. */
const CONTEXT = 60;
/** A line of a diff or of a related place is cut to this. */
const WIDTH = 180;

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

const widthOf = (text: string): number =>
  Array.from(text.replace(/\p{M}/gu, '').replace(WIDE, '  ')).length;

const printable = (text: string): string => defused(text).replaceAll('\t', '  ');

export const linesOf = (text: string): string[] => text.split(/\r\n|[\r\n\u2028\u2029]/);

/** A part of a long line that shows an offset into it. */
function around(line: string, offset: number): string {
  const from = line.length > WIDTH ? Math.max(offset - CONTEXT, 0) : 0;
  const end = from + WIDTH;
  return (
    (from > 0 ? '...' : '') + printable(line.slice(from, end)) + (end < line.length ? '...' : '')
  );
}

function firstDifference(a: string, b: string): number {
  let offset = 0;
  while (offset < a.length && a[offset] === b[offset]) offset++;
  return offset;
}

export interface ChangedLine {
  sign: '-' | '+';
  line: number;
  text: string;
}

/** Lines that a fix replaces together. `line` is where that is in the old text. */
export interface Change {
  line: number;
  removed: ChangedLine[];
  added: ChangedLine[];
}

/** Each line is cut around where it first differs from the one that it replaces. */
const numbered = (
  sign: ChangedLine['sign'],
  first: number,
  lines: readonly string[],
  counterparts: readonly string[],
): ChangedLine[] =>
  lines.map((each, index) => ({
    sign,
    line: first + index,
    text: around(each, firstDifference(each, counterparts[index] ?? '')),
  }));

/** As many new lines as old ones are taken to replace them one by one. */
function changesOf(line: number, removed: ChangedLine[], added: ChangedLine[]): Change[] {
  if (removed.length !== added.length) return [{ line, removed, added }];
  return removed.map((each, index) => ({
    line: each.line,
    removed: [each],
    added: added.slice(index, index + 1),
  }));
}

const asFile = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

const differ = once((): typeof Diff => createRequire(import.meta.url)('diff'));

/** One file's text, ready to be quoted. */
export class Excerpts {
  private readonly lines = once(() => linesOf(this.text));
  private readonly locate: ReturnType<typeof locatorFor>;

  constructor(private readonly text: string) {
    this.locate = locatorFor(text);
  }

  /** The line of a place, without its indentation. */
  lineAt({ line, column }: Pick<Finding, 'line' | 'column'>): string {
    return around(this.lines()[line - 1] ?? '', column - 1).trim();
  }

  /** The source line, and carets under the finding. */
  withCarets({ line, column, endLine, endColumn }: Finding): [string, string] {
    const source = this.lines()[line - 1] ?? '';
    const start = column - 1;
    const end = Math.min(
      endLine === line && endColumn ? endColumn - 1 : Infinity,
      start + CONTEXT * 2,
    );
    const context = source.length > CONTEXT * 2 ? CONTEXT : Infinity;
    const from = Math.max(start - context, 0);
    const upTo = (offset: number): string =>
      (from > 0 ? '...' : '') + printable(source.slice(from, offset));
    const indent = widthOf(upTo(start));
    return [
      upTo(end + context) + (end + context < source.length ? '...' : ''),
      ' '.repeat(indent) + '^'.repeat(Math.max(widthOf(upTo(end)) - indent, 1)),
    ];
  }

  changesBy({ range, text }: Rule.Fix): Change[] {
    const [start, end] = [this.locate(range[0]), this.locate(range[1])];
    const before = this.lines().slice(start.line - 1, end.line);
    const head = before[0]?.slice(0, start.column - 1) ?? '';
    const tail = before.at(-1)?.slice(end.column - 1) ?? '';
    const after = linesOf(head + text + tail);
    const { hunks } = differ().structuredPatch('', '', asFile(before), asFile(after), '', '', {
      context: 0,
    });
    return hunks.flatMap(({ oldStart, newStart, lines }) => {
      const withSign = (sign: string): string[] =>
        lines.flatMap((line) => (line.startsWith(sign) ? line.slice(1) : []));
      const [removed, added] = [withSign('-'), withSign('+')];
      const line = start.line + oldStart - 1;
      return changesOf(
        line,
        numbered('-', line, removed, added),
        numbered('+', start.line + newStart - 1, added, removed),
      );
    });
  }
}
