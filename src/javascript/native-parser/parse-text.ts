// oxc is native code, so a stack overflow in it ends the process, and nothing can catch that.
// No scan of the text can rule one out, as only a parse tells a bracket from one in a string.
import { isDeepStrictEqual } from 'node:util';
// Not on first use, as Yarn's Plug'n'Play cannot require() an ES module that has imports.
import { parseSync, type Span } from 'oxc-parser';
import { jsonParseAst } from 'oxc-parser/src-js/wrap.js';
import { LIMITS } from '../../limits.js';
import { type Refusal, type Request } from './messages.js';
import { SizedCache } from '../../memo.js';
import { type Job, startJob, replyTo } from './jobs.js';

export type Parsed = { tree: unknown; comments: Span[] } | Refusal;

/** The jobs that were started before their trees were asked for, by file. Only the latest few are kept. */
const startedAhead = new SizedCache<string, Job>(2 * LIMITS.parsedAhead);

/** Lets the parser's process start on a text while this thread does other work. */
export function parseAhead(request: Request): void {
  if (request.text.length > LIMITS.parsedInPlace) startedAhead.set(request.file, startJob(request));
}

function jobFor(request: Request): Job {
  const job = startedAhead.take(request.file);
  return job && isDeepStrictEqual(job.request, request) ? job : startJob(request);
}

/** Parses in another process, unless the text is too short to fill the stack whatever it holds. */
export function parseText(request: Request): Parsed {
  const { file, text, options } = request;
  if (text.length <= LIMITS.parsedInPlace) {
    const result = parseSync(file, text, options);
    const [error] = result.errors;
    return error ? { error } : { tree: result.program, comments: result.comments };
  }
  const reply = replyTo(jobFor(request));
  if ('error' in reply) return reply;
  return { tree: jsonParseAst(new TextDecoder().decode(reply.json)), comments: reply.comments };
}
