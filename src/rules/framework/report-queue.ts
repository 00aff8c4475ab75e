import type { TSESLint } from '@typescript-eslint/utils';
import type { Edit } from '../../edits/edit.js';
import { remember } from '../../memo.js';
import type { Report, Subject } from './report.js';
import type { RuleContext, RuleDefinition } from './rule-definition.js';

/** A rule that is on, and the context through which it reports. */
export interface Reporter {
  rule: RuleDefinition;
  context: RuleContext;
}

const toFixer =
  (edits: readonly Edit[]): TSESLint.ReportFixFunction =>
  () =>
    edits.map(({ range, text }) => ({ range, text }));

function emit(context: RuleContext, finding: Report): void {
  const { range, messageId, data, fix, suggestions = [] } = finding;
  const { sourceCode } = context;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(range[0]), end: sourceCode.getLocFromIndex(range[1]) },
    messageId,
    data,
    fix: fix && toFixer(fix),
    suggest: suggestions.flatMap(({ edits, ...message }) =>
      edits ? [{ data, ...message, fix: toFixer(edits) }] : [],
    ),
  });
}

/** Holds a file's findings until all rules have had their say, as one may give way to another. */
export class ReportQueue {
  private readonly pending: { reporter: Reporter; finding: Report }[] = [];
  private readonly bySubject = new Map<Subject, Map<string, Report>>();

  add(reporter: Reporter, finding: Report): void {
    this.pending.push({ reporter, finding });
    for (const subject of finding.about ?? []) {
      remember(this.bySubject, subject, () => new Map()).set(reporter.rule.name, finding);
    }
  }

  send(): void {
    for (const { reporter, finding } of this.pending) {
      if (!this.isSuperseded(finding, reporter.rule)) emit(reporter.context, finding);
    }
  }

  /** A better rule reports on the same subjects, and giving way to it loses no autofix. */
  private isSuperseded({ about = [], fix }: Report, { yieldsTo = [] }: RuleDefinition): boolean {
    const isCovered = (subject: Subject): boolean =>
      yieldsTo.some((rule) => {
        const other = this.bySubject.get(subject)?.get(rule);
        return other !== undefined && (!fix || other.fix !== undefined);
      });
    return about.length > 0 && about.every(isCovered);
  }
}
