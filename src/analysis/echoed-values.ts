import type { Command, Redirect } from '../shell/types.js';
import type { Argument } from './arguments.js';
import { isLoneBuiltIn } from './own-parser.js';
import type { Hole, Template } from './template.js';
import { outline } from './values/facts.js';

/** An `echo` whose output is data. */
export interface EchoedValues {
  echo: Argument;
  /** What follows the program's name. */
  rest: Argument[];
  destination: 'file' | 'pipe';
  /** Who prints the redirection instead of obeying it, whatever the text is. */
  ignoredBy?: string;
  /** The first hole whose value may not get there as it is. */
  hole?: Hole;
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

function mayBeAltered({ value }: Hole): boolean {
  if (value.isRaw || value.needsNoQuotes) return false;
  return !value.isConstant || value.spellings.some((text) => /\\|^-/.test(outline(text)));
}

export function echoedValuesOf(template: Template): EchoedValues[] {
  const { library, script, arguments: all } = template;
  if (!all.some(({ program }) => program === 'echo')) return [];
  return all.flatMap((echo, index): EchoedValues[] => {
    if (echo.kind !== 'program' || echo.program !== 'echo') return [];
    const { command } = echo;
    const destination = destinationOf(script.text, command);
    if (!destination) return [];
    const count = command.words.length - command.words.indexOf(echo.word);
    const rest = all.slice(index + 1, index + count);

    const holes = rest.flatMap((argument) => argument.holes);
    const ignores = library.echoIgnoresRedirects;
    if (
      ignores?.isCertain &&
      command === script.commands[0] &&
      isLoneBuiltIn(template) &&
      !holes.some(({ value }) => value.mayBeRaw)
    ) {
      return [{ echo, rest, destination, ignoredBy: ignores.subject }];
    }
    const hole = holes.find(mayBeAltered);
    return hole ? [{ echo, rest, destination, hole }] : [];
  });
}
