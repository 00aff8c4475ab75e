import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range as LspRange, TextEdit } from 'vscode-languageserver/node';
import type { Edit } from '../edits/edit.js';
import { lineStartsIn, type Extent } from '../javascript/positions.js';
import { once } from '../memo.js';
import { BOM } from '../project/disk-files.js';

/**
 * Turns the analyzer's places into the protocol's. The analyzer does not count a byte order mark,
 * and it ends a line at U+2028 and U+2029 too.
 */
export class Ranges {
  private readonly shift: number;
  private readonly lineStarts = once(() => lineStartsIn(this.document.getText().slice(this.shift)));

  constructor(private readonly document: TextDocument) {
    this.shift = document.getText().startsWith(BOM) ? BOM.length : 0;
  }

  offsetAt(position: LspRange['start']): number {
    return this.document.offsetAt(position) - this.shift;
  }

  offsetsOf({ line, column, endLine = line, endColumn = column }: Extent): [number, number] {
    const startOf = (each: number): number => this.lineStarts()[each - 1] ?? 0;
    return [startOf(line) + column - 1, startOf(endLine) + endColumn - 1];
  }

  ofOffsets([start, end]: Edit['range']): LspRange {
    const { document, shift } = this;
    return { start: document.positionAt(start + shift), end: document.positionAt(end + shift) };
  }

  ofSpan(span: Extent): LspRange {
    return this.ofOffsets(this.offsetsOf(span));
  }

  editOf({ range, text }: Edit): TextEdit {
    return { range: this.ofOffsets(range), newText: text };
  }
}
