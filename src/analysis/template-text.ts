import type * as ES from 'estree';
import { HOLE, type CommandText, type Span } from '../shell/types.js';
import { rangeOf, type Range } from './ast.js';

/** A backslash sequence in the JavaScript source of a template. */
export interface JsEscape {
  /** Where its result stands in the command text. */
  offset: number;
  range: Range;
  /** The character after the backslash. */
  letter: string;
  /** `identity` yields the letter itself; `invalid` makes the whole piece of text undefined. */
  kind: 'identity' | 'coded' | 'invalid';
  /** Which piece of text, between holes, it is in. */
  piece: number;
}

const CONTROL_LETTERS = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' }),
);
const CONTINUATION = /\\(?:\r\n|[\n\r\u2028\u2029])/y;
const CODE_POINT = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0)(?!\d))/y;
const MAX_CODE_POINT = 0x10ffff;

function matchAt(pattern: RegExp, source: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(source);
}

function decodeEscape(source: string, position: number): [string, number, JsEscape['kind']] {
  const coded = matchAt(CODE_POINT, source, position);
  const code = coded ? parseInt(coded.slice(1).join(''), 16) : Infinity;
  if (coded && code <= MAX_CODE_POINT)
    return [String.fromCodePoint(code), coded[0].length, 'coded'];
  const letter = String.fromCodePoint(source.codePointAt(position + 1) ?? 0);
  const control = CONTROL_LETTERS.get(letter);
  if (control) return [control, 2, 'coded'];
  return [letter, 1 + letter.length, /[\dxu]/.test(letter) ? 'invalid' : 'identity'];
}

/** Text as the source of a template literal, between its backticks. */
export const escapeTemplateText = (text: string): string => text.replace(/[\\`]|\$(?=\{)/g, '\\$&');

/** The text that a library receives from a template, and where in the source each character is. */
export class TemplateText implements CommandText {
  readonly text: string;
  readonly holeOffsets: number[] = [];
  readonly escapes: JsEscape[] = [];
  readonly escapeOffsets: readonly number[];
  private readonly units: string[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(
    private readonly source: string,
    private readonly node: ES.TemplateLiteral,
    private readonly isRaw: boolean,
  ) {
    node.quasis.forEach((quasi, piece) => {
      // An element's range includes its delimiters: ` or } before it, ` or ${ after it.
      const [start, end] = rangeOf(quasi);
      const next = node.quasis[piece + 1];
      this.readPiece(start + 1, end - (next ? 2 : 1), piece);
      if (!next) return;
      this.holeOffsets.push(this.units.length);
      this.add(HOLE, end - 2, rangeOf(next)[0] + 1);
    });
    this.text = this.units.join('');
    this.escapeOffsets = this.escapes.map(({ offset }) => offset);
  }

  rangeOf({ start, end }: Span): Range {
    const from = this.starts[start] ?? rangeOf(this.node)[1] - 1;
    return [from, end > start ? (this.ends[end - 1] ?? from) : from];
  }

  /** The character was written as a backslash sequence. */
  isEscaped(offset: number): boolean {
    return !this.isRaw && this.source[this.starts[offset] ?? -1] === '\\';
  }

  /**
   * Template source for the characters at `offsets`, with line ends, continuations and the
   * author's spelling of anything that is not plain ASCII kept.
   */
  spell(offsets: readonly number[]): string {
    return offsets
      .map((offset, index) => {
        const [start, end] = this.rangeOf({ start: offset, end: offset + 1 });
        // The second half of an astral character shares its escape with the first.
        if (this.starts[offset - 1] === start) return '';
        const continuation = this.source.slice(this.ends[offset - 1] ?? start, start);
        const character = this.text.charAt(offset);
        if (!/[ -~]/.test(character)) return continuation + this.source.slice(start, end);
        const opensHole = character === '$' && this.text[offsets[index + 1] ?? -1] === '{';
        return continuation + (opensHole ? '\\$' : escapeTemplateText(character));
      })
      .join('');
  }

  private add(text: string, start: number, end: number): void {
    for (let index = 0; index < text.length; index++) {
      this.units.push(text.charAt(index));
      this.starts.push(start);
      this.ends.push(end);
    }
  }

  private readPiece(start: number, end: number, piece: number): void {
    for (let position = start; position < end;) position += this.readAt(position, piece);
  }

  /** Reads one character or escape, and returns its length in the source. */
  private readAt(position: number, piece: number): number {
    const { source } = this;
    const character = source.charAt(position);
    if (character !== '\\' || this.isRaw) {
      const length = source.startsWith('\r\n', position) ? 2 : 1;
      this.add(character === '\r' ? '\n' : character, position, position + length);
      return length;
    }
    const continuation = matchAt(CONTINUATION, source, position);
    if (continuation) return continuation[0].length;

    const [text, length, kind] = decodeEscape(source, position);
    const range: Range = [position, position + length];
    const letter = kind === 'coded' ? source.charAt(position + 1) : text;
    this.escapes.push({ offset: this.units.length, range, letter, kind, piece });
    this.add(text, ...range);
    return length;
  }
}
