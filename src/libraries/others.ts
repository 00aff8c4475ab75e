import { escapeForSingleQuotes, escapeWithin, SHELL_ENCLOSURES } from './quoting.js';
import type { Construct, LibraryDefinition } from './types.js';

const ZX_PLAIN = /^[\w\-./=@:]+$/;
const DAX_PLAIN = /^[A-Za-z\d]+$/;
const ANY_TEXT = /^/;

/** Missing from the small shells of both Bun and dax. */
const BEYOND_SMALL_SHELLS: readonly Construct[] = [
  'here-documents',
  'here-strings',
  'process substitution',
  'arithmetic',
  '${...} expansion',
  "$'...' quotes",
  'loops',
  'case statements',
  'functions',
  '{ ...; } groups',
  'background jobs',
  '|& pipes',
  'second redirection on one command',
];

export const zx: LibraryDefinition = {
  displayName: 'zx',
  packages: ['zx', '@webpod/zx'],
  exports: { $: 'tag', quote: 'quote' },
  tagMembers: { sync: 'tag', quote: 'quote' },
  processMembers: { pipe: 'tag' },
  telltale: /\$\.(?:verbose|quiet|prefix|preferLocal) *=(?!=)/,
  overrides: ['shell', 'quote'],
  defaultShell: /(?:^|\/)bash$/,
  overridingCalls: ['usePowerShell', 'usePwsh'],
  milestones: ['8.8.5'],
  behaviour: (versions) => ({
    syntax: 'shell',
    invalidEscapeEffect: 'zx throws instead of running the command',
    lacks: new Set(),
    // Line breaks in a value become \n, so it cannot leave a comment.
    unsafeEnclosures: new Set(SHELL_ENCLOSURES),
    endsAtLineBreak: versions.all,
    plainValue: ZX_PLAIN,
    splice: (value) =>
      ZX_PLAIN.test(value)
        ? value
        : `$'${value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`,
    nullish: 'printed',
    convertsObjects: true,
    breaksQuotedValues: versions.all,
    quotedValueHarm:
      "adds its own $'...' inside your quotes, so a value with a space arrives altered and $(...) in it can run",
    prefersBareValues: true,
  }),
};

export const execa: LibraryDefinition = {
  displayName: 'execa',
  packages: ['execa'],
  exports: { $: 'tag', execa: 'tag', execaSync: 'tag', execaNode: 'tag' },
  tagMembers: { sync: 'tag', s: 'tag' },
  processMembers: { pipe: 'tag' },
  overrides: ['shell'],
  milestones: ['9.6.0'],
  behaviour: (versions) => ({
    syntax: 'words',
    invalidEscapeEffect: 'execa throws instead of running the command',
    lacks: new Set(['operators', 'variables', 'command substitution', 'quotes']),
    unsafeEnclosures: new Set(),
    plainValue: ANY_TEXT,
    splice: (value) => value,
    nullish: 'throws',
    rejectsBooleans: true,
    convertsObjects: true,
    breaksQuotedValues: versions.all,
    quotedValueHarm: 'runs no shell, so the program receives the quotes as part of the argument',
  }),
};

export const dax: LibraryDefinition = {
  displayName: 'dax',
  packages: ['dax', 'dax-sh', '@david/dax'],
  exports: { $: 'tag', default: 'tag', build$: 'tag-factory' },
  tagMembers: { raw: 'raw-tag', rawArg: 'raw', escapeArg: 'quote', build$: 'tag-factory' },
  telltale:
    /\$\.(?:raw`|(?:path|log[A-Z]\w+|request|withRetries|commandExists)\()|\.(?:stdinText|noThrow|printCommand)\(/,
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
      nullish: 'throws',
      convertsObjects: true,
      breaksQuotedValues: versions.all,
      quotedValueHarm:
        'adds its own quotes inside yours, so any value beyond letters and digits arrives altered',
      prefersBareValues: true,
    };
  },
};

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
  milestones: ['1.5.0'],
  behaviour: (versions) => ({
    syntax: 'shell',
    endsAtLineBreak: versions.all,
    readsRawText: true,
    lacks: new Set([...BEYOND_SMALL_SHELLS, '! negation']),
    unsafeEnclosures: new Set(),
    plainValue: ANY_TEXT,
    splice: (value, quoting) => escapeWithin(quoting, value) ?? `'${escapeForSingleQuotes(value)}'`,
    nullish: 'printed',
    convertsObjects: true,
    quotesAnyObject: true,
    hasRawObjects: true,
    hasRawItems: true,
  }),
};
