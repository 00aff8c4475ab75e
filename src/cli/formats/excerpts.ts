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
    const from = Math.max(start - CONTEXT, 0);
    const upTo = (offset: number): string =>
      (from > 0 ? '...' : '') + printable(source.slice(from, offset));
    const indent = widthOf(upTo(start));
    return [
      upTo(end + CONTEXT) + (end + CONTEXT < source.length ? '...' : ''),
      ' '.repeat(indent) + '^'.repeat(Math.max(widthOf(upTo(end)) - indent, 1)),
    ];
  }

  /** The lines that a fix removes and adds, each with its number in the old or the new text. */
  changedBy({ range, text }: Rule.Fix): ChangedLine[] {
    const [start, end] = [this.locate(range[0]), this.locate(range[1])];
    const before = this.lines().slice(start.line - 1, end.line);
    const head = before[0]?.slice(0, start.column - 1) ?? '';
    const tail = before.at(-1)?.slice(end.column - 1) ?? '';
    const parts = differ().diffArrays(before, linesOf(head + text + tail));
    const next = { '-': start.line, '+': start.line };
    return parts.flatMap(({ added, removed, value }, index) => {
      const sign = added ? '+' : '-';
      const first = next[sign];
      if (!added) next['-'] += value.length;
      if (!removed) next['+'] += value.length;
      if (!added && !removed) return [];
      const other = parts[added ? index - 1 : index + 1];
      const counterparts = other?.added || other?.removed ? other.value : [];
      return value.map((each, offset): ChangedLine => ({
        sign,
        line: first + offset,
        text: around(each, firstDifference(each, counterparts[offset] ?? '')),
      }));
    });
  }
}
