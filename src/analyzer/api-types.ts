import type { Linter } from 'eslint';
import type { PresetName, Settings } from '../project/settings.js';

export interface SourceOptions {
  /** Decides the parser, and where package.json files are looked for. */
  filename?: string;
  /** What a relative `filename` starts from. */
  cwd?: string;
  /** The preset to start from; `recommended` by default. */
  preset?: PresetName;
  /** Changes to the preset, by full rule name. */
  rules?: Partial<Linter.RulesRecord>;
  settings?: Settings;
  /** Use type information from the file's tsconfig. */
  typeAware?: boolean;
}

/** The text is neither JavaScript nor TypeScript. */
export class ParseError extends SyntaxError {
  override readonly name = 'ParseError';
  readonly line: number;
  readonly column: number;

  constructor({ message, line, column }: Pick<Linter.LintMessage, 'message' | 'line' | 'column'>) {
    super(message);
    this.line = line || 1;
    this.column = column || 1;
  }
}

/** One report, as ESLint gives it. */
export type Finding = Linter.LintMessage;

export interface AnalyzeOptions extends SourceOptions {
  /** Apply the autofixes: all of them, or only those of rules set to `error`. */
  fix?: boolean | 'errors';
}

export interface Analysis {
  /** With `fix`, those that remain in `output`. */
  findings: Finding[];
  /** The fixed text, when a fix changed it. */
  output?: string;
  /** With `typeAware`, why the text was checked without types. */
  untypedBecause?: string;
}
