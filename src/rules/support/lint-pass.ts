import type { Rule } from 'eslint';
import type * as ES from 'estree';
import { FileAnalysis } from '../../analysis/file.js';
import { once, remember } from '../../memo.js';
import { mayHoldFindings } from '../../analysis/relevance.js';
import { readSettings, SETTINGS_KEY } from '../../analysis/settings.js';
import type { Finding, Subject } from './finding.js';

/** What the rules share while they lint one file once. */
export class LintPass {
  readonly isRelevant: boolean;
  readonly file: () => FileAnalysis;
  isFinished = false;
  private readonly findingsBySubject = new Map<Subject, Map<string, Finding>>();
  private readonly noticed = new Set<ES.Node>();

  constructor(
    context: Rule.RuleContext,
    readonly givenSettings: unknown,
  ) {
    const settings = readSettings(givenSettings);
    this.isRelevant = mayHoldFindings(context.sourceCode.text, settings);
    this.file = once(() => new FileAnalysis(context, settings));
  }

  record(rule: string, finding: Finding): void {
    for (const subject of finding.about ?? []) {
      remember(this.findingsBySubject, subject, () => new Map()).set(rule, finding);
    }
  }

  /** One of `rules` reports on the same subjects, and giving way to it loses no autofix. */
  isSuperseded({ about = [], fix }: Finding, rules: readonly string[]): boolean {
    const isCovered = (subject: Subject): boolean =>
      rules.some((rule) => {
        const other = this.findingsBySubject.get(subject)?.get(rule);
        return other !== undefined && (!fix || other.fix !== undefined);
      });
    return about.length > 0 && about.every(isCovered);
  }

  /** True for the first rule that asks, so that a notice about a node is given once. */
  claimNotice(node: ES.Node): boolean {
    return this.noticed.size < this.noticed.add(node).size;
  }
}

// Keyed by tree, as oxlint has one SourceCode object for all files.
const passes = new WeakMap<ES.Program, LintPass>();

/** The pass that a rule is joining. Throws an error that names a wrong setting. */
export function passOf(context: Rule.RuleContext): LintPass {
  const { ast } = context.sourceCode;
  const settings = context.settings[SETTINGS_KEY];
  let pass = passes.get(ast);
  if (!pass || pass.isFinished || pass.givenSettings !== settings) {
    pass = new LintPass(context, settings);
    passes.set(ast, pass);
  }
  return pass;
}
