import { SHELL_ENCLOSURES } from './quoting.js';
import { zxRunning } from './zx-running.js';
import type { Behaviour, LibraryDefinition } from './types.js';
import type { Versions } from './versions.js';

function quotingOf(
  versions: Versions,
): Pick<Behaviour, 'plainValue' | 'splice' | 'passesEmptyValues'> {
  const plainValue = versions.from('7.1.0') ? /^[\w./=@:-]+$/ : /^[\w./-]+$/;
  const passesEmptyValues = versions.from('8.4.0');
  return {
    plainValue,
    passesEmptyValues,
    splice: (value) =>
      plainValue.test(value) || (value === '' && !passesEmptyValues)
        ? value
        : `$'${value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`,
  };
}

export const zx: LibraryDefinition = {
  displayName: 'zx',
  packages: ['zx', '@webpod/zx'],
  exports: { $: 'tag', quote: 'quote' },
  tagMembers: { sync: 'tag', quote: 'quote' },
  processMembers: { pipe: 'tag' },
  passedOnBy: ['zx-extra'],
  telltales: ['$.verbose', '$.quiet', '$.prefix', '$.preferLocal'],
  globals: ['argv', 'cd', 'chalk', 'echo', 'question', 'spinner', 'within', 'YAML'],
  overrides: ['shell', 'quote'],
  defaultShell: /(?:^|\/)bash$/,
  overridingCalls: ['usePowerShell', 'usePwsh'],
  tagTypes: ['Shell', 'ShellSync'],
  newest: '8.8.5',
  newestKnown: '8.8.5',
  milestones: ['8.8.5'],
  behaviour: (versions) => ({
    syntax: 'shell',
    invalidEscapeEffect: 'zx throws instead of running the command',
    lacks: new Set(),
    // Line breaks in a value become \n, so it cannot leave a comment.
    unsafeEnclosures: new Set(SHELL_ENCLOSURES),
    endsAtLineBreak: versions.all,
    ...quotingOf(versions),
    nullish: 'printed',
    convertsObjects: true,
    breaksQuotedValues: versions.all,
    quotedValueHarm:
      "adds its own $'...' inside your quotes, so a value with a space arrives altered and $(...) in it can run",
    prefersBareValues: true,
  }),
  running: zxRunning,
};
