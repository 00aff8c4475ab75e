import type { Enclosure } from '../libraries/types.js';
import { firstFrom } from '../lists.js';
import type { CommandText, HolePlace, Span } from './types.js';

/** Collects where each hole stands while a parse is walked. An inner place replaces an outer one. */
export class HoleLocator {
  private readonly places: HolePlace[] = [];
  /** Marks the characters that belong to a token, so that the rest can be searched for comments. */
  private readonly claimed: Uint8Array | undefined;

  constructor(private readonly source: CommandText) {
    this.claimed = source.text.includes('#') ? new Uint8Array(source.text.length) : undefined;
  }

  claim(span: Span, place: Omit<HolePlace, 'offset'>): void {
    this.claimed?.fill(1, span.start, span.end);
    const { holeOffsets } = this.source;
    for (let index = firstFrom(holeOffsets, span.start); index < holeOffsets.length; index++) {
      const offset = holeOffsets[index] ?? span.end;
      if (offset >= span.end) return;
      const { quoting, run, word } = place;
      const enclosure = place.enclosure ?? this.enclosureByNeighbour(offset, span, place);
      this.places[index] = { offset, quoting, run, word, enclosure };
    }
  }

  /** Holes from `trustedEnd` on follow an open quote or the like, so their places mean nothing. */
  finish(trustedEnd: number): HolePlace[] {
    this.claimComments();
    return this.source.holeOffsets.map((offset, index) => {
      const place = offset < trustedEnd ? this.places[index] : undefined;
      return place ?? { offset, quoting: 'none', isUnparsed: true };
    });
  }

  /** A `\` or `$` just before a hole acts on the first character that the library puts there. */
  private enclosureByNeighbour(
    offset: number,
    literal: Span,
    { quoting }: Pick<HolePlace, 'quoting'>,
  ): Enclosure | undefined {
    if (quoting === 'single' || offset === literal.start) return undefined;
    if (this.isEscaped(offset)) return 'after-backslash';
    const followsDollar = this.source.text[offset - 1] === '$' && !this.isEscaped(offset - 1);
    return followsDollar ? 'after-dollar' : undefined;
  }

  private isEscaped(offset: number): boolean {
    let start = offset;
    while (this.source.text[start - 1] === '\\') start--;
    return (offset - start) % 2 === 1;
  }

  private claimComments(): void {
    const { text } = this.source;
    for (let start = text.indexOf('#'); start >= 0; start = text.indexOf('#', start + 1)) {
      if (this.claimed?.[start]) continue;
      const lineEnd = text.indexOf('\n', start);
      const end = lineEnd < 0 ? text.length : lineEnd;
      this.claim({ start, end }, { quoting: 'none', enclosure: 'comment' });
    }
  }
}
