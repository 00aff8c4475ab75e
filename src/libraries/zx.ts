import { noSync, writtenAs } from './false-tags.js';
import { SHELL_ENCLOSURES } from './quoting.js';
import { givenByOption, type Streams } from './streams.js';
import { zxRunning } from './zx-running.js';
import type { Behaviour, LibraryDefinition } from './types.js';
import { ifKnownBefore, type Versions } from './versions.js';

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

function streamsOf(versions: Versions): Streams {
  // Until then, a command had the script's own stdin.
  const piped = versions.from('8.2.0');
  return {
    lacks: { screen: versions.all, keyboard: piped, answer: piped, input: piped },
    changedBy: ['stdio', 'input', 'stdin', 'spawn', 'spawnSync'],
    ...(versions.from('8.0.1')
      ? givenByOption("stdio: 'inherit'", 'input')
      : {
          toGiveTerminal: "Add .stdio('inherit', 'inherit', 'inherit')",
          toGiveInput: 'Write to the stdin of the command',
        }),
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
  restoringCalls: ['useBash'],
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
    prefersBareValues: true,
    falseTags: [
      noSync(ifKnownBefore(versions, '8.0.0')),
      writtenAs('nothrow noThrow', versions.all, '%.nothrow()'),
      writtenAs('quiet', versions.all, '%.quiet()'),
      {
        names: 'verbose cwd env shell prefix postfix timeout preferLocal stdio detached',
        lackedBy: versions.all,
        advice: 'It is a setting: assign to it, and then write $`...`',
      },
    ],
    streams: () => streamsOf(versions),
  }),
  running: zxRunning,
};
