import type { Edit } from '../edits/edit.js';
import type { Command, Redirect, Segment } from '../shell/types.js';
import { misreadingInUse } from '../templates/misreadings/find.js';
import { hasPipeSign } from '../templates/runners.js';
import { riskiestHole, type Argument, type Hole, type Template } from '../templates/template.js';
import { mayBeList } from '../templates/value-doubts.js';
import { outline } from '../values/outline.js';
import { defineRule } from './framework/define-rule.js';
import { strikesForValue } from './framework/strikes.js';
import { comesFrom } from './framework/value-places.js';

/** An `echo` whose output is data. */
interface EchoedValues {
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

function echoedValuesOf(template: Template): EchoedValues[] {
  const { library, script, arguments: all } = template;
  if (!all.some(({ program }) => program === 'echo')) return [];
  return all.flatMap((echo, index): EchoedValues[] => {
    if (echo.kind !== 'program' || echo.program !== 'echo') return [];
    const { command } = echo;
    const destination = destinationOf(script.text, command);
    if (!destination) return [];
    const count = command.words.length - command.words.indexOf(echo.word);
    const rest = all.slice(index + 1, index + count);

    const misreading = command.redirects.length > 0 && misreadingInUse(template);
    if (
      misreading &&
      !misreading.onlyIn &&
      misreading.kind === 'redirect-operand' &&
      misreading.builtIn === command &&
      destination === 'file'
    ) {
      return [{ echo, rest, destination, ignoredBy: library.label }];
    }
    const hole = riskiestHole(rest.flatMap((argument) => argument.holes).filter(mayBeAltered));
    return hole ? [{ echo, rest, destination, hole }] : [];
  });
}

const hasEscapeForEcho = (segment: Segment): boolean =>
  segment.kind === 'text' && segment.value.includes('\\');

/** Replaces `echo` by the `printf` that writes the same for ordinary text. */
function echoToPrintf(template: Template, { echo, rest }: EchoedValues): Edit[] | undefined {
  const [first] = rest;
  const noNewline = first?.text === '-n' ? first : undefined;
  const operands = noNewline ? rest.slice(1) : rest;
  const isUnclear = operands.some(
    ({ kind, word, holes }) =>
      kind === 'option' ||
      word.segments.some(hasEscapeForEcho) ||
      holes.some((hole) => mayBeList(template, hole)),
  );
  // The library's own parser reads a pipeline, and fails on an apostrophe in printf's argument.
  const isMisparsed = template.library.misparsesEscapes?.isCertain && hasPipeSign(template);
  if (isUnclear || isMisparsed) return undefined;
  const format = operands.map(() => '%s').join(' ') + (noNewline ? '' : String.raw`\\n`);
  const span = { start: echo.word.start, end: (noNewline ?? echo).word.end };
  return [{ range: template.text.rangeOf(span), text: `printf '${format}'` }];
}

export default defineRule({
  name: 'no-echo-redirect',
  description: 'Disallow writing a value to a file or pipe through `echo`',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    notWritten:
      "The built-in echo of {{subject}} writes no file. Use printf '%s\\\\n' or fs.writeFile().",
    file: "echo can alter the backslashes in `{{name}}`. Use printf '%s\\\\n' or fs.writeFile().",
    pipe: 'echo can alter the backslashes in `{{name}}`. Pass the text with $({ stdin: text }).',
    usePrintf: 'Use printf.',
  },
  appliesTo: (library) => !!library.echoAltersValues,

  create: ({ report }) => ({
    template(template) {
      for (const echoed of echoedValuesOf(template)) {
        const { echo, destination, hole, ignoredBy } = echoed;
        report({
          range: template.text.rangeOf(echo.word),
          about: ignoredBy ? [template] : [],
          strikes: hole ? strikesForValue(hole.value.spellings, { needs: 'sign' }) : 'every-run',
          related: hole && comesFrom(template, hole),
          messageId: ignoredBy ? 'notWritten' : destination,
          data: { name: hole?.name ?? '', subject: ignoredBy ?? '' },
          suggestions: [
            {
              messageId: 'usePrintf',
              edits: echoToPrintf(template, echoed),
              risk: 'A value may count on echo to turn \\n into a line break.',
            },
          ],
        });
      }
    },
  }),
});
