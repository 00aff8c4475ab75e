import { shorten } from '../javascript/excerpts.js';
import { HOLE, showHoles } from '../shell/types.js';
import type { TextShape } from './shapes.js';

/** The text of a spelling, with `HOLE` for each stretch that is not spelled out. */
export const outline = ({ pieces }: TextShape): string =>
  pieces.reduce((text, piece) => text + (piece.kind === 'fixed' ? piece.text : HOLE), '');

export const hasQuoteSign = (text: TextShape): boolean => /["']/.test(outline(text));

export const isInQuotes = (text: TextShape): boolean => /^(["']).*\1$/s.test(outline(text));

/** The text of a spelling, cut short for a message. */
export const describeText = (text: TextShape): string => shorten(showHoles(outline(text)));
