// A thread between the linting thread and the parser's process. The linting thread is blocked
// while it waits, so it could neither read a reply nor notice that the process has died.
import { fork, type ChildProcess } from 'node:child_process';
import { workerData } from 'node:worker_threads';
import { packageFile } from '../../package.js';
import { notStarted, refusal, TOO_DEEP, type Line, type Reply, type Request } from './messages.js';

const WINDOWS_STACK_OVERFLOW = 0xc00000fd;

const { port, replies }: Line = workerData;

/** Dropped when it ends, so that the next request starts another. */
let parser: ChildProcess | undefined;
let isAwaited = false;

function answer(reply: Reply): void {
  if (!isAwaited) return;
  isAwaited = false;
  port.postMessage(reply);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

function start(): ChildProcess {
  const child = fork(packageFile('dist/parser-process.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const end = (cause: string): void => {
    if (parser !== child) return;
    parser = undefined;
    answer(refusal(cause));
  };
  return child
    .on('message', answer)
    .on('error', (error) => end(notStarted(error)))
    .on('exit', (status, signal) =>
      end(signal || status === WINDOWS_STACK_OVERFLOW ? TOO_DEEP : notStarted(`status ${status}`)),
    );
}

port.on('message', (request: Request) => {
  isAwaited = true;
  try {
    (parser ??= start()).send(request);
  } catch (error) {
    answer(refusal(notStarted(error)));
  }
});
