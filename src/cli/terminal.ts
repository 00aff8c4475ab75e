import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { styleText } from 'node:util';
import { causeOf } from './failure.js';

/** Control codes, line separators and marks that reorder text. A tab is harmless. */
const ACTIVE_CHARACTER = /[^\P{Cc}\t]|[\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
/** A CI runner obeys these anywhere in a line. */
const INLINE_COMMAND = /#(?=#(?:vso|teamcity)?\[)/g;

const codeOf = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text as one line that neither a terminal nor a CI runner acts on. */
export const defused = (text: string): string =>
  text
    .replace(ACTIVE_CHARACTER, codeOf)
    .replace(INLINE_COMMAND, codeOf)
    .replace(/^(\s*):(?=:)/, `$1${codeOf(':')}`);

/** The escapes that `defused` writes are JSON's own, so the data stays the same. */
export const toJson = (data: unknown): string =>
  `${JSON.stringify(data, null, 2).split('\n').map(defused).join('\n')}\n`;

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

export function writeReport(report: string, file: string | undefined): void {
  if (file === undefined) {
    process.stdout.write(report);
    return;
  }
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, report);
  } catch (error) {
    throw new Error(`${file} could not be written: ${causeOf(error)}`, { cause: error });
  }
}
