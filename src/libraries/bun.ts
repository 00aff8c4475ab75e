import { bunShell } from './bun-shell.js';
import { noSync, writtenAs } from './false-tags.js';
import { ANY_TEXT, escapeForSingleQuotes, escapeWithin } from './quoting.js';
import { bunRunning } from './bun-running.js';
import { BEYOND_SMALL_SHELLS } from './shell-syntax.js';
import type { LibraryDefinition } from './types.js';

const BUILT_INS = 'basename dirname echo false ls mkdir mv pwd rm seq touch true which yes'.split(
  ' ',
);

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
  isRuntime: true,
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
    passesEmptyValues: versions.from('1.3.11'),
    nullish: 'printed',
    convertsObjects: true,
    quotesAnyObject: true,
    hasRawObjects: true,
    hasRawItems: true,
    falseTags: [
      noSync(versions.all),
      writtenAs('nothrow noThrow', versions.all, '%.nothrow()'),
      writtenAs('quiet', versions.all, '%.quiet()'),
      { names: 'raw', lackedBy: versions.all, advice: 'Pass the text as ${{ raw: text }}' },
    ],
    streams: () => ({
      lacks: { screen: versions.all },
      changedBy: [],
      toGiveTerminal: "Use Bun.spawn([...], { stdio: ['inherit', 'inherit', 'inherit'] })",
      toGiveInput: 'Write < ${Buffer.from(text)} in the command',
    }),
    ownPrograms: (platform) => (platform === 'win32' ? [...BUILT_INS, 'cat', 'cp'] : BUILT_INS),
    onWindows: 'itself',
  }),
  running: bunRunning,
  shellMilestones: ['1.1.0', '1.1.4', '1.1.9', '1.3.11', '1.5.0'],
  ownShell: bunShell,
};
