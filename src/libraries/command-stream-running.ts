import {
  asOption,
  fromResult,
  gap,
  gapIn,
  needs,
  renamed,
  TAKEN_FOR_TEXT,
  type Running,
} from './running.js';
import type { Versions } from './versions.js';

const NEVER_THROWS = 'Leave it out: a failing command does not throw here, unless errexit is on.';

const TIME_LIMIT = 'Start the command with the `timeout` program, as in timeout 60 npm test.';

export function commandStreamRunning(versions: Versions): Running {
  const streams = versions.from('1.0.0');
  const hasProcessOptions = !!versions.from('2.5.0')?.isInUse;
  const redirections = ['stdout', 'stderr'].map((name) => [name, ['inherit', 'ignore']] as const);
  return {
    lazyUntil: 'start',
    methods: {
      'quiet pipe on once off': 'pending',
      'start run async': 'promise',
      sync: 'result',
      stream: 'iterator',
    },
    resultMethods: { text: 'promised-text' },
    tooEarly: { 'code exitCode': 'absent', 'stdout stderr': 'stream' },
    status: ['code', 'exitCode'],
    resolvesOnFailure: true,
    outputObject: streams?.isInUse
      ? {
          subject: streams.subject,
          kind: 'stream',
          lacks:
            /^(?:charAt|charCodeAt|pad(?:Start|End)|substr|repeat|localeCompare|normalize|\d+)$/,
        }
      : undefined,
    uncapturedBy: [['capture', [false]], ...(hasProcessOptions ? redirections : [])],
    endsWithExitChunk: versions.from('0.12.0'),
    cdMovesProcess: versions.before('0.20.1'),
    chainIgnoresFolder: versions.before('0.20.1'),
    changeFolder: 'process.chdir(%)',
    replacesEnv: true,
    inputOption: 'stdin',
    dropsBoundOptions: true,
    pipesOnlyToCommands: true,
    isNotIterable: versions.before('0.9.1'),
    gaps: [
      ...TAKEN_FOR_TEXT,
      fromResult('pending', 'text', '%.stdout.toString()'),
      fromResult('pending', 'json', 'JSON.parse(%.stdout)'),
      fromResult('pending', 'lines', "%.stdout.trim().split('\\n')"),
      gap('pending', 'nothrow noThrow throws', NEVER_THROWS, { remedy: { drop: true } }),
      fromResult('pending', 'raw', '%.stdout.toString()'),
      asOption('pending', 'cwd', 'cwd'),
      asOption('pending', 'env', 'env'),
      hasProcessOptions
        ? asOption('pending', 'timeout', 'timeout')
        : gap('pending', 'timeout', TIME_LIMIT),
      ...gapIn(versions.before('0.10.0'), asOption('pending', 'quiet', 'mirror', 'false')),
      ...gapIn(
        versions.before('0.24.0'),
        gap('pending', 'pid', 'Read `child.pid` once it has started.'),
      ),
      ...gapIn(versions.before('0.14.0'), renamed('result', 'exitCode', 'code')),
      ...gapIn(versions.before('0.21.6'), renamed('error', 'exitCode', 'code')),
      renamed('result', 'status', 'code'),
      fromResult('result', 'ok success', '(%.code === 0)'),
      fromResult('result', 'failed', '(%.code !== 0)'),
      fromResult('result', 'json', 'JSON.parse(%.stdout)'),
      fromResult('result', 'lines', "%.stdout.trim().split('\\n')"),
      asOption('option', 'quiet silent', 'mirror', 'false'),
      asOption('option', 'input', 'stdin'),
      gap('option', 'nothrow noThrow reject throws', NEVER_THROWS, {
        remedy: { drop: true },
        isNeedless: true,
      }),
      gap('option', 'verbose shell encoding', 'Leave it out.', {
        remedy: { drop: true },
        isNeedless: true,
      }),
      gap('option', 'stdio', 'Use the options `mirror`, `capture` and `stdin`.', {
        isNeedless: true,
      }),
      ...gapIn(
        versions.before('2.5.0'),
        gap('option', 'timeout', TIME_LIMIT),
        needs('command-stream 2.5', 'option', 'detached'),
        needs('command-stream 2.5', 'pending', 'spawnDetached'),
        gap('option', 'stdout stderr', 'Use the options `mirror` and `capture`.', {
          isNeedless: true,
        }),
      ),
      gap('setting', 'cwd env', 'Bind it as an option: const run = $({ ... }).'),
      gap('setting', 'quiet', 'Bind an option: const run = $({ mirror: false }).'),
      gap('setting', 'shell prefix', 'Start the shell yourself, as in bash -c ${script}.'),
      gap('setting', 'verbose', 'Call shell.verbose(true), or bind the option `mirror`.', {
        isNeedless: true,
      }),
    ],
  };
}
