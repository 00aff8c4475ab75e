import { ANY_TEXT } from './quoting.js';
import { execaRunning } from './execa-running.js';
import type { LibraryDefinition } from './types.js';

export const execa: LibraryDefinition = {
  displayName: 'execa',
  packages: ['execa'],
  exports: { $: 'tag', execa: 'tag', execaSync: 'tag', execaNode: 'tag' },
  tagMembers: { sync: 'tag', s: 'tag' },
  processMembers: { pipe: 'tag' },
  overrides: ['shell'],
  enablesShell: /^true$|(?:^|\/)(?:ba|da|z)?sh$/,
  tagTypes: ['ExecaMethod', 'ExecaSyncMethod', 'ExecaScriptMethod', 'ExecaScript', 'Execa$'],
  // Release 10 needs Node 22, so on Node 20 use-m takes this.
  newest: '9.6.1',
  newestKnown: '10.2.1',
  milestones: ['9.6.0'],
  behaviour: (versions, { usesShell }) => ({
    invalidEscapeEffect: 'execa throws instead of running the command',
    unsafeEnclosures: new Set(),
    plainValue: ANY_TEXT,
    splice: (value) => value,
    passesEmptyValues: versions.all,
    nullish: 'throws',
    rejectsBooleans: true,
    convertsObjects: true,
    ...(usesShell
      ? { syntax: 'shell', lacks: new Set(), quotesNothing: true, runsPlainSh: usesShell === 'sh' }
      : {
          syntax: 'words',
          lacks: new Set(['operators', 'variables', 'command substitution', 'quotes']),
          breaksQuotedValues: versions.all,
          quotedValueHarm:
            'runs no shell, so the program receives the quotes as part of the argument',
        }),
  }),
  running: execaRunning,
};
