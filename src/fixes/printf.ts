import type { EchoedValues } from '../analysis/echoed-values.js';
import { mayBeList } from '../analysis/quoted-values.js';
import type { Template } from '../analysis/template.js';
import type { Edit } from './edit.js';

/** Replaces `echo` by the `printf` that writes the same for ordinary text. */
export function echoToPrintf({ text }: Template, { echo, rest }: EchoedValues): Edit[] | undefined {
  const [first] = rest;
  const noNewline = first?.text === '-n' ? first : undefined;
  const operands = noNewline ? rest.slice(1) : rest;
  const isUnclear = operands.some(({ kind, holes }) => kind === 'option' || holes.some(mayBeList));
  if (isUnclear) return undefined;
  const format = operands.map(() => '%s').join(' ') + (noNewline ? '' : String.raw`\\n`);
  const span = { start: echo.word.start, end: (noNewline ?? echo).word.end };
  return [{ range: text.rangeOf(span), text: `printf '${format}'` }];
}
