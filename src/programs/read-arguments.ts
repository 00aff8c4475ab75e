import { SHELL_NAMES } from './interpreters.js';
import { enterSubcommand, findProgram, programName } from './lookup.js';
import { isFreeTextOption, readOption } from './options.js';
import { CODE_LIKE_OPTIONS, FREE_TEXT_NAMES } from './tools.js';
import { list, type Program, type ScriptSource } from './types.js';

/** Code for another interpreter. The arguments that make it up share one object. */
export interface InnerScript {
  program: string;
  source: ScriptSource;
}

/** What the program that receives one argument does with it. */
export interface ArgumentUse {
  /** `value` is an argument known to belong to an option, or one that holds both. */
  kind: 'program' | 'subcommand' | 'option' | 'value' | 'operand';
  program: string;
  /** The option this is the value of; for an operand, the option it directly follows. */
  option?: string;
  /** The name in a value of the form `name=text`. */
  field?: string;
  /** Where the value starts in the argument: after `--title=`, `-m` or `body=`. */
  valueStart: number;
  isFreeText?: boolean;
  /** Prose or a pattern, where spaces and quotes are meant. */
  isText?: boolean;
  script?: InnerScript;
  /** The program, or the option's name, suggests code. */
  mayBeScript?: boolean;
}

type UseDetails = Partial<ArgumentUse> & Pick<ArgumentUse, 'kind'>;

/** Gives all uses one shape, which keeps the code that reads them fast. */
function argumentUse(program: string, details: UseDetails): ArgumentUse {
  const { kind, option, field, valueStart = 0, isFreeText, isText, script, mayBeScript } = details;
  return { kind, program, option, field, valueStart, isFreeText, isText, script, mayBeScript };
}

const SHELLS = new Set(list(SHELL_NAMES));
const ASSIGNMENT = /^[A-Za-z_]\w*=/;

/** Reads the arguments of one program, up to where another command starts. */
class ProgramReader {
  private row: Program;
  private readonly hasRow: boolean;
  private readonly seen = new Set<string>();
  private operands = 0;
  private optionsEnded = false;
  private hasScript = false;
  /** Set once all remaining arguments are known to be code. */
  private restScript: InnerScript | undefined;
  private handedOver = false;

  constructor(
    private readonly program: string,
    private readonly words: readonly string[],
    private readonly uses: ArgumentUse[],
  ) {
    const row = findProgram(program);
    this.hasRow = row !== undefined;
    this.row = row ?? {};
  }

  read(): void {
    while (!this.handedOver && this.uses.length < this.words.length) {
      const word = this.peek(0);
      if (this.restScript) this.add({ kind: 'operand', script: this.restScript });
      else if (this.row.runsAfter?.includes(word.toLowerCase())) this.handOverAfterOption();
      else if (this.optionsEnded || !/^-./s.test(word)) this.readOperand(word);
      else if (word === '--') this.endOptions();
      else this.readOptionWord(word);
    }
  }

  private peek(ahead: number): string {
    return this.words[this.uses.length + ahead] ?? '';
  }

  private add(use: UseDetails): void {
    this.uses.push(argumentUse(this.program, use));
  }

  private handOverAfterOption(): void {
    this.add({ kind: 'option' });
    this.handedOver = true;
  }

  private endOptions(): void {
    this.add({ kind: 'option' });
    if (this.row.forwardsOptions) this.row = {};
    else this.optionsEnded = true;
  }

  private startScript(source: ScriptSource | undefined): InnerScript | undefined {
    if (!source) return undefined;
    const script = { program: this.program, source };
    this.hasScript = true;
    if (source.takesRest) this.restScript = script;
    return script;
  }

  private readOptionWord(word: string): void {
    const { names, name, valueStart, followingValues } = readOption(this.row, word);
    for (const each of names) this.seen.add(each);
    if (valueStart !== undefined) return this.readValue(name, valueStart);
    this.add({ kind: 'option', option: name });
    const count = Math.min(followingValues, this.words.length - this.uses.length);
    for (let index = 0; index < count; index++) this.readValue(name, 0);
  }

  private readValue(option: string, start: number): void {
    const field = this.row.fieldOptions?.includes(option)
      ? /^([^=]+)=/.exec(this.peek(0).slice(start))?.[1]
      : undefined;
    if (field !== undefined && this.row.fileFieldOptions?.includes(option)) {
      const valueStart = start + field.length + 1;
      if (this.peek(0)[valueStart] === '@') return this.add({ kind: 'value', option, valueStart });
    }
    const source = this.row.scripts?.find(
      (each) => each.options?.includes(option) || (field !== undefined && each.field === field),
    );
    this.add({
      kind: 'value',
      option,
      field,
      valueStart: field === undefined ? start : start + field.length + 1,
      isFreeText:
        field === undefined
          ? isFreeTextOption(this.row, option)
          : FREE_TEXT_NAMES.has(field.replace(/^.*\[(\w+)\]$/s, '$1').replaceAll('_', '-')),
      isText: this.row.hasTextOperands,
      script: this.startScript(source),
      mayBeScript: this.mayBeScript(option),
    });
  }

  private mayBeScript(option = ''): boolean {
    return this.row.mayRunArguments ?? (!this.hasRow && CODE_LIKE_OPTIONS.has(option));
  }

  private scriptOperand(): ScriptSource | undefined {
    if (this.hasScript) return undefined;
    return this.row.scripts?.find(
      ({ operand, operandNeeds, operandUnless }) =>
        operand === this.operands &&
        (operandNeeds === undefined || this.seen.has(operandNeeds)) &&
        !operandUnless?.some((option) => this.seen.has(option)),
    );
  }

  /** `sh -c` among the operands of any program is a command that the program runs. */
  private startsShell(word: string): boolean {
    if (this.row.hasTextOperands || this.hasScript) return false;
    return SHELLS.has(programName(word)) && /^-[a-z]*c[a-z]*$/.test(this.peek(1));
  }

  private readOperand(word: string): void {
    // An empty word is BSD sed's backup suffix, never code.
    const script = word === '' ? undefined : this.startScript(this.scriptOperand());
    const isCommandPlace = this.row.runsOperand === this.operands && !this.hasScript;
    if (isCommandPlace && ASSIGNMENT.test(word)) {
      return this.add({ kind: 'value', valueStart: word.indexOf('=') + 1 });
    }
    if (isCommandPlace || this.startsShell(word)) {
      this.handedOver = true;
      return;
    }
    const previous = this.uses.at(-1);
    const option = previous?.kind === 'option' ? previous.option : undefined;
    if (this.row.subcommands) {
      this.add({ kind: 'subcommand', option });
      this.row = enterSubcommand(this.row, word);
      return;
    }
    this.add({
      kind: 'operand',
      option,
      script,
      isText: this.row.hasTextOperands,
      mayBeScript: this.mayBeScript(option),
    });
    if (word !== '') this.operands++;
    // What follows an interpreter's script is the script's own, dashes or not.
    if (this.hasScript && this.row.runsOperand !== undefined) this.optionsEnded = true;
  }
}

/** Gives each word of a simple command its use, looking through wrappers such as `sudo`. */
export function readArguments(words: readonly string[]): readonly ArgumentUse[] {
  const uses: ArgumentUse[] = [];
  while (uses.length < words.length) {
    const program = programName(words[uses.length] ?? '');
    uses.push(argumentUse(program, { kind: 'program' }));
    new ProgramReader(program, words, uses).read();
  }
  return uses;
}
