// Signs that some later shell reads an argument, so that quotes inside it are of use.
import { COMMAND_LINE, COMMAND_OPTION, COMMAND_SETTING, RUNNING_WORD } from '../programs/hints.js';
import { HOLE, type Command, type Script } from '../shell/types.js';
import type { Argument } from './arguments.js';
import type { Hole, Template } from './template.js';

/** As in `host:path`, which scp and rsync hand to the remote shell. */
const REMOTE_PATH = /^[^/\s=]+:(?!\/\/)/;

const isPassedOn = ({ command }: Argument): boolean =>
  command.isPiped || command.isSubstituted || command.redirects.length > 0;

const followsCommandOption = ({ option, previous }: Argument): boolean =>
  COMMAND_OPTION.test(option ?? previous?.text ?? '');

export function mayReachShell(argument: Argument): boolean {
  if (argument.script || argument.mayBeScript) return true;
  if (argument.isFreeText) return false;
  const { program, kind, isText, text } = argument;
  return (
    (kind !== 'program' && program.includes(HOLE)) ||
    (isText === true && isPassedOn(argument)) ||
    followsCommandOption(argument) ||
    REMOTE_PATH.test(text)
  );
}

/** Words further back than this count as a hint, which keeps the search linear. */
const MAX_LOOK_BACK = 100;

/** Nothing shows that a shell reads the argument, but the program or a word before it hints so. */
export function hintsAtShell(argument: Argument): boolean {
  if (argument.isFreeText) return false;
  let before = argument.previous;
  for (let left = MAX_LOOK_BACK; left > 0 && before && !RUNNING_WORD.test(before.text); left--) {
    before = before.previous;
  }
  return before !== undefined || argument.isText === true || argument.isForScript;
}

/** Only the start of a word is looked at, which keeps a word with many holes linear. */
const HEAD_LENGTH = 200;

const INTO_SHELL = /^\s*\|\s*(?:sudo +)?[a-z]*sh\b/;
const SHELL_FILE = /(?:\.(?:\w*sh|env|\w+rc)|profile)["']?$/;

/** The command's output is piped into a shell, or written to a file that a shell reads. */
function goesToShell({ text }: Script, { end, redirects }: Command): boolean {
  return (
    INTO_SHELL.test(text.slice(end, end + HEAD_LENGTH)) ||
    redirects.some(({ target }) => target && SHELL_FILE.test(text.slice(target.start, target.end)))
  );
}

/** The hole is one part of a word that reads like a command line, as in `rsync -e "ssh -i ${key}"`. */
export function isInCommandLine({ script }: Template, { argument, word, run }: Hole): boolean {
  if (!word || !run || argument?.isFreeText) return false;
  if (argument?.isText && !isPassedOn(argument)) return false;
  const head = (start: number, end: number): string =>
    script.text.slice(start, Math.min(end, start + HEAD_LENGTH));
  const quoted = head(run.start + 1, run.end - 1);
  if (quoted.length === 1) return false;
  if (COMMAND_LINE.test(quoted)) return true;
  if (argument?.isText && goesToShell(script, argument.command)) return true;
  if (/^(?:scp|rsync)$/.test(argument?.program ?? '') && REMOTE_PATH.test(quoted)) return true;
  // The word of an assignment is its value alone.
  const start =
    word.role === 'assignment' ? script.text.lastIndexOf(' ', word.start) + 1 : word.start;
  const isNamedSo =
    COMMAND_SETTING.test(head(start, word.end)) || (!!argument && followsCommandOption(argument));
  return isNamedSo && quoted.includes(' ');
}
