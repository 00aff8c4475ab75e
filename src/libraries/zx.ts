import { SHELL_ENCLOSURES } from './quoting.js';
import type { LibraryDefinition } from './types.js';

const ZX_PLAIN = /^[\w\-./=@:]+$/;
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
  tagTypes: ['Shell', 'ShellSync'],
  newest: '8.8.5',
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
