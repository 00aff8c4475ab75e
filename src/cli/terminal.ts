import { styleText } from 'node:util';
import { defused } from './safe-text.js';

export type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

export function painter(isAllowed: boolean): Paint {
  const { NO_COLOR, TERM } = process.env;
  const hasColor = isAllowed && process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb';
  return (style, text) => (hasColor ? styleText(style, text, { validateStream: false }) : text);
}

export function warn(message: string): void {
  process.stderr.write(`command-stream-lint: ${defused(message)}\n`);
}

/** Rewrites one line on a terminal; the empty text clears it. */
export function showProgress(text: string): void {
  const { stderr, env } = process;
  if (stderr.isTTY && env.TERM !== 'dumb') stderr.write(`\r${text.padEnd(32)}\r`);
}
