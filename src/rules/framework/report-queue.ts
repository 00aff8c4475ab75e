import { remember } from '../../memo.js';
import type { Template } from '../../templates/template.js';
import { merged } from './merge-reports.js';
import type { Message, Report, Subject } from './report.js';
import type { RuleDefinition } from './rule-definition.js';

/** A rule that is on, and how its reports get to the host. */
export interface Reporter {
  rule: RuleDefinition;
  onlyHarmful?: boolean;
  send(report: Report): void;
}

export interface Entry {
  reporter: Reporter;
  report: Report;
  /** The template that the rule was looking at. */
  template?: Template;
}

export const isWanted = ({ reporter, report }: Entry): boolean =>
  !(reporter.onlyHarmful && report.isHarmless);

/** Leaves out each report whose subjects a better rule reports on, unless that loses an autofix. */
export function withoutSuperseded(entries: readonly Entry[]): Entry[] {
  const bySubject = new Map<Subject, Map<string, Report>>();
  for (const { reporter, report } of entries) {
    for (const subject of report.about ?? [])
      remember(bySubject, subject, () => new Map()).set(reporter.rule.name, report);
  }
  return entries.filter(({ reporter: { rule }, report: { about = [], fix } }) => {
    const isCovered = (subject: Subject): boolean =>
      !!rule.yieldsTo?.some((name) => {
        const other = bySubject.get(subject)?.get(name);
        return other !== undefined && (!fix || other.fix !== undefined);
      });
    return about.length === 0 || !about.every(isCovered);
  });
}

/** Why no fix of a template can be certain. */
function doubtAbout({ unread, origin, shell }: Template): Message<string> | undefined {
  if (unread !== undefined) return { messageId: 'fixUnseen', data: { module: unread } };
  if (origin.mayBeForeign) return { messageId: 'fixOtherTag' };
  return shell.mayDiffer ? { messageId: 'fixOtherShell' } : undefined;
}

function heldBack(report: Report, template: Template | undefined): Report {
  const doubt = template && report.fix && doubtAbout(template);
  if (!doubt) return report;
  return {
    ...report,
    fix: undefined,
    suggestions: [{ ...doubt, edits: report.fix }, ...(report.suggestions ?? [])],
  };
}

/** Sends a file's reports, once all rules have had their say. */
export function sendAll(entries: readonly Entry[]): void {
  const groups = new Map<string, { first: Entry; reports: Report[] }>();
  const reporters = [...new Set(entries.map(({ reporter }) => reporter))];
  for (const entry of withoutSuperseded(entries)) {
    const { reporter, report, template } = entry;
    // Several commands may lead to one place, which is then reported once.
    const place = template ? `template ${template.node.range}` : report.range;
    const key = `${place} ${reporters.indexOf(reporter)} ${report.mistake ?? report.messageId}`;
    const group = remember(groups, key, () => ({ first: entry, reports: [] }));
    if (template || group.reports.length === 0) group.reports.push(report);
  }
  for (const { first, reports } of groups.values()) {
    first.reporter.send(heldBack(merged(first.report, reports), first.template));
  }
}
