// When a fault strikes, from facts that a rule states: the versions that have it, and the text that it needs.
import type { Trait } from '../../libraries/versions.js';
import type { Injection } from '../../values/injected-text.js';
import type { Piece, Value } from '../../values/shapes.js';
import {
  isFromOperator,
  isPlainPiece,
  mayHoldSigns,
  mayHoldSpace,
  piecesOf,
  sourceOf,
} from '../../values/text-sources.js';
import type { Strikes } from './evidence-types.js';

const WORST_FIRST: readonly Strikes[] = [
  'every-run',
  'on-failure',
  'shown-value',
  'some-value',
  'other-version',
  'never',
];

/** The one filter behind `onlyHarmful` and the `bugs` preset. */
export const isInGate = (strikes: Strikes): boolean =>
  WORST_FIRST.indexOf(strikes) <= WORST_FIRST.indexOf('shown-value');

/** The first of the items whose fault is surest to strike. */
export function worstOf<Item>(
  items: readonly Item[],
  strikesOf: (item: Item) => Strikes,
): Item | undefined {
  const ranks = items.map((item) => WORST_FIRST.indexOf(strikesOf(item)));
  return items[ranks.indexOf(ranks.reduce((a, b) => Math.min(a, b), Infinity))];
}

/** For a fault that only the versions with a trait have. */
export const onVersionsWith = (
  trait: Pick<Trait, 'isInUse'> | undefined,
  strikes: Strikes,
): Strikes => (trait?.isInUse ? strikes : 'other-version');

/** The least that a value must hold for a fault to strike. */
export interface Trigger {
  /** `punctuation` is the `.` or `-` that even a plain word has. A `sign` is a quote, a `$` or the like. */
  needs: 'anything' | 'punctuation' | 'space' | 'sign';
  /** The place shows that such text is expected, as `--title` or the author's own quotes do. */
  isExpected?: boolean | undefined;
}

export function strikesForPiece(piece: Piece, { needs, isExpected }: Trigger): Strikes {
  if (needs === 'anything') return 'every-run';
  if (needs === 'punctuation') return piece.kind === 'fixed' ? 'every-run' : 'shown-value';
  if (isPlainPiece(piece)) return 'some-value';
  if (piece.kind === 'fixed')
    return needs === 'space' || /[^\w\s./:-]/.test(piece.text) ? 'every-run' : 'some-value';
  const isShown = needs === 'space' ? mayHoldSpace(piece) : mayHoldSigns(piece);
  return isShown || (isExpected && sourceOf(piece) === undefined) ? 'shown-value' : 'some-value';
}

export function strikesForValue(value: Value, trigger: Trigger): Strikes {
  const all = piecesOf(value).map((piece) => strikesForPiece(piece, trigger));
  return (
    worstOf(all, (each) => each) ?? (trigger.needs === 'anything' ? 'every-run' : 'some-value')
  );
}

export function strikesForInjection({ piece, isBare, namesProgram }: Injection): Strikes {
  // Whoever names the program means it to run.
  if (namesProgram && isFromOperator(piece)) return 'never';
  return strikesForPiece(piece, { needs: isBare ? 'space' : 'sign' });
}
