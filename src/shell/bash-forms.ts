import { unquotedSigns } from '../libraries/own-shell.js';
import type { Construct } from '../libraries/shell-syntax.js';
import type { ConstructUse, Script, Span } from './types.js';

/** Syntax or a command that bash has, and a plain `sh` such as dash lacks. */
export interface BashForm extends Span {
  /** What dash does; completes "... so". */
  effect: string;
  /** What to write instead, in words. */
  advice: string;
  /** Command text that can take the place of the span. */
  posix?: string;
}

type Row = readonly [pattern: RegExp, effect: string, advice: string, posix?: string];

const FAILS = 'it fails';
const REJECTED = 'the shell rejects the text';

/**
 * Tested on the text with everything in quotes blanked out. The silent ones come first. A pattern
 * looks back over spaces only where it could match, or a long run of them would cost its square.
 */
const BY_SIGNS: readonly Row[] = [
  [
    /&(>>?) *([^\s;&|<>()]+)/g,
    'the command runs in the background, and counts as a success',
    'Write > file 2>&1',
    '$1$2 2>&1',
  ],
  [/\$\[/g, 'it stays as it is written', 'Write $(( ))'],
  [
    /(?=\(\()(?<=^|[;&|(\n]\s*)\(\(/g,
    'it is read as a command in a subshell, and compares nothing',
    'Write [ ] with -gt or -lt',
  ],
  [/\b(?<=^|[;&|(\n]\s*)\w+\+=/g, 'it is read as a command, and fails', 'Write NAME="$NAME..."'],
  [/\|&/g, REJECTED, 'Write 2>&1 |', '2>&1 |'],
  [/(?<![\d&])>& *([^\s\d;&|<>()-][^\s;&|<>()]*)/g, REJECTED, 'Write > file 2>&1', '>$1 2>&1'],
  [/(?<=^|[\s;])\w+=\(/g, REJECTED, 'Pass a JavaScript array instead'],
  [/\b(?<=^|[;\n]\s*)function +(\w+)(?: *\(\))?/g, REJECTED, 'Write name() { ...; }', '$1()'],
];

/** Tested on the start of each command. */
const BY_COMMAND: readonly Row[] = [
  [/^echo -e(?= )/, 'echo prints the -e', "Write printf '%b\\n'"],
  [/^source(?= )/, 'it is not found, and the shell goes on without it', 'Write a dot instead', '.'],
  [
    /^(?:pushd|popd|shopt|declare|typeset|let|mapfile|readarray|disown)(?= |$)/,
    'it is not found',
    'Hand the text to bash -c',
  ],
  [/(?<=^(?:\[|test) \S+ )==(?= )/, FAILS, 'Write =', '='],
  [/^set .*pipefail/, 'many versions of dash stop at it', 'Hand the text to bash -c'],
];

const BY_CONSTRUCT: Partial<Record<Construct, readonly [string, string]>> = {
  'brace expansion': ['the braces stay as they are written', 'Write each word out'],
  "$'...' quotes": [
    'the $ and the backslashes stay as they are written',
    'Put the text into a value',
  ],
  '[[ ... ]] tests': ['it is not found, and counts as false', 'Write [ ]'],
  'here-strings': [REJECTED, 'Pass the text on stdin'],
  'process substitution': [REJECTED, 'Write the output to a file first'],
};

const BASH_EXPANSION =
  /^\$(?:\{?(?:RANDOM|E?UID|OSTYPE|SECONDS|PIPESTATUS|BASH\w*)\b|\{\w+(?:[/^,[]|:\s*\d)|\{!)/;

function spelledOut(word: string): string | undefined {
  const [, head, items, tail] =
    /^([\w./-]*)\{([\w./-]*(?:,[\w./-]*)+)\}([\w./-]*)$/.exec(word) ?? [];
  return items
    ?.split(',')
    .map((item) => `${head}${item}${tail}`)
    .join(' ');
}

function ofConstruct({ text, commands }: Script, use: ConstructUse): BashForm[] {
  const [effect, advice] = BY_CONSTRUCT[use.construct] ?? [];
  if (!effect || !advice) return [];
  const word =
    use.construct === 'brace expansion' &&
    commands
      .flatMap(({ words }) => words)
      .findLast(({ start, end }) => start <= use.start && use.end <= end);
  const span = word || use;
  const written = text.slice(span.start, span.end);
  // A pattern or a filter may be meant for the program, which then gets it intact.
  if (word && /\*\*|[:=]/.test(written)) return [];
  const test = /^\[\[( (?:! )?-[a-z] [^\s&|<>]+ )\]\]$/.exec(written)?.[1];
  const inWords = word ? spelledOut(written) : undefined;
  return [
    { start: span.start, end: span.end, effect, advice, posix: test ? `[${test}]` : inWords },
  ];
}

export function bashFormsIn(script: Script): BashForm[] {
  const { text, commands, constructs } = script;
  const hasDocument = constructs.some(({ construct }) => construct === 'here-documents');
  const signs = unquotedSigns(hasDocument ? text.replace(/(<<.*)\n[^]*/, '$1') : text).replace(
    /(?<=^|\s)#.*/g,
    (comment) => ' '.repeat(comment.length),
  );
  const formOf = (
    [pattern, effect, advice, posix]: Row,
    start: number,
    length: number,
  ): BashForm => {
    const groups = new RegExp(pattern.source).exec(signs.slice(start, start + length));
    // The groups are found among the signs, and taken from the text.
    const part = (_: string, number: string): string => {
      const group = groups?.[Number(number)] ?? '';
      const at = start + signs.slice(start, start + length).lastIndexOf(group);
      return text.slice(at, at + group.length);
    };
    return { start, end: start + length, effect, advice, posix: posix?.replace(/\$(\d)/g, part) };
  };
  const expansions = commands
    .flatMap(({ words, assignments }) => [...words, ...assignments.map(({ value }) => value)])
    .flatMap(({ segments }) => segments)
    .filter(
      ({ kind, start, end }) => kind === 'expansion' && BASH_EXPANSION.test(text.slice(start, end)),
    );
  return [
    ...BY_SIGNS.flatMap((row) =>
      Array.from(signs.matchAll(row[0]), (match) => formOf(row, match.index, match[0].length)),
    ),
    ...constructs.flatMap((use) => ofConstruct(script, use)),
    ...commands.flatMap(({ start, end }) =>
      BY_COMMAND.flatMap((row) => {
        const match = row[0].exec(signs.slice(start, end));
        return match ? formOf(row, start + match.index, match[0].length) : [];
      }),
    ),
    ...expansions.map(({ start, end }) => ({
      start,
      end,
      effect: 'it is empty or an error',
      advice: 'Work the value out in JavaScript',
    })),
  ];
}
