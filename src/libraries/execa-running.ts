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

const rejected = (name: string, value: Gap['value'], instead: string): Gap =>
  gap('rejected', name, `Write { ${name}: ${instead} }.`, {
    value,
    remedy: { option: name, value: instead },
  });

const OF_CHILD_PROCESS =
  'on once off emit addListener prependListener prependOnceListener removeListener removeAllListeners listeners rawListeners listenerCount eventNames getMaxListeners setMaxListeners ref unref killed signalCode connected spawn spawnargs spawnfile';

const gapsByVersion = (versions: Versions): Gap[] => [
  ...gapIn(
    versions.before('9.0.0'),
    gap('pending', 'pipe', "Write .pipeStdout($({ stdin: 'pipe' })`...`)."),
    needs(
      'execa 9',
      'pending',
      'iterable readable writable duplex sendMessage getOneMessage getEachMessage',
    ),
    needs(
      'execa 9',
      'result',
      'durationMs ipcOutput isForcefullyTerminated isGracefullyCanceled isMaxBuffer isTerminated pipedFrom stdio',
    ),
    needs(
      'execa 9',
      'export',
      'ExecaError ExecaSyncError getCancelSignal getEachMessage getOneMessage parseCommandString sendMessage',
    ),
    gap('option', 'lines', "Write result.stdout.split('\\n')."),
    asOption('option', 'cancelSignal', 'signal'),
  ),
  ...gapIn(
    versions.from('9.0.0'),
    gap('pending', 'cancel', 'Call .kill(), or pass the option `cancelSignal`.'),
    gap('pending', 'pipeStdout pipeStderr pipeAll', 'Write .pipe`...`.'),
    renamed('result', 'killed', 'isTerminated'),
    asOption('rejected', 'signal', 'cancelSignal'),
    asOption('rejected', 'execPath', 'nodePath'),
    rejected('verbose', true, "'short'"),
    rejected('verbose', false, "'none'"),
    rejected('encoding', null, "'buffer'"),
    rejected('encoding', 'utf-8', "'utf8'"),
  ),
  ...gapIn(
    versions.before('10.0.0'),
    needs('execa 10', 'pending', 'nodeChildProcess readableStream writableStream transformStream'),
  ),
  ...gapIn(
    versions.from('10.0.0'),
    gap('pending', OF_CHILD_PROCESS, 'Write .nodeChildProcess before it.', {
      remedy: { through: 'nodeChildProcess' },
    }),
    gap('export', 'execaCommand execaCommandSync', 'Write execa`${parseCommandString(line)}`.'),
  ),
];

export const execaRunning = (versions: Versions): Running => ({
  methods: {},
  tooEarly: {
    'stdout stderr': 'stream',
    exitCode: versions.from('10.0.0')?.isInUse ? 'absent' : 'stream',
    failed: 'absent',
  },
  losesFailure: versions.before('9.0.0')?.isInUse,
  isNotIterable: versions.before('9.0.0'),
  ignoresStringCall: versions.before('9.0.0')?.isInUse,
  status: ['exitCode', 'failed'],
  noThrow: { option: ['reject', false] },
  trims: ['output', 'text'],
  uncapturedBy: [
    ['stdio', ['inherit', 'ignore']],
    ['stdout', ['inherit', 'ignore']],
    ['stderr', ['inherit', 'ignore']],
    ['buffer', [false]],
  ],
  inputOption: 'input',
  holeTakes: ['result'],
  changeFolder: 'process.chdir(%)',
  gaps: [
    ...TAKEN_FOR_TEXT,
    ...gapsByVersion(versions),
    fromResult('pending', 'text', '%.stdout'),
    fromResult('pending', 'json', 'JSON.parse(%.stdout)'),
    fromResult('pending', 'lines', "%.stdout.split('\\n')"),
    gap('pending', 'quiet', 'Leave it out: nothing is printed by default.', {
      remedy: { drop: true },
    }),
    asOption('pending', 'nothrow noThrow', 'reject', 'false'),
    asOption('pending', 'cwd', 'cwd'),
    asOption('pending', 'env', 'env'),
    asOption('pending', 'timeout', 'timeout'),
    renamed('result', 'status', 'exitCode'),
    renamed('error', 'code', 'exitCode'),
    gap('result', 'code', 'Write `exitCode`: `code` only names an error of the system.', {
      remedy: { rename: 'exitCode' },
      holdsErrorName: true,
    }),
    fromResult('result', 'ok success', '(%.exitCode === 0)'),
    fromResult('result', 'text', '%.stdout'),
    fromResult('result', 'json', 'JSON.parse(%.stdout)'),
    asOption('option', 'nothrow noThrow throws', 'reject', 'false'),
    asOption('option', 'environment', 'env'),
    gap('option', 'quiet silent mirror', 'Leave it out: nothing is printed by default.', {
      remedy: { drop: true },
      isNeedless: true,
    }),
    gap(
      'setting',
      'cwd env shell verbose nothrow quiet',
      'Bind it as an option: const run = $({ ... }).',
    ),
  ],
});
