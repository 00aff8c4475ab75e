import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Finding } from '../../analyzer/api-types.js';
import { RULE_PREFIX } from '../../analyzer/rule-levels.js';
import { relativePath } from '../../folders.js';
import { remember } from '../../memo.js';
import { emptyResult, isError, type FileResult } from '../file-result.js';
import { shownPath } from '../paths.js';
import { warn } from '../terminal.js';
import {
  readSuppressions,
  SUPPRESSIONS_NAME,
  suppressionsFileAt,
  updateSuppressions,
  type Suppressions,
} from './suppressions-file.js';

export interface BaselineOptions {
  location: string | undefined;
  /** The folder of the file that configures the command. */
  packageFolder: string | undefined;
  /** The rules that the run is limited to. The entries of others are left as they are. */
  only: readonly string[] | undefined;
  /** The rules whose errors to record. */
  record: readonly string[] | undefined;
  prunes: boolean;
  allowsUnused: boolean;
  isDryRun: boolean;
}

/** An entry that allows more errors than there are. */
export interface UnusedEntry {
  name: string;
  rule: string;
  found: number;
}

const errorsOf = (findings: readonly Finding[], rule: string | null): number =>
  findings.filter((finding) => finding.ruleId === rule && isError(finding)).length;

/** The errors that were there before, and may stand. Other plugins' entries are only carried along. */
export class Baseline {
  private constructor(
    readonly file: string,
    /** What the names in the file start from. */
    private readonly folder: string,
    private suppressions: Suppressions,
    private readonly options: BaselineOptions,
  ) {}

  static async open(options: BaselineOptions): Promise<Baseline | undefined> {
    const { location, record, packageFolder } = options;
    // ESLint looks only in the working folder. A run further down should still use the project's file.
    const isHere = location !== undefined || existsSync(SUPPRESSIONS_NAME);
    const folder = (!isHere && packageFolder) || process.cwd();
    const file = await suppressionsFileAt(location ?? path.join(folder, SUPPRESSIONS_NAME));
    if (existsSync(file)) return new Baseline(file, folder, readSuppressions(file), options);
    if (record) return new Baseline(file, folder, new Map(), options);
    if (location === undefined) return undefined;
    throw new Error(
      `${shownPath(file)} does not exist. Make it with --suppress-all or --suppress-rule.`,
    );
  }

  /** How many errors of a rule may stand in a file. */
  allowed(file: string, rule: string | null): number {
    return this.suppressions.get(this.keyFor(file))?.get(rule ?? '')?.count ?? 0;
  }

  /** Records or prunes, if that was asked for. */
  async update(results: readonly FileResult[]): Promise<void> {
    const { record, prunes, isDryRun } = this.options;
    if (!record && !prunes) return;
    if (isDryRun) {
      this.recordAndPrune(results);
      warn(`${shownPath(this.file)} was not written, as --fix-dry-run changes nothing.`);
      return;
    }
    await updateSuppressions(this.file, (current) => {
      this.suppressions = current;
      this.recordAndPrune(results);
      return current;
    });
  }

  private recordAndPrune(results: readonly FileResult[]): void {
    const { record, prunes } = this.options;
    for (const result of results) {
      for (const rule of record ?? []) {
        const errors = errorsOf(result.findings, rule);
        if (errors > 0) this.set(this.keyFor(result.file), rule, errors);
      }
    }
    const gone = [...this.suppressions.keys()]
      .map((name) => path.resolve(this.folder, name))
      .filter((file) => prunes && !existsSync(file));
    const coverage = { checked: [], unchecked: [] };
    const unused = prunes
      ? this.unusedIn([...results, ...gone.map((file) => ({ ...emptyResult(file), coverage }))])
      : [];
    for (const { name, rule, found } of unused) this.set(name, rule, found);
  }

  /** A rule's errors in a file are hidden, unless there are more of them than are or will be recorded. */
  willHide(file: string, findings: readonly Finding[], rule: string | null): boolean {
    if (rule !== null && this.options.record?.includes(rule)) return true;
    const allowed = this.allowed(file, rule);
    return allowed > 0 && errorsOf(findings, rule) <= allowed;
  }

  apply(result: FileResult): FileResult {
    const { file, findings: all } = result;
    const recordedRules = [...(this.suppressions.get(this.keyFor(file))?.keys() ?? [])];
    const hidden = recordedRules.filter((rule) => this.willHide(file, all, rule));
    const findings = all.filter((each) => !isError(each) || !hidden.includes(each.ruleId ?? ''));
    return { ...result, findings, recordedRules, suppressed: all.length - findings.length };
  }

  unusedIn(results: readonly FileResult[]): UnusedEntry[] {
    // A file that could not be checked says nothing of its entries.
    return results
      .filter(({ coverage, broken }) => coverage && !broken)
      .flatMap((result) => {
        const name = this.keyFor(result.file);
        return [...(this.suppressions.get(name) ?? [])].flatMap(([rule, { count }]) => {
          const found = errorsOf(result.findings, rule);
          const wasRun = this.options.only?.includes(rule) ?? rule.startsWith(RULE_PREFIX);
          return wasRun && found < count ? { name, rule, found } : [];
        });
      });
  }

  private keyFor(file: string): string {
    return relativePath(this.folder, file);
  }

  private set(name: string, rule: string, count: number): void {
    const rules = remember(this.suppressions, name, () => new Map());
    if (count > 0) rules.set(rule, { count });
    else if (rules.delete(rule) && rules.size === 0) this.suppressions.delete(name);
  }
}
