import { SHELL_ENCLOSURES } from './quoting.js';
import { asOption, fromResult, gap, gapIn, renamed, TAKEN_FOR_TEXT, type Gap } from './running.js';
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

const hasOptions = (versions: Versions): boolean => !!versions.from('8.0.0');
const SET_ON_TAG = 'Set it on the tag before the command, as in `$.cwd = folder`.';

const OPTION_GAPS = [
  asOption('pending', 'cwd', 'cwd'),
  asOption('pending', 'env', 'env'),
  asOption('pending', 'stdinText', 'input'),
  asOption('option', 'reject throws noThrow', 'nothrow', 'true'),
  asOption('option', 'stdin', 'input'),
  asOption('option', 'silent', 'quiet', 'true'),
  asOption('option', 'mirror', 'quiet', 'true'),
];

const gapsOf = (versions: Versions): Gap[] => [
  ...TAKEN_FOR_TEXT,
  ...gapIn(
    versions.before('7.0.0'),
    gap('pending', 'nothrow noThrow throws', 'Wrap the command in nothrow().'),
    gap('pending', 'quiet', 'Write `$.verbose = false`.'),
  ),
  // This setting works in 6.2, and again from 8.
  ...gapIn(
    versions.from('7.0.0')?.isCertain ? versions.before('8.0.0') : undefined,
    gap('setting', 'nothrow', 'Add .nothrow() to each command.'),
  ),
  ...gapIn(
    versions.before('8.1.1'),
    ...(['pending', 'result'] as const).flatMap((on) => [
      fromResult(on, 'text', '%.stdout'),
      fromResult(on, 'json', 'JSON.parse(%.stdout)'),
      fromResult(on, 'lines', "%.stdout.trim().split('\\n')"),
    ]),
  ),
  ...gapIn(versions.before('8.4.0'), fromResult('result', 'ok', '(%.exitCode === 0)')),
  ...(hasOptions(versions) ? OPTION_GAPS : [gap('pending', 'cwd env', SET_ON_TAG)]),
  renamed('pending', 'noThrow', 'nothrow'),
  gap('pending', 'throws', 'Write `nothrow()` to keep it from throwing.'),
  renamed('result', 'code status', 'exitCode'),
  renamed('error', 'code', 'exitCode'),
  fromResult('result', 'failed', '(%.exitCode !== 0)'),
  fromResult('result', 'success', '(%.exitCode === 0)'),
];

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
  running: (versions) => ({
    methods: { 'quiet nothrow verbose timeout stdio run': 'pending', text: 'promised-text' },
    tooEarly: { 'stdout stderr': 'stream', exitCode: 'promise', ok: 'absent' },
    status: ['exitCode', 'ok'],
    noThrow: {
      methods: ['nothrow'],
      option: ['nothrow', true],
      wrapper: versions.from('7.0.0') ? undefined : 'nothrow',
    },
    uncapturedBy: [['stdio', ['inherit', 'ignore']]],
    holeTakes: ['result', 'pending', 'promise', 'promised-text'],
    printsOutput: true,
    stopsAtFailure: 'always',
    syncFailsLater: true,
    changeFolder: '$.cwd = %',
    ignoresStringCall: true,
    insteadOfOptions: hasOptions(versions) ? undefined : SET_ON_TAG,
    gaps: gapsOf(versions),
  }),
};
