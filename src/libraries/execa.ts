import { execaRunning } from './execa-running.js';
import { writtenAs, type FalseTag } from './false-tags.js';
import { ANY_TEXT } from './quoting.js';
import { givenByOption, type Streams } from './streams.js';
import type { LibraryDefinition } from './types.js';
import { ifKnownBefore, type Versions } from './versions.js';

function streamsOf({ all }: Versions, tag: string | undefined): Streams {
  // Only `$` hands on the script's stdin. A question is lost in the captured output either way.
  const piped = tag?.startsWith('execa') ? all : undefined;
  return {
    lacks: { screen: all, answer: all, keyboard: piped, input: piped },
    changedBy: ['stdio', 'stdin', 'stdout', 'input', 'inputFile', 'verbose', 'pipeStdout'],
    ...givenByOption("stdio: 'inherit'", 'input'),
  };
}

function falseTagsOf(versions: Versions): FalseTag[] {
  const old = ifKnownBefore(versions, '9.0.0');
  return [
    { names: 'execa', lackedBy: old, advice: "Use its `$`, or call execa('git', ['status'])" },
    {
      names: 'execaSync',
      lackedBy: old,
      advice: "Use $.sync, or call execaSync('git', ['status'])",
    },
    { names: 'execaNode', lackedBy: old, advice: "Call execaNode('script.js', ['argument'])" },
    writtenAs('s', old, '.sync%'),
    writtenAs('nothrow noThrow', versions.all, '({ reject: false })%'),
    writtenAs('quiet', versions.all, '%'),
    { names: 'raw', lackedBy: versions.all, advice: 'Pass an array of arguments as a value' },
  ];
}

/** Another shell is one that the code names, and that brings the programs of Unix. */
const SHELL_ON_WINDOWS = { sh: 'cmd', other: undefined } as const;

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
    keepsInvalidEscapes: ifKnownBefore(versions, '9.0.0'),
    splitsOnlyAtSpaces: usesShell ? undefined : ifKnownBefore(versions, '9.0.0'),
    falseTags: falseTagsOf(versions),
    streams: (tag) => streamsOf(versions, tag),
    onWindows: usesShell ? SHELL_ON_WINDOWS[usesShell] : 'itself',
    ...(usesShell
      ? { syntax: 'shell', lacks: new Set(), quotesNothing: true, runsPlainSh: usesShell === 'sh' }
      : {
          syntax: 'words',
          lacks: new Set(['operators', 'variables', 'command substitution', 'quotes']),
          breaksQuotedValues: versions.all,
        }),
  }),
  running: execaRunning,
};
