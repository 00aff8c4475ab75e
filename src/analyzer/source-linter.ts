import path from 'node:path';
import type { Linter } from 'eslint';
import plugin from '../index.js';
import { parseFile } from '../javascript/parse-file.js';
import type { SourceFile } from '../javascript/source-file.js';
import { cachedFor } from '../memo.js';
import { BOM } from '../project/disk-files.js';
import { DiskView } from '../project/disk-view.js';
import { Project } from '../project/project.js';
import { PRESET_NAMES, readSettings } from '../project/settings.js';
import { FileAnalysis } from '../values/file-analysis.js';
import { ParseError, type Analysis, type AnalyzeOptions, type SourceOptions } from './api-types.js';
import { applyFixes, findingsIn } from './findings.js';
import { locatorFor } from './positions.js';
import {
  assertValidEntries,
  withEntries,
  type RuleEntries,
  type RuleLevels,
} from './rule-levels.js';
import { parseWithTypes } from './typescript-parser.js';
import { isWorthParsing } from './worth-parsing.js';

/** As in ESLint. */
const MAX_FIX_ROUNDS = 10;

/** Entries that have passed, as the command line gives the same ones for every file. */
const validated = cachedFor((rules: RuleEntries): RuleEntries => {
  assertValidEntries(rules);
  return rules;
});

/** One text, with all that is known of it. */
export interface Linted {
  text: string;
  file: FileAnalysis;
  findings: Linter.LintMessage[];
}

/** Checks versions of one file's text with the plugin's rules, and no other configuration. */
export class SourceLinter {
  /** Why the file is linted without the types that were asked for. */
  untypedBecause: string | undefined;
  readonly filename: string;
  readonly project: Project;
  private readonly levels: RuleLevels;

  constructor(
    private readonly options: SourceOptions,
    disk = new DiskView(path.resolve(options.cwd ?? '.')),
  ) {
    const { preset = 'recommended', rules, settings } = options;
    if (!PRESET_NAMES.includes(preset)) {
      throw new TypeError(
        `preset must be one of ${PRESET_NAMES.join(', ')}, but is ${JSON.stringify(preset)}.`,
      );
    }

    this.filename = path.resolve(disk.cwd, options.filename ?? 'script.js');
    this.project = new Project(disk, readSettings(settings));
    const levels = withEntries(new Map(), plugin.configs[preset].rules ?? {});
    this.levels = rules ? withEntries(levels, validated(rules)) : levels;
  }

  /** Throws `ParseError`. */
  analyze(text: string, fix: AnalyzeOptions['fix']): Analysis {
    if (!isWorthParsing({ path: this.filename, text }, this.project)) return { findings: [] };
    const unfixed = this.lint(text);
    const { text: output, findings } = fix
      ? this.fix(unfixed, fix === 'errors' ? fix : 'all')
      : unfixed;
    const { untypedBecause } = this;
    return {
      findings,
      ...(output !== text && { output }),
      ...(untypedBecause && { untypedBecause }),
    };
  }

  lint(text: string): Linted {
    const file = new FileAnalysis(
      this.parse(text.startsWith(BOM) ? text.slice(1) : text),
      this.project,
      true,
    );
    return { text, file, findings: findingsIn(file, this.levels) };
  }

  /** What `eslint --fix` leaves. */
  fix(unfixed: Linted, scope: 'all' | 'errors'): Linted {
    let current = unfixed;
    for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
      const wanted = current.findings.filter(
        ({ fix, severity }) => fix && (scope === 'all' || severity === 2),
      );
      if (wanted.length === 0) break;
      const output =
        (current.text.startsWith(BOM) ? BOM : '') + applyFixes(current.file.source.text, wanted);
      try {
        current = this.lint(output);
      } catch (error) {
        if (error instanceof ParseError) return unfixed;
        throw error;
      }
    }
    return current;
  }

  private parse(text: string): SourceFile {
    const typed =
      this.options.typeAware && !this.untypedBecause && parseWithTypes(this.filename, text);
    if (typeof typed === 'object') return typed;
    if (typed) this.untypedBecause = typed;
    const parsed = parseFile(this.filename, text);
    if ('ast' in parsed) return parsed;
    throw new ParseError({
      message: `Parsing error: ${parsed.message}`,
      ...locatorFor(text)(parsed.offset),
    });
  }
}
