import { rowFor } from '../lists.js';
import { RUNS_SCRIPT, SHELL_NAMES } from './interpreters.js';
import { enterSubcommand, findProgram, hasSubcommand, programName } from './lookup.js';
import { CODE_LIKE_OPTIONS, FREE_TEXT_NAMES, OWN_SCRIPT } from './name-patterns.js';
import { isFreeTextOption, readOption, spellingsOf } from './read-option.js';
import { list, type Program, type ScriptSource } from './types.js';

/** Code for another interpreter. The arguments that make it up share one object. */
export interface InnerScript {
  program: string;
  source: ScriptSource;
}

/** One program of a command, with all that it is given. Its arguments share this object. */
export interface ProgramCall {
  program: string;
  /** Its subcommands and operands, in order. */
  words: string[];
  /** Each option on its own: `-a`, `-n=5` if the value is attached, or `-n 5` with the word after it. */
  options: string[];
  /** The call that runs it, as `sudo` does. */
  wrapper: ProgramCall | undefined;
}

/** What the program that receives one argument does with it. */
export interface ArgumentUse {
  /** `value` is an argument known to belong to an option, or one that holds both. */
  kind: 'program' | 'subcommand' | 'option' | 'value' | 'operand';
  program: string;
  call: ProgramCall;
  /** It follows a `--`, or stands where the program looks for no more options. */
  isPastOptions: boolean;
  /** The option this is the value of; for an operand, the option it directly follows. */
  option?: string;
  /** The name in a value of the form `name=text`. */
  field?: string;
  /** Where the value starts in the argument: after `--title=`, `-m` or `body=`. */
  valueStart: number;
  isFreeText?: boolean;
  /** Prose or a pattern, where spaces and quotes are meant. */
  isText?: boolean;
  /** Of the two, it is prose. */
  isProse?: boolean;
  /** The program takes a list here. */
  isInList?: boolean;
  isPath?: Program['takesPaths'];
  /** What to write in the place of the option and its value, to have the text read from stdin. */
  fromStdin?: string;
  script?: InnerScript;
  /** The program, or the option's name, suggests code. */
  mayBeScript?: boolean;
  /** It goes to a script, so that no row can say what becomes of it. */
  isForScript: boolean;
}

/** Stands for a list of unknown words. It reads as an option that is complete in itself. */
export const SOME_WORDS = '--...=';

const SHELLS = new Set(list(SHELL_NAMES));
const ASSIGNMENT = /^[A-Za-z_]\w*=/;

