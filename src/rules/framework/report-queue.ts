import { positionIn, type SourceFile } from '../../javascript/source-file.js';
import { groupsOf } from '../../lists.js';
import { remember } from '../../memo.js';
import type { Template } from '../../templates/template.js';
import { isDisabled } from './directives.js';
import { alsoOn, merged } from './merge-reports.js';
import { isHarmful, type Report, type Subject, type Suggestion } from './report.js';
import type { RuleDefinition } from './rule-definition.js';

/** A rule that is on, and how its reports get to the host. */
export interface Reporter {
  rule: RuleDefinition;
  /** The name that it has in the configuration, and so in comments. */
  id: string;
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
  !reporter.onlyHarmful || isHarmful(report);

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
function doubtAbout({
  unread,
  origin,
  shell,
}: Template): Omit<Suggestion<string>, 'edits'> | undefined {
  if (unread !== undefined) {
    const risk = `'${unread}' could not be followed.`;
    return { messageId: 'fixUnseen', data: { module: unread }, risk };
  }
  if (origin.mayBeForeign)
    return { messageId: 'fixOtherTag', risk: 'The tag may not always run a shell command.' };
  return shell.mayDiffer
    ? { messageId: 'fixOtherShell', risk: 'The code can choose another shell.' }
    : undefined;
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

const reportsOf = (entries: readonly Entry[]): Report[] => entries.map(({ report }) => report);

/** One report for a mistake that a template repeats, or for a place that several commands lead to. */
function oneForEachPlace(entries: readonly Entry[]): Entry[] {
  const groups = groupsOf(entries, ({ reporter, report, template }) => {
    const place = template ? `template ${template.node.range}` : report.range;
    return `${place} ${reporter.id} ${report.mistake ?? report.messageId}`;
  });
  return groups.map(([first, ...others]) => {
    const note = `The template has ${others.length + 1} such places.`;
    const report = first.template ? merged(first.report, reportsOf(others), note) : first.report;
    return { ...first, report: heldBack(report, first.template) };
  });
}

/** A report that a comment disables stays apart, so that the comment neither hides the others nor goes unused. */
function oneForEachCause(file: SourceFile, entries: readonly Entry[]): Entry[] {
  const causeOf = ({ reporter, report }: Entry): object =>
    report.cause && !isDisabled(file, reporter.id, report.range[0]) ? report.cause : report;
  const inOrder = entries.toSorted((a, b) => a.report.range[0] - b.report.range[0]);
  return groupsOf(inOrder, ({ reporter }) => reporter)
    .flatMap((ofRule) => groupsOf(ofRule, causeOf))
    .map((group) => {
      const first = group.find(({ report }) => isHarmful(report)) ?? group[0];
      const others = reportsOf(group.filter((entry) => entry !== first));
      const lines = others.map(({ range }) => positionIn(file, range[0]).line);
      return { ...first, report: merged(first.report, others, alsoOn(lines)) };
    });
}

/** Sends a file's reports, once all rules have had their say. */
export function sendAll(file: SourceFile, entries: readonly Entry[]): void {
  const distinct = oneForEachCause(file, oneForEachPlace(withoutSuperseded(entries)));
  for (const { reporter, report } of distinct) reporter.send(report);
}
