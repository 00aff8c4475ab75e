import path from 'node:path';
import plugin from '../index.js';
import { assertValue, oneOf } from '../expectations.js';
import { parseFile } from '../javascript/parse-file.js';
import type { SourceFile } from '../javascript/source-file.js';
import { BOM } from '../project/disk-files.js';
import { DiskView } from '../project/disk-view.js';
import type { BrokenConfig } from '../project/manifest.js';
import { Project } from '../project/project.js';
import { PRESET_NAMES, readSettings, type PresetName } from '../project/settings.js';
import { LintPass } from '../rules/framework/lint-pass.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import { FileAnalysis } from '../values/file-analysis.js';
import { ParseError, type Analysis, type Finding, type SourceOptions } from './api-types.js';
import { applyFixes, findingsIn, withEvidence } from './findings.js';
import { locatorFor } from '../javascript/positions.js';
import { readRuleEntries, withEntries, type RuleLevels } from './rule-levels.js';
import { parseWithTypes } from './typescript-parser.js';
import { isWorthParsing } from './worth-parsing.js';

/** As in ESLint. */
const MAX_FIX_ROUNDS = 10;

/** Picks the findings whose autofix is applied. */
export type FixFilter = (finding: Finding) => boolean;

function describeLibrary(
  { library, version, origin }: LibraryUse,
  preset: PresetName | undefined,
): string {
  const doubts = [
    origin.isGuess && 'guessed',
    !version.range && (preset === 'bugs' ? 'version unknown, so the newest' : 'version unknown'),
  ].filter(Boolean);
  return doubts.length > 0 ? `${library.label} (${doubts.join(', ')})` : library.label;
}

/** One text, with all that is known of it. */
export interface Linted {
  text: string;
  file: FileAnalysis;
  findings: Finding[];
}

/** Checks versions of one file's text with the plugin's rules, and no other configuration. */
export class SourceLinter {
  /** Why the file is linted without the types that were asked for. */
  untypedBecause: string | undefined;
  /** For each template of the text last linted, the library and version that it was judged as. */
  judgedAs: readonly string[] = [];
  /** A broken config that the templates of that text needed. */
  broken: BrokenConfig | undefined;
  readonly filename: string;
  readonly project: Project;
  private readonly levels: RuleLevels;

  constructor(
    private readonly options: SourceOptions,
    disk = new DiskView(path.resolve(options.cwd ?? '.')),
  ) {
    const { preset = 'recommended', rules = {}, settings } = options;
    assertValue('preset', preset, oneOf(PRESET_NAMES));

    this.filename = path.resolve(disk.cwd, options.filename ?? 'script.js');
    this.project = new Project(disk, readSettings(settings));
    const levels = withEntries(new Map(), plugin.configs[preset].rules ?? {});
    // As in ESLint, a rule that is off need not exist.
    const given = Object.entries(rules).filter(
      ([name, entry]) => levels.has(name) || (entry && entry !== 'off'),
    );
    this.levels = withEntries(levels, readRuleEntries(Object.fromEntries(given)));
  }

  /** Throws `ParseError`. */
  analyze(text: string, isToFix?: FixFilter): Analysis {
    if (!isWorthParsing({ path: this.filename, text }, this.project)) return { findings: [] };
    const unfixed = this.lint(text);
    const { text: output, findings } = isToFix ? this.fix(unfixed, isToFix) : unfixed;
    const { untypedBecause } = this;
    return {
      findings: findings.map(withEvidence),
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
    const pass = new LintPass(file);
    const findings = findingsIn(pass, this.levels);
    this.judgedAs = pass.templates.map((each) => describeLibrary(each, this.options.preset));
    this.broken = pass.broken;
    return { text, file, findings };
  }

  /** What `eslint --fix` leaves. */
  fix(unfixed: Linted, isToFix: FixFilter): Linted {
    let current = unfixed;
    for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
      const wanted = current.findings.filter((each) => each.fix && isToFix(each));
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
    const parsed =
      this.project.sharedTreeOf({ path: this.filename, text }) ?? parseFile(this.filename, text);
    if ('ast' in parsed) return parsed;
    throw new ParseError({
      message: `Parsing error: ${parsed.message}`,
      ...locatorFor(text)(parsed.offset),
    });
  }
}
