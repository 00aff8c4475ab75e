import { ANY_TEXT } from './quoting.js';
import type { LibraryDefinition } from './types.js';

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
