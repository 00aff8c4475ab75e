// Signs that some later shell reads an argument, so that quotes inside it are of use.
import { COMMAND_OPTION } from '../programs/name-patterns.js';
import type { Argument } from './template.js';

/** As in `host:path`, which scp and rsync hand to the remote shell. */
export const REMOTE_PATH = /^[^/\s=]+:(?!\/\/)/;

/** What the command prints goes to something else than the terminal. */
export const isPassedOn = ({ command }: Argument): boolean =>
  command.isPiped ||
  command.isSubstituted ||
  command.redirects.some(
    ({ operator, descriptor = 1 }) => descriptor === 1 && operator.includes('>'),
  );

export const followsCommandOption = ({ option, previous }: Argument): boolean =>
  COMMAND_OPTION.test(option ?? previous?.text ?? '');
