import {
  fromResult,
  gap,
  gapIn,
  needs,
  renamed,
  TAKEN_FOR_TEXT,
  USE_METHODS,
  type Running,
} from './running.js';
import type { Versions } from './versions.js';

export const daxRunning = (versions: Versions): Running => ({
  lazyUntil: 'spawn',
  methods: {
    'quiet noThrow cwd env timeout stdin stdinText stdout stderr printCommand captureCombined exportEnv clearEnv pipefail signal':
      'pending',
    spawn: 'promise',
    text: 'promised-text',
  },
  tooEarly: { exitCode: 'absent', 'code stdout stderr': 'method' },
  status: ['code'],
  noThrow: { methods: ['noThrow'] },
  trims: ['promised-text'],
  capturesAfter: ['quiet', 'stdout', 'stderr', 'captureCombined'],
  holeTakes: versions.before('0.45.0')?.isInUse ? ['result'] : ['result', 'pending'],
  stopsAtFailure: 'in-several-lines',
  expandsOwnAssignment: true,
  exportsState: 'exportEnv',
  changeFolder: 'process.chdir(%)',
  pipesOnlyToCommands: true,
  insteadOfOptions: USE_METHODS,
  gaps: [
    ...TAKEN_FOR_TEXT,
    renamed('pending', 'nothrow', 'noThrow'),
    gap('pending', 'throws', 'Write `noThrow()` to keep it from throwing.'),
    gap('pending', 'catch finally', 'Await the command inside `try`.'),
    gap('pending', 'kill', 'Call it on what `spawn()` returns.'),
    renamed('result', 'exitCode status', 'code'),
    fromResult('result', 'ok success', '(%.code === 0)'),
    fromResult('result', 'failed', '(%.code !== 0)'),
    gap('result', 'text json lines', 'Call it on the command, before the `await`.'),
    ...gapIn(
      versions.before('0.45.0'),
      needs(
        'dax 0.50',
        'pending',
        'beforeCommand beforeCommandSync errorTail failglob globstar linesIter nullglob pipefail processTracker questionGlob tailDisplay',
      ),
      needs('dax 0.50', 'export', 'ProcessTracker SelectionItem'),
    ),
    gap('error', 'code', 'Add .noThrow() to the command, and read `code` of its result.'),
    gap('setting', 'cwd env nothrow quiet', 'Call the method of that name on each command.'),
  ],
});
