import type { MessagePort } from 'node:worker_threads';
import type { OxcError, ParserOptions, Span } from 'oxc-parser';

export interface Request {
  file: string;
  text: string;
  options: ParserOptions;
}

/** The first syntax error, or why the parser did not get that far. */
export interface Refusal {
  error: Pick<OxcError, 'message' | 'labels'>;
}

/** The tree is JSON in UTF-8, which crosses a pipe faster than a string does. */
export type Reply = { json: Uint8Array; comments: Span[] } | Refusal;

/** How the linting thread and the relay reach each other. `replies` counts those sent. */
export interface Line {
  port: MessagePort;
  replies: Int32Array;
}

export const TOO_DEEP = 'the code nests too deeply';

export const notStarted = (cause: unknown): string =>
  `the parser's process could not be started (${String(cause)})`;

export const refusal = (message: string): Refusal => ({ error: { message, labels: [] } });
