export type Language =
  'shell' | 'javascript' | 'python' | 'jq' | 'awk' | 'sed' | 'graphql' | 'format' | 'other';

/** Where a program takes source code on its command line. */
export interface ScriptSource {
  language: Language;
  /** What to call the code in a message, such as "jq filter". */
  noun: string;
  /** How to hand this program a value as data; starts a sentence. */
  safeWay: string;
  /** A value outside quotes falls apart at its spaces there. */
  splitsAtSpaces?: boolean;
  /** Matches the variables that the language sets itself, which are then none of the outer shell's. */
  ownVariables?: RegExp;
  /** Matches where a command brings in a variable for the code. The first group to match is its name. */
  declarations?: RegExp;
  /** Options whose value is code. */
  options?: readonly string[];
  /** Index of the operand that is code, unless an option has supplied the code. */
  operand?: number;
  /** The operand is code only after this flag. */
  operandNeeds?: string;
  /** The operand is not code after any of these options. */
  operandUnless?: readonly string[];
  /** An operand of this form is an input file, in the place of the code. */
  fileOperand?: RegExp;
  /** All later arguments are joined into the code. */
  takesRest?: boolean;
  /** The field, as in `-f query=...`, whose value is code. */
  field?: string;
}

/** What is known of the command line of one program or subcommand. */
export interface Program {
  /** Options that take a value, besides those in `freeText`, `fieldOptions` and `scripts`. */
  valueOptions?: readonly string[];
  /** When given, every option that is not listed here takes a value. */
  onlyFlags?: readonly string[];
  /** Options that take two values, such as jq's `--arg`. */
  pairOptions?: readonly string[];
  /** Short options whose optional value is attached, such as sed's `-i.bak`. */
  attachedOptions?: readonly string[];
  /** Options that take `name=value`. */
  fieldOptions?: readonly string[];
  /** Those of them in which `name=@path` names a file to read. */
  fileFieldOptions?: readonly string[];
  /** PowerShell style: `-Command` is one option, in any letter case. */
  hasWordOptions?: boolean;
  /** Its first argument is options even without a dash, as in `tar czf`. */
  hasBareOptions?: boolean;
  freeText?: readonly string[];
  /** For free-text options, what makes the program read that text from stdin instead. */
  fromStdin?: Readonly<Record<string, string>>;
  /** Long options that are free text elsewhere, but flags or names here. */
  notFreeText?: readonly string[];
  /** Operands are prose or patterns, where spaces and quotes are meant. */
  hasTextOperands?: boolean;
  /** Of the two, they are prose. */
  hasProseOperands?: boolean;
  /** Its operands are a list of names, each an argument of its own. */
  takesList?: boolean;
  /** Its operands are paths, which it takes as they are. With `home`, it expands patterns but no `~`. */
  takesPaths?: 'all' | 'home';
  /** The option that names the program to run, in place of an operand. */
  programOption?: string;
  /** Some of its arguments go to a shell, in ways that are not described here. */
  mayRunArguments?: boolean;
  scripts?: readonly ScriptSource[];
  /** Words that may stand before the operands and change nothing, as in `yq eval`. */
  optionalVerbs?: readonly string[];
  /** Runs the command that starts after this many operands. */
  runsOperand?: number;
  /** That command starts with the file of a script, which is no program of the same name. */
  runsFile?: boolean;
  /** Runs the command that follows one of these words. */
  runsAfter?: readonly string[];
  /** Options after `--` go to another program, as with `npm run`. */
  forwardsOptions?: boolean;
  /** Each inherits from this row what it does not set. */
  subcommands?: ProgramTable;
}

/** A key lists, with spaces between them, the names that share the row. */
export type ProgramTable = Readonly<Record<string, Program>>;

/** Keeps table rows on one line. */
export const list = (names: string): readonly string[] => names.split(' ');
