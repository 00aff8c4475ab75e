import type { Construct } from '../libraries/shell-syntax.js';
import { literalSegments } from './segments.js';
import type {
  Command,
  CommandText,
  ConstructUse,
  HolePlace,
  QuotedRun,
  Script,
  Span,
  Word,
} from './types.js';

const OPERATOR = /^(?:&&|\|\||\||[12&]?>>?(?:&\d|\/dev\/null)?|<)$/;
const VARIABLE = /(?:^|=)\$(?:[A-Z_][A-Z\d_]+|\{[A-Za-z_]\w*\})(?:$|[/:])/;
const ASSIGNMENT = /^[A-Z_][A-Z\d_]*=/;
const SUBSTITUTION = /^(?:[\w-]+=)?\$\([a-z]/;
/** A quote at the start of an argument or of its value was meant for a shell. Others are data. */
const OPENING_QUOTE = /^((?:[\w.-]+=)?)(["'])/;

export function tokensOf(text: string, isEscaped: (offset: number) => boolean): Span[] {
  const tokens: Span[] = [];
  let start = 0;
  for (let end = 0; end <= text.length; end++) {
    if (end < text.length && (!' \t\r\n'.includes(text.charAt(end)) || isEscaped(end))) continue;
    if (end > start) tokens.push({ start, end });
    start = end + 1;
  }
  return tokens;
}

function apparentRun(text: string, token: Span, tokenEnds: Set<number>): QuotedRun | undefined {
  const [, prefix, quote] = OPENING_QUOTE.exec(text.slice(token.start, token.end)) ?? [];
  if (prefix === undefined || quote === undefined) return undefined;
  const start = token.start + prefix.length;
  const end = text.indexOf(quote, start + 1) + 1;
  if (!tokenEnds.has(end)) return undefined;
  return { start, end, quoting: quote === '"' ? 'double' : 'single', segments: [] };
}

function shellSyntaxIn(token: string, isFirst: boolean): Construct | undefined {
  if (OPERATOR.test(token)) return 'operators';
  // A ; that ends a word is data in a script or a style, which has other signs in it.
  if (/^[\w./-]+;$/.test(token)) return 'operators';
  if (SUBSTITUTION.test(token)) return 'command substitution';
  return VARIABLE.test(token) || (isFirst && ASSIGNMENT.test(token)) ? 'variables' : undefined;
}

/**
 * Reads text that is only split at white space. Quotes and operators mean nothing there, but are
 * recorded as the author will have meant them. White space written as an escape does not split.
 */
export function parseWords(source: CommandText, isEscaped: (offset: number) => boolean): Script {
  const { text, holeOffsets } = source;
  const command: Command = {
    start: 0,
    end: text.length,
    words: [],
    assignments: [],
    redirects: [],
    isPiped: false,
    isSubstituted: false,
  };
  const places: HolePlace[] = [];
  const constructs: ConstructUse[] = [];
  const tokens = tokensOf(text, isEscaped);
  const tokenEnds = new Set(tokens.map((token) => token.end));

  for (const token of tokens) {
    if (token.start < (command.words.at(-1)?.end ?? 0)) continue;
    const run = apparentRun(text, token, tokenEnds);
    const word: Word = {
      ...token,
      end: (run ?? token).end,
      role: 'command',
      segments: [],
      command,
    };
    // Backslashes are text here, as between single quotes.
    const unquoted = { start: token.start, end: run?.start ?? token.end };
    if (run) {
      run.segments = literalSegments(
        source,
        { start: run.start + 1, end: run.end - 1 },
        'single',
        run,
      );
    }
    word.segments = [...literalSegments(source, unquoted, 'single'), ...(run?.segments ?? [])];
    command.words.push(word);

    for (const { kind, start, run: around } of word.segments) {
      if (kind !== 'hole') continue;
      places.push({ offset: start, quoting: around?.quoting ?? 'none', run: around, word });
    }
    const construct = run
      ? 'quotes'
      : shellSyntaxIn(text.slice(token.start, token.end), token === tokens[0]);
    const { start, end } = run ?? token;
    if (construct) constructs.push({ construct, start, end, word, run });
  }
  const commands = [command];
  const whole = { start: 0, end: text.length };
  const statements = [
    {
      ...whole,
      isBackground: false,
      pipelines: [{ ...whole, operator: undefined, stages: commands }],
    },
  ];
  return { text, holeOffsets, places, commands, faults: [], constructs, statements };
}
