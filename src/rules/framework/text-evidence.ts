// Evidence for a fault in the fixed text of a template.
import { SIMPLY_QUOTED } from '../../libraries/own-shell.js';
import { isPlainWord, wordText } from '../../shell/segments.js';
import { HOLE, type Word } from '../../shell/types.js';
import { allArgumentsOf } from '../../templates/program-calls.js';
import { ownParsersInUse } from '../../templates/runners.js';
import type { Template } from '../../templates/template.js';
import type { Evidence } from './evidence-types.js';

/** What the program gets for a word, if the text alone decides that. Braces are taken to stay. */
function textOf(template: Template, word: Word): string | undefined {
  const { script, library } = template;
  const written = script.text.slice(word.start, word.end);
  if (written.includes(HOLE)) return undefined;
  if (library.syntax === 'words') return written;
  const isPlain = isPlainWord(word) || /^[\w./,={}-]+$/.test(written);
  const hasOwnParser = ownParsersInUse(template).length > 0;
  if (!isPlain || (hasOwnParser && !SIMPLY_QUOTED.test(written))) return undefined;
  return wordText(script.text, word, () => HOLE);
}

/** What a program receives for the words that lie in a stretch of the text. */
export function received(template: Template, start: number, end = start + 1): Evidence | undefined {
  const all = allArgumentsOf(template).filter(({ word }) => word.start < end && start < word.end);
  const [first] = all;
  const texts = all.flatMap(({ word }) => textOf(template, word) ?? []);
  const isKnown =
    first &&
    texts.length === all.length &&
    all.every(({ kind, call }) => kind !== 'program' && call === first.call);
  if (!isKnown || first.program.includes(HOLE) || template.script.faults.length > 0)
    return undefined;
  // With no shell, quotes keep nothing together.
  const words =
    template.library.syntax === 'words' ? texts.flatMap((text) => text.split(/ +/)) : texts;
  const summary = `${first.program} receives`;
  return words.length === 1
    ? { summary, shown: words[0] }
    : {
        summary: `${summary} ${words.length} arguments`,
        shown: words.map((word) => `[${word}]`).join(' '),
      };
}
