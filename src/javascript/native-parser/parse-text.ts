// oxc is native code, so a stack overflow in it ends the process, and nothing can catch that.
// No scan of the text can rule one out, as only a parse tells a bracket from one in a string.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
// Not on first use, as Yarn's Plug'n'Play cannot require() an ES module that has imports.
import { parseSync, type Span } from 'oxc-parser';
import { jsonParseAst } from 'oxc-parser/src-js/wrap.js';
import { LIMITS } from '../../limits.js';
import { packageFile } from '../../package.js';
import {
  notStarted,
  refusal,
  type Line,
  type Refusal,
  type Reply,
  type Request,
} from './messages.js';

export type Parsed = { tree: unknown; comments: Span[] } | Refusal;

/** Started on first use, and dropped if it fails to answer. */
let relay: (Line & { thread: Worker }) | undefined;

function startRelay(): Line & { thread: Worker } {
  const { port1, port2 } = new MessageChannel();
  const replies = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const thread = new Worker(packageFile('dist/parser-relay.js'), {
    execArgv: [],
    workerData: { port: port2, replies } satisfies Line,
    transferList: [port2],
  });
  // A relay that fails is noticed by its silence.
  thread.on('error', () => undefined).unref();
  return { port: port1, replies, thread };
}

function askProcess(request: Request): Reply {
  try {
    relay ??= startRelay();
  } catch (error) {
    return refusal(notStarted(error));
  }
  const { port, replies, thread } = relay;
  const before = Atomics.load(replies, 0);
  port.postMessage(request);
  Atomics.wait(replies, 0, before, LIMITS.parserSeconds * 1000);
  const reply: Reply | undefined = receiveMessageOnPort(port)?.message;
  if (reply) return reply;
  void thread.terminate();
  relay = undefined;
  return refusal(`the parser gave no answer in ${LIMITS.parserSeconds} seconds`);
}

/** Parses in another process, unless the text is too short to fill the stack whatever it holds. */
export function parseText(request: Request): Parsed {
  const { file, text, options } = request;
  if (text.length <= LIMITS.parsedInPlace) {
    const result = parseSync(file, text, options);
    const [error] = result.errors;
    return error ? { error } : { tree: result.program, comments: result.comments };
  }
  const reply = askProcess(request);
  if ('error' in reply) return reply;
  return { tree: jsonParseAst(new TextDecoder().decode(reply.json)), comments: reply.comments };
}
