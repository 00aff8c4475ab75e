import { missingCommands, quirk } from './own-shell.js';
import { ANY_TEXT, escapeForSingleQuotes, escapeWithin } from './quoting.js';
import { bunRunning } from './bun-running.js';
import { BEYOND_SMALL_SHELLS } from './shell-syntax.js';
import type { LibraryDefinition } from './types.js';

export const bun: LibraryDefinition = {
  displayName: 'Bun',
  packages: ['bun'],
  exports: { $: 'tag' },
  tagMembers: {
    escape: 'quote',
    Shell: 'tag-factory',
    cwd: 'tag-factory',
    env: 'tag-factory',
    nothrow: 'tag-factory',
    throws: 'tag-factory',
  },
  comesWith: ['@types/bun', 'bun-types', '@opencode-ai/plugin'],
  tagTypes: ['Shell', 'BunShell'],
  telltales: ['Bun.'],
  pluginFolder: '.opencode',
  newest: '1.5.0',
  newestKnown: '1.5.0',
  milestones: ['1.5.0'],
  behaviour: (versions) => ({
    syntax: 'shell',
    endsAtLineBreak: versions.all,
    readsRawText: true,
    lacks: new Set([...BEYOND_SMALL_SHELLS, '! negation']),
    unsafeEnclosures: new Set(),
    plainValue: ANY_TEXT,
    splice: (value, quoting) => escapeWithin(quoting, value) ?? `'${escapeForSingleQuotes(value)}'`,
    passesEmptyValues: versions.all,
    nullish: 'printed',
    convertsObjects: true,
    quotesAnyObject: true,
    hasRawObjects: true,
    hasRawItems: true,
  }),
  running: bunRunning,
  shellMilestones: ['1.5.0'],
  ownShell: () => ({
    runnerOf: () => 'own-shell',
    quirks: [
      missingCommands('source \\. exec set unset eval'),
      // macOS has programs of these names.
      { ...missingCommands('command type alias umask'), notOn: 'darwin' },
      quirk(
        /^rm (?:.* )?(?:-[a-z]*i|--force)|^mkdir (?:.* )?-p?m|^mv (?:.* )?-[tT]|^ls (?:.* )?--color|^which -a|^touch (?:.* )?-d|^pwd -P/,
        'the built-in lacks this option, and fails',
      ),
      quirk(
        /^ls (?:.* )?-[a-zA-Z1]*[trSF]/,
        'the built-in ls ignores this option, and sorts nothing',
      ),
      quirk(/^mv (?:.* )?-i/, 'the built-in mv ignores -i, and overwrites the target'),
      quirk(/^seq -w/, 'the built-in seq ignores -w'),
      quirk(
        /^basename \S+ \.\w+$/,
        'the built-in basename prints the suffix instead of removing it',
      ),
    ],
    textQuirks: [
      { text: /(?<![\d&])>&2/, effect: '>&2 is a syntax error, unlike 1>&2' },
      {
        text: /(?<=(?:^|[;&|\n])\s*\([^()]*)\)\s*\d?[<>]/,
        effect: 'a redirection after parentheses is an error',
      },
      { text: /\$\?/, effect: '$? stays as it is written' },
      {
        text: /(?<=[^\s#][ \t]+)(?<!^[ \t]*#.*|[<>]\s*[^\s&]+[ \t]+|\bfi[ \t]+)#.*\n(?=\s*[^\s#])/m,
        effect:
          'a comment after a command swallows the line break, so the next line becomes arguments',
      },
      {
        text: /(?:&&|\|)[ \t]*\n/,
        effect:
          'a line break after this operator is a syntax error, unless a backslash ends the line',
      },
      {
        text: /\bexit\b[ \d]*[;\n](?=\s*(?!fi\b|else\b)\S)/,
        effect: 'exit does not end the template, so what follows still runs',
      },
    ],
  }),
};
