import type { Linter, Rule } from 'eslint';
import type { PresetName, Settings } from '../project/settings.js';
import type { Evidence, Strikes } from '../rules/framework/evidence-types.js';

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
  /** Report and fix only these rules, even if they are off. */
  only?: readonly string[];
  /** Report each comment that turns one of the plugin's rules off for nothing. */
  reportUnusedDisableDirectives?: boolean;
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

export type { Evidence, Strikes };

/** Another place that a finding speaks of. Lines and columns count from 1. */
export interface RelatedLocation {
  /** An absolute path. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  label: string;
}

/** One way to mend a finding. */
export interface FindingRewrite {
  /** `unsafe` is right unless `risk` holds. A `choice` is one of several that only a person can weigh. */
  safety: 'safe' | 'unsafe' | 'choice';
  description: string;
  risk?: string;
  fix: Rule.Fix;
}

/** One report as ESLint gives it, and what ESLint has no room for. A parse error has none of that. */
export interface Finding extends Linter.LintMessage {
  strikes?: Strikes;
  evidence?: Evidence;
  related?: RelatedLocation[];
  /** `fix` and `suggestions` in one list, the best first. */
  rewrites?: FindingRewrite[];
}

export interface AnalyzeOptions extends SourceOptions {
  /** Apply the autofixes: all of them, or only those of rules set to `error`. */
  fix?: boolean | 'errors';
  /** With `fix`, apply the unsafe fixes too. */
  unsafeFixes?: boolean;
}

/** A template that may well be a command, and that the rules could not look at. */
export interface UncheckedTemplate {
  line: number;
  column: number;
  kind: 'replaced-shell' | 'unknown-tag' | 'own-tag' | 'unread-import' | 'limit';
  /** The same, for people. */
  reason: string;
}

export interface Analysis {
  /** With `fix`, those that remain in `output`. */
  findings: Finding[];
  /** Left out when every template was checked. */
  unchecked?: UncheckedTemplate[];
  /** With `fix`, why fixes were held back. */
  notFixedBecause?: string;
  /** The fixed text, when a fix changed it. */
  output?: string;
  /** With `typeAware`, why the text was checked without types. */
  untypedBecause?: string;
}

export interface ExplainOptions extends SourceOptions {
  /** The text to try for every value that comes from outside the source. */
  value?: string;
  /** Only what is on this line, and the templates that its findings speak of. */
  line?: number;
}
