import { cachedFor } from '../memo.js';
import { HOLE, type HolePlace, type Word } from '../shell/types.js';
import { parseLike } from './analyze-template.js';
import type { JsEscape } from './template-text.js';
import type { Template } from './template.js';

/** A JavaScript escape whose backslash was meant for the shell or the program. */
export interface LostEscape extends JsEscape {
  /** Where it would stand had the backslash survived. */
  place: HolePlace;
}

/** A backslash before these means something in a pattern or a format. */
const MEANT_FOR_PROGRAM = /[\w.()[\]{}+*?|^/<>&]/;
/** Without their backslash, the shell acts on these. */
const ACTIVE_IN_SHELL = /[ ;&|<>()*?[]/;
/** Few want a backspace or a NUL, and many a word boundary or a separator for `tr`. */
const MISTAKEN_CODE = /[b0]/;

const isQuote = ({ letter }: JsEscape): boolean => letter === '"' || letter === "'";

/** Parses the text with the escapes for holes, so that they open and close nothing. */
function placed(template: Template, escapes: readonly JsEscape[]): LostEscape[] {
  if (escapes.length === 0) return [];
  const units = template.text.text.split('');
  for (const { offset } of escapes) units[offset] = HOLE;
  const holeOffsets = escapes.map(({ offset }) => offset);
  const { places } = parseLike(template, { text: units.join(''), holeOffsets });
  return escapes.flatMap((escape, index) => {
    const place = places[index];
    return place && (place.enclosure !== 'comment' || escape.kind === 'invalid')
      ? [{ ...escape, place }]
      : [];
  });
}

/** Quotes escaped out of habit come in pairs that work as quotes. The others end or open some. */
function lostQuotes(template: Template, escapes: readonly JsEscape[]): LostEscape[] {
  if (template.library.lacks.has('quotes')) return [];
  const { text, faults } = template.script;
  const leavesQuoteOpen = faults.some(({ kind }) => kind === 'open-quote');
  return placed(template, escapes).filter(({ letter, offset, place }) => {
    if (place.enclosure?.endsWith('here-document')) return false;
    if (place.quoting !== 'none') return (place.quoting === 'double') === (letter === '"');
    const isApostrophe = /^(?:'''|\p{L}'\p{L})$/u.test(
      text.slice(Math.max(offset - 1, 0), offset + 2),
    );
    return isApostrophe || (leavesQuoteOpen && !place.isUnparsed);
  });
}

/** `\$` is mostly caution about `${`. It is a fault where the expansion cannot be what was meant. */
function isLostDollar(
  template: Template,
  escape: LostEscape,
  inScript: (word?: Word) => boolean,
): boolean {
  const { text, constructs } = template.script;
  const { quoting, enclosure, word } = escape.place;
  const next = text.charAt(escape.offset + 1);
  if (quoting === 'single' || enclosure || template.library.lacks.has('variables')) return false;
  if (/[1-9]/.test(next)) return !constructs.some(({ construct }) => construct === 'functions');
  return quoting === 'double' && /[A-Za-z_(]/.test(next) && inScript(word);
}

function lostOthers(template: Template, escapes: readonly JsEscape[]): LostEscape[] {
  const { library, script } = template;
  const scriptStarts = new Set(
    template.arguments.flatMap((each) => (each.script ? [each.word.start] : [])),
  );
  const inScript = (word?: Word): boolean => scriptStarts.has(word?.start ?? -1);
  let isBraceOpen = false;

  return placed(template, escapes).filter((escape) => {
    const { kind, letter, offset, place } = escape;
    if (kind !== 'identity') return true;
    if (letter === '$') return isLostDollar(template, escape, inScript);
    // `$\{NAME\}` is one way to keep JavaScript from reading a hole.
    if (letter === '{' && script.text[offset - 1] === '$') return false;
    if (letter === '}' && !isBraceOpen) return false;
    isBraceOpen ||= letter === '{';
    if (place.isUnparsed) return false;
    // In a URL, unlike a pattern, a slash needs no backslash.
    const isInUrl =
      letter === '/' && /^["']?[a-z]+:\/\//.test(script.text.slice(place.word?.start, offset + 2));
    if (isInUrl) return false;
    const isBare = library.syntax === 'shell' && place.quoting === 'none' && !place.enclosure;
    // With no shell, `\(` for find arrives as the bare sign that find wants.
    const isWholeWord = place.word?.start === offset && place.word.end === offset + 1;
    if (library.syntax === 'words' && isWholeWord) return false;
    if (!isBare) return MEANT_FOR_PROGRAM.test(letter);
    return ACTIVE_IN_SHELL.test(letter) || (/[#~]/.test(letter) && place.word?.start === offset);
  });
}

/** The lost and the invalid escapes of a template, in source order. */
export const lostEscapesOf = cachedFor((template: Template): readonly LostEscape[] => {
  const suspects = template.text.escapes.filter(({ kind, letter }) =>
    kind === 'coded' ? MISTAKEN_CODE.test(letter) : letter !== '\\' && letter !== '`',
  );
  if (suspects.length === 0) return [];
  const lost = [
    ...lostQuotes(template, suspects.filter(isQuote)),
    ...lostOthers(
      template,
      suspects.filter((escape) => !isQuote(escape)),
    ),
  ];
  return lost.sort((a, b) => a.offset - b.offset);
});
