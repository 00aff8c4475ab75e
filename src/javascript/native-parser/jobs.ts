// The linting thread's end of the line to the parser's process.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { LIMITS } from '../../limits.js';
import { packageFile } from '../../package.js';
import { notStarted, refusal, type Line, type Reply, type Request } from './messages.js';

export interface Job {
  request: Request;
  /** Absent until it has come. */
  reply?: Reply;
}

interface Relay extends Line {
  thread: Worker;
  /** In the order in which they will be answered. */
  waiting: Job[];
}

/** Started on first use, and dropped if it fails to answer. */
let relay: Relay | undefined;

function startRelay(): Relay {
  const { port1, port2 } = new MessageChannel();
  const replies = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const thread = new Worker(packageFile('dist/parser-relay.js'), {
    execArgv: [],
    // It only hands replies on, and so lets go of each one sooner.
    resourceLimits: { maxYoungGenerationSizeMb: 1 },
    workerData: { port: port2, replies } satisfies Line,
    transferList: [port2],
  });
  // A relay that fails is noticed by its silence.
  thread.on('error', () => undefined).unref();
  return { port: port1, replies, thread, waiting: [] };
}

function send(job: Job): void {
  try {
    relay ??= startRelay();
    relay.port.postMessage(job.request);
    relay.waiting.push(job);
  } catch (error) {
    job.reply = refusal(notStarted(error));
  }
}

export function startJob(request: Request): Job {
  const job = { request };
  send(job);
  return job;
}

/** Blocks until the next reply has come. Undefined if none comes in time. */
function nextReply({ port, replies }: Relay): Reply | undefined {
  for (;;) {
    const before = Atomics.load(replies, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    const outcome = Atomics.wait(replies, 0, before, LIMITS.parserSeconds * 1000);
    if (outcome === 'timed-out') return undefined;
  }
}

function finishFirstJob(current: Relay): void {
  const reply = nextReply(current);
  const first = current.waiting.shift();
  if (first)
    first.reply = reply ?? refusal(`the parser gave no answer in ${LIMITS.parserSeconds} seconds`);
  if (reply) return;

  void current.thread.terminate();
  relay = undefined;
  current.waiting.forEach(send);
}

export function replyTo(job: Job): Reply {
  while (!job.reply) finishFirstJob((relay ??= startRelay()));
  return job.reply;
}
