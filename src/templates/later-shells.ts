// Signs that some later shell reads an argument, so that quotes inside it are of use.
import { COMMAND_OPTION } from '../programs/hints.js';
import { HOLE } from '../shell/types.js';
import type { Argument } from './template.js';

/** As in `host:path`, which scp and rsync hand to the remote shell. */
export const REMOTE_PATH = /^[^/\s=]+:(?!\/\/)/;

export const isPassedOn = ({ command }: Argument): boolean =>
  command.isPiped || command.isSubstituted || command.redirects.length > 0;

export const followsCommandOption = ({ option, previous }: Argument): boolean =>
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
