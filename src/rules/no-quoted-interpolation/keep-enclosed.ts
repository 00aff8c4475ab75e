import { insertAt, type Edit } from '../../edits/edit.js';
import { mayGainPipeSign } from '../../edits/versions-to-fit.js';
import type { QuotedRun, Word } from '../../shell/types.js';
import { holesIn } from '../../templates/arguments.js';
import { enclosingQuoteOf, isBuiltIn, mayBeMisparsed } from '../../templates/runners.js';
import type { Template } from '../../templates/template.js';

/** A value with a space never worked in quotes, so only bare ones count. */
const mayWorkWithSpace = ({ script, holes }: Template, word: Word): boolean =>
  script.text.slice(word.start, word.end).includes(' ') ||
  holesIn(holes, word.segments).some(
    ({ quoting, value }) => quoting === 'none' && !value.needsNoQuotes,
  );

/**
 * In a pipeline, the library's own parser splits a word at its spaces unless the same quote stands
 * at both ends. Where the `edits` of a run leave a value at an end, this puts empty quotes there.
 */
export function keepEnclosed(
  template: Template,
  word: Word,
  run: QuotedRun,
  edits: readonly Edit[],
): Edit[] {
  const { text, library } = template;
  const quote = enclosingQuoteOf(template.script, word);
  if (!quote || word.role !== 'command' || isBuiltIn(template, word.command)) return [];
  const isInView = mayBeMisparsed(template, word.command);
  if (!isInView && !mayGainPipeSign(template)) return [];
  // Where that parser is only a possibility, it is enough to keep working what worked.
  const isCertain = isInView && library.misparsesQuotes?.isCertain;
  if (!isCertain && !mayWorkWithSpace(template, word)) return [];

  const [start, end] = text.rangeOf(word);
  const opens = run.start > word.start || edits[0]?.text.startsWith(quote);
  const closes = run.end < word.end || edits.at(-1)?.text.endsWith(quote);
  return [...(opens ? [] : [start]), ...(closes ? [] : [end])].map((position) =>
    insertAt(position, quote + quote),
  );
}
