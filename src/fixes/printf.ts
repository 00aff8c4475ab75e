import type { EchoedValues } from '../analysis/echoed-values.js';
import { mayBeList } from '../analysis/list-signs.js';
import { hasPipeSign } from '../analysis/own-parser.js';
import type { Template } from '../analysis/template.js';
import type { Segment } from '../shell/types.js';
import type { Edit } from './edit.js';

const hasEscapeForEcho = (segment: Segment): boolean =>
  segment.kind === 'text' && segment.value.includes('\\');

/** Replaces `echo` by the `printf` that writes the same for ordinary text. */
export function echoToPrintf(template: Template, { echo, rest }: EchoedValues): Edit[] | undefined {
  const [first] = rest;
  const noNewline = first?.text === '-n' ? first : undefined;
  const operands = noNewline ? rest.slice(1) : rest;
  const isUnclear = operands.some(
    ({ kind, word, holes }) =>
      kind === 'option' ||
      word.segments.some(hasEscapeForEcho) ||
      holes.some((hole) => mayBeList(template, hole)),
  );
  // The library's own parser reads a pipeline, and fails on an apostrophe in printf's argument.
  const isMisparsed = template.library.misparsesQuotes?.isCertain && hasPipeSign(template);
  if (isUnclear || isMisparsed) return undefined;
  const format = operands.map(() => '%s').join(' ') + (noNewline ? '' : String.raw`\\n`);
  const span = { start: echo.word.start, end: (noNewline ?? echo).word.end };
  return [{ range: template.text.rangeOf(span), text: `printf '${format}'` }];
}
