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
/** The process works on the first only, so a crash is blamed on the right one. */
const requests: Request[] = [];

function answer(reply: Reply): void {
  if (!requests.shift()) return;
  port.postMessage(reply);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
  sendFirst();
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

function sendFirst(): void {
  const [request] = requests;
  try {
    if (request) (parser ??= start()).send(request);
  } catch (error) {
    answer(refusal(notStarted(error)));
  }
}

port.on('message', (request: Request) => {
  if (requests.push(request) === 1) sendFirst();
});
