import path from 'node:path';
import { assertValue, oneOf } from '../expectations.js';
import plugin from '../index.js';
import { parseFile } from '../javascript/parse-file.js';
import { locatorFor } from '../javascript/positions.js';
import type { SourceFile } from '../javascript/source-file.js';
import { remember } from '../memo.js';
import { BOM } from '../project/disk-files.js';
import { DiskView } from '../project/disk-view.js';
import type { BrokenConfig } from '../project/manifest.js';
import { Project } from '../project/project.js';
import { PRESET_NAMES, readSettings, type Settings } from '../project/settings.js';
import type { Directive } from '../rules/framework/directives.js';
import { LintPass } from '../rules/framework/lint-pass.js';
import { FileAnalysis } from '../values/file-analysis.js';
import { ParseError, type Finding, type SourceOptions } from './api-types.js';
import { coverageOf, type Coverage } from './coverage.js';
import { findingsIn } from './findings.js';
import { applyAll, type Fixed, type FixRequest, type TakenRisk } from './fixing.js';
import {
  readRuleEntries,
  RULE_PREFIX,
  ruleIdOf,
  withEntries,
  type RuleLevels,
} from './rule-levels.js';
import { parseWithTypes } from './typescript-parser.js';
import { unusedDirectivesIn } from './unused-directives.js';
import { isWorthParsing } from './worth-parsing.js';

/** One text, with all that is known of it. */
export interface Linted {
  text: string;
  file: FileAnalysis;
  /** `withEvidence` completes them. Until they are copied, they keep the syntax tree alive. */
  findings: Finding[];
  /** A broken config that the templates needed. */
  broken: BrokenConfig | undefined;
}

/** What came of one text. With fixes, all but `output` is about the fixed text. */
export interface Outcome {
  findings: Finding[];
  coverage: Coverage;
  output?: string;
  risks?: readonly TakenRisk[] | undefined;
  broken?: BrokenConfig;
  untypedBecause?: string;
  notFixedBecause?: string;
}

function levelsOf({ preset = 'recommended', rules = {}, only = [] }: SourceOptions): RuleLevels {
  assertValue('preset', preset, oneOf(PRESET_NAMES));
  const presetRules = plugin.configs[preset].rules ?? {};
  const base = withEntries(new Map(), presetRules);
  // As in ESLint, a rule that is off need not exist.
  const given = Object.entries(rules).filter(
    ([name, entry]) => base.has(name) || (entry && entry !== 'off'),
  );
  const levels = withEntries(base, readRuleEntries(Object.fromEntries(given)));
  const askedButOff = only.map(ruleIdOf).filter((id) => !levels.get(id)?.severity);
  return withEntries(
    levels,
    Object.fromEntries(askedButOff.map((id) => [id, base.get(id)?.severity])),
  );
}

/** It says what could not be checked, and only borrows the name of a rule. */
export const isNotice = ({ messageId }: Finding): boolean =>
  messageId === 'notChecked' || messageId === 'unreadableManifest';

/** Checks versions of one file's text with the plugin's rules, and no other configuration. */
export class SourceLinter {
  /** Why the file is linted without the types that were asked for. */
  untypedBecause: string | undefined;
  private readonly filename: string;
  private readonly project: Project;
  private readonly levels: RuleLevels;
  private readonly only: readonly string[] | undefined;

  constructor(
    private readonly options: SourceOptions,
    disk = new DiskView(path.resolve(options.cwd ?? '.')),
    upgrade?: Settings['upgrade'],
  ) {
    this.levels = levelsOf(options);
    this.only = options.only?.map(ruleIdOf);
    this.filename = path.resolve(disk.cwd, options.filename ?? 'script.js');
    this.project = new Project(disk, { ...readSettings(options.settings), upgrade });
  }

  /** False only for a text that can hold no finding. */
  isWorthLinting(text: string): boolean {
    if (this.options.reportUnusedDisableDirectives && text.includes(RULE_PREFIX)) return true;
    return isWorthParsing({ path: this.filename, text }, this.project);
  }

  /** Throws `ParseError`. */
  check(text: string, fixes?: FixRequest): Outcome {
    if (!this.isWorthLinting(text))
      return { findings: [], coverage: { checked: [], unchecked: [] } };
    const unfixed = this.lint(text);
    const { linted, risks, trouble } = fixes ? this.fix(unfixed, fixes) : { linted: unfixed };
    return {
      findings: linted.findings,
      coverage: coverageOf(linted.file),
      output: linted.text === text ? undefined : linted.text,
      risks,
      broken: linted.broken,
      untypedBecause: this.untypedBecause,
      notFixedBecause: trouble,
    };
  }

  /** Throws `ParseError`. */
  lint(text: string): Linted {
    const source = this.parse(text.startsWith(BOM) ? text.slice(1) : text);
    const file = new FileAnalysis(source, this.project, true);
    const pass = new LintPass(file);
    const used = new Map<Directive, Set<string>>();
    // All rules run even with `only`, as one leaves a fault to another that says it better.
    const findings = findingsIn(pass, this.levels, (directive, ruleId) => {
      remember(used, directive, () => new Set()).add(ruleId);
    }).filter((finding) => this.isAskedFor(finding.ruleId ?? '') || isNotice(finding));
    // Where something went unchecked, a comment may be needed after all.
    if (this.options.reportUnusedDisableDirectives && !findings.some(isNotice)) {
      findings.push(...unusedDirectivesIn(source, used, (id) => this.isAskedFor(id)));
      findings.sort((a, b) => a.line - b.line || a.column - b.column);
    }
    return { text, file, findings, broken: pass.broken };
  }

  fix(unfixed: Linted, request: FixRequest): Fixed<Linted> {
    return applyAll(unfixed, request, (text) => this.lint(text));
  }

  private isAskedFor(ruleId: string): boolean {
    return this.only?.includes(ruleId) ?? ruleId.startsWith(RULE_PREFIX);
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
