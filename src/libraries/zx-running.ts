import {
  asOption,
  fromResult,
  gap,
  gapIn,
  needs,
  renamed,
  TAKEN_FOR_TEXT,
  type Gap,
  type Running,
} from './running.js';
import type { Versions } from './versions.js';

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
    versions.before('8.0.0'),
    gap('setting', 'quiet', 'Write `$.verbose = false`.'),
    gap('setting', 'timeout', 'Add .timeout() to each command.'),
    needs('zx 8', 'setting', 'preferLocal'),
    needs(
      'zx 8',
      'pending',
      'abort blob buffer cmd fullCmd id isNothrow isQuiet isVerbose output pid signal stage verbose',
    ),
    needs('zx 8', 'result', 'blob buffer duration'),
    needs(
      'zx 8',
      'export',
      'VERSION dotenv kill minimist parseArgv ps resolveDefaults syncProcessCwd tempdir tempfile tmpdir tmpfile useBash usePowerShell usePwsh version',
    ),
  ),
  ...gapIn(
    versions.from('8.0.0'),
    gap('export', 'ssh', 'Import it from the package webpod.'),
    asOption('late', 'stdio', 'stdio'),
  ),
  // These are missing in 8.3.2, and present in 8.8.5.
  ...gapIn(
    versions.before('8.3.3'),
    needs('zx 8.8', 'pending', 'ac sync unpipe'),
    needs('zx 8.8', 'result', 'cause stdall'),
    needs('zx 8.8', 'export', 'Fail bus versions'),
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

export const zxRunning = (versions: Versions): Running => ({
  methods: { 'quiet nothrow verbose timeout stdio run': 'pending', text: 'promised-text' },
  resultMethods: { 'text toString': 'text' },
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
  inputOption: hasOptions(versions) ? 'input' : undefined,
  mixesStderr: true,
  pipesPastChain: true,
  replacesEnv: true,
  cdFunction: 'cd',
  stopsAtFailure: 'always',
  syncFailsLater: true,
  changeFolder: '$.cwd = %',
  ignoresStringCall: true,
  insteadOfOptions: hasOptions(versions) ? undefined : SET_ON_TAG,
  gaps: gapsOf(versions),
});
