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

const isWanted = ({ reporter, report }: Entry): boolean =>
  !reporter.onlyHarmful || isHarmful(report);

/** `better` says all that `report` does: it has an autofix if that has, and is a fault if that is harmful. */
function covers(better: Report, report: Report): boolean {
  if (report.fix && !better.fix) return false;
  return isHarmful(better) || better.strikes === 'some-value' || !isHarmful(report);
}

/** Leaves out each report whose subjects a better rule reports on. That one then strikes as surely. */
export function withoutSuperseded(entries: readonly Entry[]): Entry[] {
  const bySubject = new Map<Subject, Map<string, Report>>();
  for (const { reporter, report } of entries) {
    for (const subject of report.about ?? [])
      remember(bySubject, subject, () => new Map()).set(reporter.rule.name, report);
  }
  const raised = new Map<Report, Report['strikes']>();
  const kept = entries.filter(({ reporter: { rule }, report }) => {
    const betterOnes = (report.about ?? []).map((subject) =>
      rule.yieldsTo
        ?.map((name) => bySubject.get(subject)?.get(name))
        .find((other) => other && covers(other, report)),
    );
    if (betterOnes.length === 0 || !betterOnes.every((each) => each !== undefined)) return true;
    if (isHarmful(report) && !betterOnes.some(isHarmful))
      betterOnes.forEach((each) => raised.set(each, report.strikes));
    return false;
  });
  return kept.map((entry) => {
    const strikes = raised.get(entry.report);
    return strikes ? { ...entry, report: { ...entry.report, strikes } } : entry;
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

/** The entry that speaks for a group, and the other reports. */
function withLeader(group: readonly [Entry, ...Entry[]]): [Entry, Report[]] {
  const leader = group.find(({ report }) => isHarmful(report)) ?? group[0];
  return [leader, group.filter((entry) => entry !== leader).map(({ report }) => report)];
}

/** One report for a mistake that a template repeats, or for a place that several commands lead to. */
function oneForEachPlace(entries: readonly Entry[]): Entry[] {
  const groups = groupsOf(entries, ({ reporter, report, template }) => {
    const place = template ? `template ${template.node.range}` : report.range;
    return `${place} ${reporter.id} ${report.mistake ?? report.messageId}`;
  });
  return groups.map(withLeader).map(([first, others]) => {
    const note = `The template has ${others.length + 1} such places.`;
    const report = first.template ? merged(first.report, others, note) : first.report;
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
    .map(withLeader)
    .map(([first, others]) => {
      const lines = others.map(({ range }) => positionIn(file, range[0]).line);
      return { ...first, report: merged(first.report, others, alsoOn(lines)) };
    });
}

/** Sends a file's reports, once all rules have had their say. */
export function sendAll(file: SourceFile, entries: readonly Entry[]): void {
  const distinct = oneForEachCause(
    file,
    oneForEachPlace(withoutSuperseded(entries).filter(isWanted)),
  );
  for (const { reporter, report } of distinct) reporter.send(report);
}
