import path from 'node:path';
import type { Linter } from 'eslint';
// Loads in half the time of the main entry.
import { Linter as CoreLinter } from 'eslint/universal';
import plugin from '../index.js';
import { remember } from '../memo.js';
import {
  PRESET_NAMES,
  readSettings,
  SETTINGS_KEY,
  type PresetName,
  type Settings,
} from '../project/settings.js';
import { languagesOf, typedLanguageOf, type Dialect } from './dialects.js';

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

  constructor({ message, line, column }: Linter.LintMessage) {
    super(message);
    this.line = line || 1;
    this.column = column || 1;
  }
}

/** `ruleFilter` is a documented option of the linter that its types leave out. */
interface RunOptions extends Linter.LintOptions {
  ruleFilter: (rule: { ruleId: string; severity: number }) => boolean;
}

/** One for each folder, kept until the process ends. */
const linters = new Map<string, Linter>();

export const RULE_PREFIX = `${plugin.meta.namespace}/`;

const isOurs = ({ ruleId }: { ruleId: string | null }): boolean =>
  ruleId?.startsWith(RULE_PREFIX) ?? false;

const parseFailureIn = (messages: readonly Linter.LintMessage[]): Linter.LintMessage | undefined =>
  messages.find(({ fatal, message }) => fatal && message.startsWith('Parsing error'));

function whyNoTypes({ message }: Linter.LintMessage): string {
  if (message.includes('not found by the project service')) return 'no tsconfig.json includes it';
  return message.replace(/^Parsing error: /, '').split('\n')[0] ?? '';
}

/** Runs ESLint on one file's text with the plugin's rules and no other configuration. */
export class SourceLinter {
  /** Why the file is linted without the types that were asked for. */
  untypedBecause: string | undefined;
  readonly cwd: string;
  readonly filename: string;
  private readonly linter: Linter;
  readonly settings: Settings;
  private language: Dialect | undefined;

  constructor(private readonly options: SourceOptions) {
    const cwd = path.resolve(options.cwd ?? '.');
    this.cwd = cwd;
    this.filename = path.resolve(cwd, options.filename ?? 'script.js');
    const { preset } = options;
    if (preset !== undefined && !PRESET_NAMES.includes(preset)) {
      throw new TypeError(
        `preset must be one of ${PRESET_NAMES.join(', ')}, but is ${JSON.stringify(preset)}.`,
      );
    }
    this.settings = readSettings(options.settings);
    // ESLint finds no configuration for a file outside its folder.
    const isInside = this.filename.startsWith(path.join(cwd, path.sep));
    const base = isInside ? cwd : path.dirname(this.filename);
    this.linter = remember(linters, base, () => new CoreLinter({ cwd: base }));
  }

  /** Throws `ParseError`. `extra` adds configuration, such as a rule that looks on. */
  verify(text: string, extra: Linter.Config = {}): Linter.LintMessage[] {
    const { filename } = this;
    const typed = this.options.typeAware && !this.language ? this.typedLanguage() : undefined;
    const languages = this.language ? [this.language] : languagesOf(filename);
    const failures: Linter.LintMessage[] = [];
    // A comment in the file may turn on a rule of ESLint's own.
    const options: RunOptions = {
      filename,
      ruleFilter: (rule) => isOurs(rule) || rule.ruleId in (extra.rules ?? {}),
    };

    for (const language of typed ? [typed, ...languages] : languages) {
      const config = [...this.config(language), extra];
      const messages = this.linter.verify(text, config, options);
      const failure = parseFailureIn(messages);
      if (!failure) {
        this.language = language;
        return messages.filter(isOurs);
      }
      if (language === typed) this.untypedBecause = whyNoTypes(failure);
      else failures.push(failure);
    }
    // The dialect that read furthest is most likely the one that the file is in.
    throw new ParseError(failures.reduce((best, each) => (each.line > best.line ? each : best)));
  }

  /** The text after the autofixes, as `eslint --fix` leaves it. `messages` come from `verify`. */
  fix(text: string, messages: readonly Linter.LintMessage[], scope: 'all' | 'errors'): string {
    if (!this.language || !messages.some(({ fix }) => fix)) return text;
    const options: RunOptions = {
      filename: this.filename,
      ruleFilter: (rule) => isOurs(rule) && (scope === 'all' || rule.severity === 2),
    };
    const fixed = this.linter.verifyAndFix(text, this.config(this.language), options);
    return parseFailureIn(fixed.messages) ? text : fixed.output;
  }

  private typedLanguage(): Dialect | undefined {
    const typed = typedLanguageOf(this.filename);
    if (!typed) this.untypedBecause = 'it has no tsconfig.json';
    return typed;
  }

  private config(language: Dialect): Linter.Config[] {
    const { plugins, rules } = plugin.configs[this.options.preset ?? 'recommended'];
    const config: Linter.Config = {
      // ESLint does not count the plainer **/* as a match.
      files: ['**/?*'],
      plugins,
      languageOptions: language(),
      linterOptions: { reportUnusedDisableDirectives: 'off' },
      settings: { [SETTINGS_KEY]: this.settings },
      rules: { ...rules, ...this.options.rules },
    };
    return [{ ignores: ['!**/node_modules/', '!**/.git/'] }, config];
  }
}
