import { asOption, fromResult, gap, renamed, TAKEN_FOR_TEXT, type Running } from './running.js';

export const execaRunning = (): Running => ({
  methods: {},
  tooEarly: { 'stdout stderr': 'stream', 'exitCode failed': 'stream' },
  status: ['exitCode', 'failed'],
  noThrow: { option: ['reject', false] },
  trims: ['output', 'text'],
  uncapturedBy: [
    ['stdio', ['inherit', 'ignore']],
    ['stdout', ['inherit', 'ignore']],
    ['stderr', ['inherit', 'ignore']],
  ],
  holeTakes: ['result'],
  changeFolder: 'process.chdir(%)',
  gaps: [
    ...TAKEN_FOR_TEXT,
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
      isIdle: true,
    }),
    gap(
      'setting',
      'cwd env shell verbose nothrow quiet',
      'Bind it as an option: const run = $({ ... }).',
    ),
  ],
});
