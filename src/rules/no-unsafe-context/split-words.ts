// Values that are part of a word, where one of command-stream's own parsers reads that word.
import { insertAt, surround, type Rewrite } from '../../edits/edit.js';
import { nest } from '../../edits/nest-template.js';
import { isPlainWord } from '../../shell/segments.js';
import { wordsIn } from '../../shell/statements.js';
import type { Command } from '../../shell/types.js';
import { holesIn } from '../../templates/arguments.js';
import { builtInsThatKeepQuotes } from '../../templates/misreadings/built-ins.js';
import { misreadingInUse } from '../../templates/misreadings/find.js';
import {
  commandsWithGarbledQuotes,
  dispatchesOf,
  enclosingQuoteOf,
  hasPipeSign,
  isBuiltIn,
  touchesOperator,
  type Dispatch,
} from '../../templates/runners.js';
import type { Hole, Template } from '../../templates/template.js';
import { outline } from '../../values/outline.js';

export type SplitWord = 'inside-piped-word' | 'inside-built-in-word';

/** Where a known version would mishandle the quotes that it puts around a part of a word. */
export function splitWordAt(
  template: Template,
  { word, value, quoting }: Hole,
): SplitWord | undefined {
  const { script, version, library } = template;
  const isPart =
    !!word &&
    (word.segments.length > 1 ||
      word.role === 'assignment' ||
      touchesOperator(script, word) ||
      (quoting !== 'none' && !library.breaksQuotedValues));
  if (!isPart || version.range === undefined || enclosingQuoteOf(script, word)) return undefined;
  if (value.isConstant && !value.spellings.some((text) => /\s/.test(outline(text))))
    return undefined;
  const isIn = (commandsOf: (dispatch: Dispatch) => readonly Command[]): boolean =>
    dispatchesOf(template).some((each) =>
      commandsOf(each).some(({ start, end }) => start <= word.start && word.end <= end),
    );
  if (hasPipeSign(template) && isIn((each) => commandsWithGarbledQuotes(script, each)))
    return 'inside-piped-word';
  // A stray quote in what echo prints does little harm.
  const takesPath =
    word.role === 'command' &&
    quoting === 'none' &&
    isBuiltIn(template, word.command) &&
    !script.text.startsWith('echo', word.command?.start);
  return takesPath &&
    isPlainWord(word) &&
    !misreadingInUse(template) &&
    isIn((each) => builtInsThatKeepQuotes(script, each))
    ? 'inside-built-in-word'
    : undefined;
}

/** Makes one value of the whole word, or else gives it the enclosing quotes that the parser looks for. */
export function keepWordWhole(template: Template, { word }: Hole): Rewrite | undefined {
  if (word && touchesOperator(template.script, word))
    return { edits: [insertAt(template.text.rangeOf(word)[0], ' ')], isSafe: true };
  if (word?.role !== 'command' && word?.role !== 'redirect') return undefined;
  const holes = holesIn(template.holes, word.segments);
  const isPlain =
    isPlainWord(word) &&
    holes.every(
      ({ quoting, value }) =>
        !value.handEscaping && (quoting === 'none' || !template.library.breaksQuotedValues),
    );
  const nested = isPlain
    ? nest(template, word, { needsDefault: ({ value }) => !value.isNeverNullish })
    : undefined;
  // As the first word, `NAME=value` would stop being an assignment.
  const [program = ''] = wordsIn(template.script, word.command);
  const isAssignment = word === word.command?.words[0] && program.includes('=');
  // An empty value would turn `${folder}/build` into `/build`, which it is not today.
  if (nested) return { edits: nested, isSafe: !isAssignment && program !== 'rm' };
  return isBuiltIn(template, word.command) || template.script.text[word.start] === '~'
    ? undefined
    : { edits: surround(template.text.rangeOf(word), '""', '""'), isSafe: false };
}
