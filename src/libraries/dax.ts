import { CONTINUED_LINES, FROM_OTHER_SHELLS, missingCommands, quirk } from './own-shell.js';
import { daxRunning } from './dax-running.js';
import { noSync, writtenAs } from './false-tags.js';
import { BEYOND_SMALL_SHELLS, type Construct } from './shell-syntax.js';
import type { LibraryDefinition } from './types.js';

const DAX_PLAIN = /^[A-Za-z\d]+$/;

const BUILT_INS = 'cat cp echo mkdir mv printenv pwd rm sleep test touch which'.split(' ');

export const dax: LibraryDefinition = {
  displayName: 'dax',
  packages: ['dax', 'dax-sh', '@david/dax'],
  exports: { $: 'tag', default: 'tag', build$: 'tag-factory' },
  tagMembers: {
    raw: 'raw-tag',
    rawArg: 'raw',
    escapeArg: 'quote',
    dedent: 'text-tag',
    build$: 'tag-factory',
  },
  telltales: [
    ...'$.raw` $.path $.request $.withRetries $.commandExists .stdinText .noThrow'.split(' '),
    ...'.printCommand $.logStep $.logError $.logWarn $.logLight $.logGroup Deno.'.split(' '),
  ],
  tagTypes: ['$Type'],
  // The last release under the name dax-sh.
  newest: '0.44.1',
  newestKnown: '0.50.2',
  milestones: ['0.44.1'],
  behaviour(versions) {
    const lacks = new Set<Construct>([...BEYOND_SMALL_SHELLS, 'if statements', '[[ ... ]] tests']);
    if (versions.before('0.48.4')?.isCertain) lacks.add('command substitution');
    if (versions.before('0.49.0')?.isCertain) lacks.add('brace expansion');
    return {
      syntax: 'shell',
      invalidEscapeEffect: 'dax does not run the command as written',
      lacks,
      unsafeEnclosures: new Set(versions.from('0.48.4')?.isCertain ? ['comment'] : []),
      endsAtLineBreak: versions.from('0.46.0'),
      expandsQuotedTilde: true,
      redirectsToValues: true,
      plainValue: DAX_PLAIN,
      splice: (value) => (DAX_PLAIN.test(value) ? value : `'${value.replaceAll("'", `'"'"'`)}'`),
      passesEmptyValues: versions.all,
      nullish: 'throws',
      convertsObjects: true,
      breaksQuotedValues: versions.all,
      singleQuotedValueHarm: true,
      prefersBareValues: true,
      falseTags: [
        noSync(versions.all),
        writtenAs('nothrow noThrow', versions.all, '%.noThrow()'),
        writtenAs('quiet', versions.all, '%.quiet()'),
      ],
      streams: () => ({
        lacks: {},
        capturedBy: ['text', 'lines', 'json', 'bytes'],
        changedBy: ['stdin', 'stdinText', 'stdout'],
        toGiveTerminal: 'Do not capture its output',
        toGiveInput: 'Add .stdinText(text)',
      }),
      ownPrograms: () => [...BUILT_INS, ...(versions.from('0.45.0') ? ['true', 'false'] : [])],
      onWindows: 'itself',
    };
  },
  running: daxRunning,
  shellMilestones: ['0.44.1', '0.46.0', '0.50.0'],
  ownShell(versions) {
    const isOld = versions.before('0.46.0') !== undefined;
    const old = {
      quirks: [missingCommands('set \\[')],
      textQuirks: [
        { text: /(?<=^|\s)#/, effect: 'there are no comments, so these words become arguments' },
        {
          text: /[^\s&|;][ \t]*\n(?=\s*[^\s&|;<>-])(?!\s*$)/,
          unless: CONTINUED_LINES,
          effect: 'a line break is a space, so the next line becomes arguments',
        },
        { text: /(?<!\$)\{\d*\}/, effect: 'braces outside quotes are a syntax error' },
        {
          text: /(?<=(?:^|;)\s*)\(cd [^()]*\)\s*;/,
          effect: 'a cd in parentheses also moves the commands after them',
        },
        { text: /\d?>&\d *\|(?!\|)/, effect: 'a redirection inside a pipeline is a syntax error' },
      ],
    };
    return {
      runnerOf: () => 'own-shell',
      faults: new Set(['ends-at-redirection']),
      quirks: [
        ...(isOld
          ? old.quirks
          : [quirk(/^set -\w*[ux]/, 'set knows only -e and -o pipefail, and fails')]),
        missingCommands('source \\. exec eval'),
        ...FROM_OTHER_SHELLS,
        quirk(
          /^test (?!-[fdesL] )\S+ \S/,
          'the built-in test knows only -f, -d, -e, -s and -L, and fails',
        ),
        quirk(
          /^cp (?:.* )?-[a-zA-Z]*[afpnuv]|^rm (?:.* )?-[a-z]*[vi]|^mkdir (?:.* )?-[a-z]*[mv]|^mv (?:.* )?-[fnivtT]|^cat -n|^which -a|^touch (?:.* )?-d/,
          'the built-in % lacks this option, and fails',
        ),
        ...(versions.before('0.44.0')
          ? [quirk(/^(?:rm|cp|mv|cat|ls) .*\*/, 'there are no globs, so the * is part of a name')]
          : []),
        quirk(/^echo -[ne]+ /, 'the built-in echo prints the option'),
      ],
      textQuirks: [
        ...(isOld ? old.textQuirks : []),
        {
          text: /\$\?/,
          effect: versions.before('0.43.0') ? '$? is a syntax error' : '$? is always empty',
        },
      ],
    };
  },
};
