import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Range } from '../javascript/nodes.js';
import { firstFrom } from '../lists.js';
import { HOLE, type CommandText, type Span } from '../shell/types.js';

/** A backslash sequence in the JavaScript source of a template. */
export interface JsEscape {
  /** Where its result stands in the command text. */
  offset: number;
  range: Range;
  /** The character after the backslash. */
  letter: string;
  /** `identity` yields the letter itself; `invalid` makes the whole piece of text undefined. */
  kind: 'identity' | 'coded' | 'invalid';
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

/** Where some command text stands in the source. */
interface Mapping {
  start: number;
  end: number;
  /** Each character is its own source. Otherwise all of the range stands for each. */
  isVerbatim: boolean;
}

/** The text that a library receives from a template, and where in the source each character is. */
export class TemplateText implements CommandText {
  text = '';
  readonly holeOffsets: number[] = [];
  readonly escapes: JsEscape[] = [];
  readonly escapeOffsets: number[] = [];
  private readonly mappings: Mapping[] = [];
  private readonly mappingOffsets: number[] = [];

  constructor(
    private readonly source: string,
    private readonly node: ES.TemplateLiteral,
    private readonly isRaw: boolean,
  ) {
    node.quasis.forEach((quasi, index) => {
      // An element's range includes its delimiters: ` or } before it, ` or ${ after it.
      const next = node.quasis[index + 1];
      const end = quasi.range[1] - (next ? 2 : 1);
      this.readPiece(quasi.range[0] + 1, end);
      if (!next) return;
      this.holeOffsets.push(this.text.length);
      this.add(HOLE, end, next.range[0] + 1, false);
    });
  }

  rangeOf({ start, end }: Span): Range {
    const from = this.sourceOf(start)?.[0] ?? this.node.range[1] - 1;
    return [from, end > start ? (this.sourceOf(end - 1)?.[1] ?? from) : from];
  }

  /** The character was written as a backslash sequence. */
  isEscaped(offset: number): boolean {
    return !this.isRaw && this.source[this.sourceOf(offset)?.[0] ?? -1] === '\\';
  }

  /**
   * Template source for the characters at `offsets`, with line ends, continuations and the
   * author's spelling of anything that is not plain ASCII kept.
   */
  spell(offsets: readonly number[]): string {
    return offsets
      .map((offset, index) => {
        const [start, end] = this.rangeOf({ start: offset, end: offset + 1 });
        const previous = this.sourceOf(offset - 1);
        // The second half of an astral character shares its escape with the first.
        if (previous?.[0] === start) return '';
        const continuation = this.source.slice(previous?.[1] ?? start, start);
        const character = this.text.charAt(offset);
        if (!/[ -~]/.test(character)) return continuation + this.source.slice(start, end);
        const opensHole = character === '$' && this.text[offsets[index + 1] ?? -1] === '{';
        return continuation + (opensHole ? '\\$' : escapeTemplateText(character));
      })
      .join('');
  }

  private sourceOf(offset: number): Range | undefined {
    const index = firstFrom(this.mappingOffsets, offset + 1) - 1;
    const mapping = offset < this.text.length ? this.mappings[index] : undefined;
    if (!mapping?.isVerbatim) return mapping && [mapping.start, mapping.end];
    const start = mapping.start + offset - (this.mappingOffsets[index] ?? 0);
    return [start, start + 1];
  }

  private add(text: string, start: number, end: number, isVerbatim: boolean): void {
    this.mappingOffsets.push(this.text.length);
    this.mappings.push({ start, end, isVerbatim });
    this.text += text;
  }

  private readPiece(start: number, end: number): void {
    for (let position = start; position < end;) {
      const rest = this.source.slice(position, end);
      const found = rest.search(this.isRaw ? /\r/ : /[\r\\]/);
      const length = found < 0 ? rest.length : found;
      if (length > 0) this.add(rest.slice(0, length), position, position + length, true);
      position += length > 0 ? length : this.readSpecial(position);
    }
  }

  /** Reads a carriage return or an escape, and returns its length in the source. */
  private readSpecial(position: number): number {
    const { source } = this;
    if (source[position] === '\r') {
      const length = source[position + 1] === '\n' ? 2 : 1;
      this.add('\n', position, position + length, false);
      return length;
    }
    const continuation = matchAt(CONTINUATION, source, position);
    if (continuation) return continuation[0].length;

    const [text, length, kind] = decodeEscape(source, position);
    const range: Range = [position, position + length];
    const letter = kind === 'coded' ? source.charAt(position + 1) : text;
    this.escapes.push({ offset: this.text.length, range, letter, kind });
    this.escapeOffsets.push(this.text.length);
    this.add(text, ...range, false);
    return length;
  }
}
