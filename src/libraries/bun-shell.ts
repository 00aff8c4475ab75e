import {
  FROM_OTHER_SHELLS,
  missingCommands,
  quirk,
  type OwnShell,
  type ParserFault,
  type Quirk,
  type TextQuirk,
} from './own-shell.js';
import type { Versions } from './versions.js';

const QUIRKS: readonly Quirk[] = [
  missingCommands('source \\. exec set unset eval'),
  ...FROM_OTHER_SHELLS,
  quirk(
    /^rm (?:.* )?(?:-[a-z]*i|--force)|^mkdir (?:.* )?-p?m|^mv (?:.* )?-[tT]|^ls (?:.* )?--color|^which -a|^touch (?:.* )?-d|^pwd -P/,
    'the built-in % lacks this option, and fails',
  ),
  quirk(/^ls (?:.* )?-[a-zA-Z1]*[trSF]/, 'the built-in ls ignores this option, and sorts nothing'),
  quirk(/^mv (?:.* )?-i/, 'the built-in mv ignores -i, and overwrites the target'),
  quirk(/^seq -w/, 'the built-in seq ignores -w'),
  quirk(/^basename \S+ \.\w+$/, 'the built-in basename prints the suffix instead of removing it'),
];

const TEXT_QUIRKS: readonly TextQuirk[] = [
  { text: /(?<![\d&])>&2/, effect: '>&2 is a syntax error', advice: 'Write 1>&2', instead: '1>&2' },
  {
    text: /(?<=(?:^|[;&|\n])\s*\([^()]*)\)\s*\d?[<>]/,
    effect: 'a redirection after parentheses is an error',
  },
  { text: /\$\?/, effect: '$? stays as it is written' },
  {
    text: /(?=#)(?<=[^\s#][ \t]+)(?<!^[ \t]*#.*|[<>]\s*[^\s&]+[ \t]+|\bfi[ \t]+)#.*\n(?=\s*[^\s#])/m,
    effect: 'a comment after a command makes the next line its arguments',
    advice: 'Put the comment on a line of its own',
  },
  {
    text: /(?<=&&|\|)[ \t]*\n/,
    effect: 'a line break after && or | is a syntax error',
    advice: 'End the line with a backslash',
    instead: ' \\\n',
  },
  {
    text: /\bexit\b[ \d]*[;\n](?=\s*(?!fi\b|else\b)\S)/,
    effect: 'exit does not end the template, so what follows still runs',
  },
];

const LITERAL_TILDE: TextQuirk = {
  text: /(?<=\s)~(?=\/|\s|$)/,
  effect: '~ stays as it is written',
  advice: 'Write $HOME',
  instead: '$HOME',
};

/** Each with the first release that is free of it. */
const PARSER_FAULTS: readonly (readonly [ParserFault, string?])[] = [
  ['ends-at-redirection'],
  ['keeps-continuation', '1.1.4'],
  ['drops-empty-quotes', '1.3.11'],
  ['garbles-beyond-ascii', '1.5.0'],
];

export const bunShell = (versions: Versions): OwnShell => ({
  runnerOf: () => 'own-shell',
  quirks: QUIRKS,
  textQuirks: versions.before('1.1.9') ? [...TEXT_QUIRKS, LITERAL_TILDE] : TEXT_QUIRKS,
  faults: new Set(PARSER_FAULTS.flatMap(([name, end]) => (end && versions.from(end) ? [] : name))),
});
