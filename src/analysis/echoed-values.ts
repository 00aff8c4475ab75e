import type { Command, Redirect } from '../shell/types.js';
import type { Argument } from './arguments.js';
import type { Hole, Template } from './template.js';
import { outline } from './values/facts.js';

/** An `echo` whose output is data. */
export interface EchoedValues {
  echo: Argument;
  /** What follows the program's name. */
  rest: Argument[];
  destination: 'file' | 'pipe';
  /** The holes whose value may not get there as it is. */
  holes: Hole[];
}

const NOT_A_FILE = /^\/dev\/(?:null|tty|std(?:out|err))$/;

function destinationOf(text: string, command: Command): EchoedValues['destination'] | undefined {
  const isOutput = ({ operator, descriptor = 1 }: Redirect): boolean =>
    descriptor === 1 && operator.includes('>');
  const { operator, target } = command.redirects.findLast(isOutput) ?? {};
  if (!target) return command.isPiped ? 'pipe' : undefined;
  const isFile = operator !== '>&' && !NOT_A_FILE.test(text.slice(target.start, target.end));
  return isFile ? 'file' : undefined;
}

export function echoedValuesOf({ library, script, arguments: all }: Template): EchoedValues[] {
  if (!all.some(({ program }) => program === 'echo')) return [];
  return all.flatMap((echo, index) => {
    if (echo.kind !== 'program' || echo.program !== 'echo') return [];
    const { command } = echo;
    const destination = destinationOf(script.text, command);
    if (!destination) return [];
    const count = command.words.length - command.words.indexOf(echo.word);
    const rest = all.slice(index + 1, index + count);

    const isLostAnyway = destination === 'file' && library.echoIgnoresRedirects?.isCertain;
    const isAtRisk = ({ value }: Hole): boolean =>
      !value.isRaw &&
      !value.needsNoQuotes &&
      (isLostAnyway ||
        !value.isConstant ||
        value.spellings.some((text) => /\\|^-/.test(outline(text))));
    const holes = rest.flatMap((argument) => argument.holes).filter(isAtRisk);
    return holes.length > 0 ? [{ echo, rest, destination, holes }] : [];
  });
}
