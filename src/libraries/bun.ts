import { ANY_TEXT, escapeForSingleQuotes, escapeWithin } from './quoting.js';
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
  telltale: /^#!.*\bbun\b|\bBun\.\w|['"]@opencode-ai\/plugin['"]/,
  newest: '1.5.0',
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