/** How the program before starts the next. */
interface Handover {
  /** The program, where an option has named it and no word of its own does. */
  named?: string | undefined;
  /** It is the file of a script, whatever its name. */
  isFile?: boolean | undefined;
}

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
  private handover: Handover | undefined;
  private nextProgram: string | undefined;
  private isForScript: boolean;
  private readonly program: string;
  private readonly call: ProgramCall;

  constructor(
    private readonly words: readonly string[],
    private readonly uses: ArgumentUse[],
    private readonly start: Handover,
  ) {
    const path = start.named ?? this.peek(0);
    this.program = programName(path);
    this.call = { program: this.program, words: [], options: [], wrapper: uses.at(-1)?.call };
    const isOwnFile = (start.isFile && !path.includes('node_modules/')) || OWN_SCRIPT.test(path);
    const row = isOwnFile ? undefined : findProgram(this.program);
    // A program with no row is a script if it has a relative path, or an interpreter runs it.
    const isScript = !row && (/^[^/].*\//.test(path) || !!uses.at(-1)?.isForScript);
    this.isForScript = RUNS_SCRIPT.test(this.program) || isScript;
    this.hasRow = row !== undefined;
    this.row = row ?? {};
  }

  read(): Handover {
    if (this.start.named === undefined) this.add('program');
    while (!this.handover && this.uses.length < this.words.length) {
      const word = this.peek(0);
      if (this.restScript) this.add('operand').script = this.restScript;
      else if (this.row.runsAfter?.includes(word.toLowerCase())) this.handOverAfterOption();
      else if (this.operands === 0 && this.row.optionalVerbs?.includes(word))
        this.add('subcommand');
      else if (this.row.hasBareOptions && this.isFirstArgument() && /^[a-zA-Z]+$/.test(word))
        this.readOptionWord(`-${word}`);
      else if (this.optionsEnded || !/^-./s.test(word) || this.startsRest(word))
        this.readOperand(word);
      else if (word === '--' || word === '--end-of-options') this.endOptions();
      else this.readOptionWord(word);
    }
    return this.handover ?? {};
  }

  /** As in `ssh host ${list}`, where a list is the command. */
  private startsRest(word: string): boolean {
    return word === SOME_WORDS && this.operands > 0 && !!this.scriptOperand(word)?.takesRest;
  }

  private isFirstArgument(): boolean {
    return this.uses.at(-1)?.kind === 'program';
  }

  private peek(ahead: number): string {
    return this.words[this.uses.length + ahead] ?? '';
  }

  /** Gives all uses one shape, which keeps the code that reads them fast. */
  private add(kind: ArgumentUse['kind'], option?: string, valueStart = 0): ArgumentUse {
    if (kind === 'subcommand' || kind === 'operand') this.call.words.push(this.peek(0));
    const use: ArgumentUse = {
      kind,
      program: this.program,
      call: this.call,
      isPastOptions: this.optionsEnded || this.isForScript,
      option,
      field: undefined,
      valueStart,
      isFreeText: undefined,
      isText: undefined,
      isProse: undefined,
      isInList: undefined,
      isPath: undefined,
      fromStdin: undefined,
      script: undefined,
      mayBeScript: undefined,
      isForScript: this.isForScript,
    };
    this.uses.push(use);
    return use;
  }

  private handOverAfterOption(): void {
    this.add('option');
    this.handover = {};
  }

  private endOptions(): void {
    this.add('option');
    this.isForScript ||= !!this.row.forwardsOptions;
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
    const option = readOption(this.row, word);
    const { names, name, valueStart, followingValues } = option;
    this.call.options.push(...spellingsOf(option, word, this.words[this.uses.length + 1]));
    for (const each of names) this.seen.add(each);
    if (valueStart !== undefined) return this.readValue(name, valueStart);
    this.add('option', name);
    const count = Math.min(followingValues, this.words.length - this.uses.length);
    for (let index = 0; index < count; index++) this.readValue(name, 0);
  }

  private readValue(option: string, start: number): void {
    if (option === this.row.programOption)
      this.nextProgram = this.peek(0).slice(start) || undefined;
    const field = this.row.fieldOptions?.includes(option)
      ? /^([^=]+)=/.exec(this.peek(0).slice(start))?.[1]
      : undefined;
    if (field !== undefined && this.row.fileFieldOptions?.includes(option)) {
      const valueStart = start + field.length + 1;
      if (this.peek(0)[valueStart] === '@') {
        this.add('value', option, valueStart);
        return;
      }
    }
    const source = this.row.scripts?.find(
      (each) => each.options?.includes(option) || (field !== undefined && each.field === field),
    );
    const use = this.addText('value', option, this.startScript(source));
    use.field = field;
    use.fromStdin =
      this.row.fromStdin && rowFor(this.row.fromStdin, option)?.replace('%', field ?? '');
    use.valueStart = field === undefined ? start : start + field.length + 1;
    use.isFreeText =
      field === undefined
        ? isFreeTextOption(this.row, option)
        : FREE_TEXT_NAMES.has(field.replace(/^.*\[(\w+)\]$/s, '$1').replaceAll('_', '-'));
  }

  /** Adds an argument that may be prose or code. */
  private addText(
    kind: 'value' | 'operand',
    option: string | undefined,
    script: InnerScript | undefined,
  ): ArgumentUse {
    const use = this.add(kind, option);
    use.script = script;
    use.isText = this.row.hasTextOperands;
    use.isProse = this.row.hasProseOperands;
    use.isPath =
      kind === 'operand' || this.peek(-1) === SOME_WORDS ? this.row.takesPaths : undefined;
    use.isInList = kind === 'operand' && this.row.takesList;
    use.mayBeScript =
      this.row.mayRunArguments ?? (!this.hasRow && CODE_LIKE_OPTIONS.has(option ?? ''));
    return use;
  }

  private scriptOperand(word: string): ScriptSource | undefined {
    if (this.hasScript) return undefined;
    return this.row.scripts?.find(
      ({ operand, operandNeeds, operandUnless, fileOperand }) =>
        operand === this.operands &&
        !fileOperand?.test(word) &&
        (operandNeeds === undefined || this.seen.has(operandNeeds)) &&
        !operandUnless?.some((option) => this.seen.has(option)),
    );
  }

  /** `sh -c` among the operands of any program is a command that the program runs. */
  private startsShell(word: string): boolean {
    if (this.row.hasTextOperands || this.hasScript) return false;
    return /^-[a-z]*c[a-z]*$/.test(this.peek(1)) && SHELLS.has(programName(word));
  }

  private readOperand(word: string): void {
    // An empty word is BSD sed's backup suffix, never code.
    const script = word === '' ? undefined : this.startScript(this.scriptOperand(word));
    const isCommandPlace =
      this.row.runsOperand === this.operands && !this.hasScript && !hasSubcommand(this.row, word);
    if (isCommandPlace && ASSIGNMENT.test(word)) {
      this.add('value', undefined, word.indexOf('=') + 1);
      return;
    }
    if (isCommandPlace || this.startsShell(word)) {
      this.handover = { isFile: isCommandPlace && this.row.runsFile };
      return;
    }
    const previous = this.uses.at(-1);
    const option = previous?.kind === 'option' ? previous.option : undefined;
    if (this.row.subcommands && !this.hasScript) {
      this.add('subcommand', option);
      this.row = enterSubcommand(this.row, word);
      return;
    }
    this.addText('operand', option, script);
    if (word !== '') this.operands++;
    if (this.nextProgram !== undefined && this.operands === this.row.runsOperand)
      this.handover = { named: this.nextProgram };
    // What follows an interpreter's script is the script's own, dashes or not.
    if (this.hasScript && this.row.runsOperand !== undefined) this.optionsEnded = true;
  }
}

/** Gives each word of a simple command its use, looking through wrappers such as `sudo`. */
export function readArguments(words: readonly string[]): readonly ArgumentUse[] {
  const uses: ArgumentUse[] = [];
  for (let start: Handover = {}; uses.length < words.length;)
    start = new ProgramReader(words, uses, start).read();
  return uses;
}
