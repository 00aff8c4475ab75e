import { fromResult, gap, renamed, TAKEN_FOR_TEXT, USE_METHODS, type Running } from './running.js';
import type { Versions } from './versions.js';

export const bunRunning = (versions: Versions): Running => ({
  lazyUntil: 'run',
  methods: {
    'quiet nothrow throws cwd env': 'pending',
    run: 'promise',
    text: 'promised-text',
    lines: 'iterator',
  },
  resultMethods: { text: 'text' },
  tooEarly: { 'exitCode stdout stderr': 'absent' },
  status: ['exitCode'],
  noThrow: { methods: ['nothrow', 'throws'] },
  outputObject: {
    subject: versions.all.subject,
    kind: 'Buffer',
    lacks:
      /^(?:trim\w*|split|(?:starts|ends)With|replace(?:All)?|match(?:All)?|search|to(?:Lower|Upper)Case|substr(?:ing)?|charAt|pad(?:Start|End))$/,
  },
  changeFolder: 'process.chdir(%)',
  replacesEnv: true,
  passesArgv: true,
  insteadOfOptions: USE_METHODS,
  gaps: [
    ...TAKEN_FOR_TEXT,
    renamed('pending', 'noThrow', 'nothrow'),
    gap('pending', 'timeout kill', 'Start the command with `timeout`, or use Bun.spawn().'),
    gap('pending', 'pipe', 'Write a | in the command.'),
    gap('pending', 'stdinText', 'Write < ${Buffer.from(text)} in the command.'),
    renamed('result', 'code status', 'exitCode'),
    renamed('error', 'code', 'exitCode'),
    fromResult('result', 'ok success', '(%.exitCode === 0)'),
    fromResult('result', 'failed', '(%.exitCode !== 0)'),
    fromResult('result', 'lines', "%.text().trim().split('\\n')"),
    gap(
      'setting',
      'cwd env nothrow throws',
      'Call it instead, as in $.cwd(folder) or $.nothrow().',
    ),
    gap('setting', 'quiet verbose', 'Add .quiet() to each command.', { isNeedless: true }),
  ],
});
