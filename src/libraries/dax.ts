import { BEYOND_SMALL_SHELLS, type Construct } from './shell-syntax.js';
import type { LibraryDefinition } from './types.js';

const DAX_PLAIN = /^[A-Za-z\d]+$/;

export const dax: LibraryDefinition = {
  displayName: 'dax',
  packages: ['dax', 'dax-sh', '@david/dax'],
  exports: { $: 'tag', default: 'tag', build$: 'tag-factory' },
  tagMembers: { raw: 'raw-tag', rawArg: 'raw', escapeArg: 'quote', build$: 'tag-factory' },
  telltale:
    /\$\.(?:raw`|(?:path|log[A-Z]\w+|request|withRetries|commandExists)\()|\.(?:stdinText|noThrow|printCommand)\(|\bDeno\./,
  tagTypes: ['$Type'],
  newest: '0.44.1',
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
