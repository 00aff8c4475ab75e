// A model of the command-stream releases that the registry does not serve. It builds the command
// text as their source and changelog describe, and hands it to a real shell. It has none of the
// library's built-in commands, nor its own parser.
import { spawnSync } from 'node:child_process';

const PLAIN = /^[A-Za-z0-9_\-./=,+@:]+$/;
const COMMAND_LINE = /^[A-Za-z0-9_\-./=,+@:\s"'`$(){}<>|&;*?[\]~\\]+$/;

const betweenApostrophes = (text) => text.replaceAll("'", "'\\''");
const betweenQuotes = (text) => text.replace(/["\\$`]/g, (sign) => `\\${sign}`);

/** The quote that is open at the end of `text`, for a reader that knows no other syntax. */
function openQuote(text) {
  const closed = /^(?:[^'"\\]|\\[^]|\\$|'[^']*'|"(?:[^"\\]|\\[^])*")*/.exec(text)[0];
  return text[closed.length];
}

const quoteLiteral = (text) => (PLAIN.test(text) ? text : `"${betweenQuotes(text)}"`);

/** A real release from before 0.11, with a model of the `literal()` that came then. */
export const withLiteral = (library) => ({
  ...library,
  literal: (value) => library.raw(quoteLiteral(String(value))),
});

/** `minor` is 19 for 0.11 to 0.19, 20 for 0.20 and 21 for everything since. */
export function commandStreamModel(minor) {
  function quote(value) {
    if (Array.isArray(value)) return value.map(quote).join(' ');
    const text = value === null || value === undefined ? '' : String(value);
    if (PLAIN.test(text)) return text;
    if (minor < 21 && /^'[^']*'$/.test(text)) return text;
    if (minor < 21 && /^"[^]+"$/.test(text)) return `'${text}'`;
    return `'${betweenApostrophes(text)}'`;
  }

  function place(value, open) {
    if (value?.raw !== undefined) return value.raw;
    if (open) {
      const text = [value?.literal ?? value].flat().join(' ');
      return open === '"' ? betweenQuotes(text) : betweenApostrophes(text);
    }
    return value?.literal === undefined ? quote(value) : quoteLiteral(value.literal);
  }

  function build(strings, values) {
    const [first] = values;
    const isLone = strings.length === 2 && strings.join('') === '' && typeof first === 'string';
    if (isLone && COMMAND_LINE.test(first)) return first;
    const openBefore = (index) => minor >= 20 && openQuote(strings.slice(0, index + 1).join('_'));
    return values.reduce(
      (text, value, index) => text + place(value, openBefore(index)) + strings[index + 1],
      String(strings[0]),
    );
  }

  async function sh(text) {
    const { status, stdout } = spawnSync('/bin/sh', ['-c', text], { encoding: 'utf8', input: '' });
    return { code: status, stdout };
  }

  return {
    $: (strings, ...values) => sh(typeof strings === 'string' ? strings : build(strings, values)),
    sh,
    quote,
    raw: (value) => ({ raw: String(value) }),
    literal: (value) => ({ literal: String(value) }),
  };
}
