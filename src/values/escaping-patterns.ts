import type { TSESTree as ES } from '@typescript-eslint/utils';
import { literalText, unwrap, type MethodCall } from '../javascript/nodes.js';
import { INERT_TEXT } from '../libraries/quoting.js';

const SHELL_SPECIAL = ['"', "'", '$', '`', '\\', ' '];
/** Ways to write an apostrophe between single quotes. */
const APOSTROPHE_IDIOMS = ["'\\''", `'"'"'`];
const ONE_CHARACTER = /^\\?(.)$/s;
const CHARACTER_CLASS = /^\(?\[((?:\\.|[^\\\]])+)\]\)?$/s;
const ONLY_INERT_KEPT = /^(?:\\W|\\D|\[\^(?:a-[fz]|A-[FZ]|0-9|\\[wd./-]|[_./=,+@:])+-?\])[+*]?$/;

function regexOf(node: ES.Node | undefined): { pattern: string; flags: string } | undefined {
  const inner = node && unwrap(node);
  return inner?.type === 'Literal' && 'regex' in inner ? inner.regex : undefined;
}

/** The single characters that a pattern matches, when that is all it does. */
function matchedCharacters(search: ES.Node | undefined): string | undefined {
  const pattern = regexOf(search)?.pattern;
  if (pattern === undefined)
    return literalText(search)?.length === 1 ? literalText(search) : undefined;
  const listed = CHARACTER_CLASS.exec(pattern)?.[1];
  if (listed !== undefined)
    return listed.startsWith('^') ? undefined : listed.replace(/\\(.)/gs, '$1');
  return ONE_CHARACTER.exec(pattern.replace(/^\((.+)\)$/s, '$1'))?.[1];
}

export const replacesEverywhere = ({ name, node }: MethodCall): boolean =>
  name === 'replaceAll' || (regexOf(node.arguments[0])?.flags.includes('g') ?? false);

/** The characters, special to a shell, that `replace(search, replacement)` escapes. */
export function escapedCharacters(search: ES.Node | undefined, replacement: string): string {
  const matched = matchedCharacters(search) ?? '';
  if (matched === "'" && APOSTROPHE_IDIOMS.includes(replacement)) return matched;
  const addsBackslash =
    /^\\\$[&1]$/.test(replacement) || replacement.replace('$$', '$') === `\\${matched}`;
  // A list with `*` or `.` but no quote is the escaping of a regular expression.
  const isForRegExp = /[*.]/.test(matched) && !/["']/.test(matched);
  if (!addsBackslash || isForRegExp) return '';
  return SHELL_SPECIAL.filter((special) => matched.includes(special)).join('');
}

export const doublesApostrophes = (call: MethodCall, replacement: string | undefined): boolean =>
  replacement === "''" &&
  replacesEverywhere(call) &&
  matchedCharacters(call.node.arguments[0]) === "'";

/** The call removes or replaces every character that is not inert. */
export function keepsOnlyInert(call: MethodCall, replacement: string): boolean {
  return (
    replacesEverywhere(call) &&
    ONLY_INERT_KEPT.test(regexOf(call.node.arguments[0])?.pattern ?? '') &&
    (replacement === '' || INERT_TEXT.test(replacement))
  );
}
