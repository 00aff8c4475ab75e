// A process that does nothing but parse, so that nothing else is lost if the parser crashes.
import { parse } from 'oxc-parser/src-js/bindings';
import { LIMITS } from '../../limits.js';
import type { Reply, Request } from './messages.js';

const WATCH_MILLISECONDS = 20;

/** `process.exit` would wait for the parser's thread. */
const quit = (): boolean => process.kill(process.pid, 'SIGKILL');

async function replyTo({ file, text, options }: Request): Promise<Reply> {
  // Some nestings need memory by the square of their depth, which could exhaust the machine.
  const room = LIMITS.parserBytes * Math.ceil(text.length / LIMITS.fileBytes);
  const watch = setInterval(() => process.memoryUsage.rss() > room && quit(), WATCH_MILLISECONDS);
  const result = await parse(file, text, options);
  clearInterval(watch);
  const {
    program,
    comments,
    errors: [error],
  } = result;
  return error ? { error } : { json: Buffer.from(program), comments };
}

process.on('message', async (request: Request) => process.send?.(await replyTo(request)));
process.on('disconnect', quit);
