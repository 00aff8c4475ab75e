import type { TSESTree as ES } from '@typescript-eslint/utils';
import { helperOf, runAt, type CommandRun } from '../../commands/command-runs.js';
import type { CallNode } from '../../javascript/nodes.js';
import type { Library } from '../../libraries/library.js';
import { catchLimit, LimitExceeded } from '../../limits.js';
import { remember } from '../../memo.js';
import type { BrokenConfig } from '../../project/manifest.js';
import { templateOf } from '../../templates/analyze-template.js';
import { callsReachingShell } from '../../templates/shell-calls.js';
import { reachesShell } from '../../templates/shell-reach.js';
import type { Template } from '../../templates/template.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { CallerFaults, withCallerFaults } from './caller-faults.js';
import { neededConfigOf } from './needed-config.js';
import { sendAll, type Entry, type Reporter } from './report-queue.js';
import type { Report } from './report.js';
import type { Visitors } from './rule-definition.js';

/** Messages that every rule has, as they are the framework's. */
export const NOTICES = {
  notChecked: 'This {{what}} was not checked: {{reason}}.',
  unreadableManifest: 'This file may be misjudged, as {{reason}}.',
  fixUnseen: "Apply the fix. Check first what '{{module}}' gives, as it could not be followed.",
  fixOtherTag: 'Apply the fix. Check first that this tag always runs a shell command.',
  fixOtherShell:
    'Apply the fix. Check first that it also suits the other shell that the code can choose.',
};

export type CreateVisitors = (file: FileAnalysis, report: (report: Report) => void) => Visitors;

interface Member extends Reporter {
  visitors: Visitors;
}

/** One lint of one file, by all the rules that are on. */
export class LintPass {
  /** The shell templates that were checked. */
  readonly templates: Template[] = [];
  /** A broken config that the templates needed. Set by `run`. */
  broken: BrokenConfig | undefined;
  private readonly otherTags: ES.Node[] = [];
  private readonly members: Member[] = [];
  private readonly membersByLibrary = new Map<Library, Member[]>();
  private readonly noticed = new Set<ES.Node>();
  private entries: Entry[] = [];

  constructor(readonly file: FileAnalysis) {}

  join(reporter: Reporter, createVisitors: CreateVisitors): void {
    const visitors = createVisitors(this.file, (report) =>
      this.entries.push({ reporter: member, report }),
    );
    const member: Member = { ...reporter, visitors, onlyHarmful: visitors.onlyHarmful };
    this.members.push(member);
  }

  /** Checks the file, given all of its calls and tagged templates, and sends the reports. */
  run(nodes: readonly (ES.CallExpression | ES.TaggedTemplateExpression)[]): void {
    const tagged = nodes.filter((node) => node.type === 'TaggedTemplateExpression');
    tagged.forEach((node) => this.visitTemplate(node));
    const callerFaults = new CallerFaults(this.file, (template) => this.check(template));
    const calls = nodes.filter((node) => node.type === 'CallExpression');
    const commands = this.templates.map(({ node }) => node);
    const reaching = [...callsReachingShell(this.file, calls, commands)];
    for (const node of reaching.sort((a, b) => a.range[1] - b.range[1]))
      this.visitCall(node, callerFaults);
    for (const { visitors } of this.members) visitors.end?.();
    this.noticeBrokenConfig();
    sendAll(this.file.source, withCallerFaults(this.entries, callerFaults.found));
  }

  private visitTemplate(node: ES.TaggedTemplateExpression): void {
    this.withinLimits(node.tag, 'template', () => {
      const template = templateOf(this.file, node);
      if (!template) return void this.otherTags.push(node.tag);
      this.templates.push(template);
      for (const entry of this.check(template)) this.entries.push({ ...entry, template });
      this.visitRun(template.hasInvalidEscape ? undefined : runAt(this.file, node));
    });
  }

  private visitCall(node: CallNode, callerFaults: CallerFaults): void {
    const call = node.type === 'CallExpression' && this.file.libraryCallOf(node);
    if (call) {
      return this.withinLimits(node.callee, 'call', () => {
        for (const { visitors } of this.membersFor(call.library)) visitors.call?.(call);
        this.visitRun(runAt(this.file, node));
      });
    }
    // A helper that is past a limit is named where it stands.
    catchLimit(() => {
      const frame = helperOf(this.file, node);
      if (!frame || !reachesShell(this.file, frame.owner)) return;
      callerFaults.examine(frame, node);
      if (node.type !== 'CallExpression') return;
      this.visitRun(this.file.flow.stack.search(() => runAt(this.file, node)));
      for (const { visitors } of this.members) visitors.helperCall?.(node);
    });
  }

  private visitRun(run: CommandRun | undefined): void {
    if (!run) return;
    for (const { visitors } of this.membersFor(run.library)) visitors.run?.(run);
  }

  private noticeBrokenConfig(): void {
    const needed = neededConfigOf(this.file, this.templates, this.otherTags);
    if (!needed) return;
    const { file, cause } = (this.broken = needed.broken);
    const reason = `${this.file.project.disk.packages.shown(file)} could not be read (${cause})`;
    const { range } = needed.tag;
    this.notify(this.file.source.ast, { range, messageId: 'unreadableManifest', data: { reason } });
  }

  private membersFor(library: Library): Member[] {
    return remember(this.membersByLibrary, library, () =>
      this.members.filter(({ rule }) => rule.appliesTo(library)),
    );
  }

  private check(template: Template): Entry[] {
    const outer = this.entries;
    this.entries = [];
    try {
      for (const { rule, visitors } of this.membersFor(template.library)) {
        if (!template.hasInvalidEscape || rule.seesInvalidEscapes) visitors.template?.(template);
      }
      return this.entries;
    } finally {
      this.entries = outer;
    }
  }

  /** Turns a limit into a notice on `head`, the tag or callee. */
  private withinLimits(head: ES.Node, what: string, work: () => void): void {
    const limit = catchLimit(work);
    if (limit instanceof LimitExceeded)
      this.notify(head, {
        range: head.range,
        messageId: 'notChecked',
        data: { what, reason: limit.message },
      });
  }

  /** A notice holds whatever the values are, so no preset leaves it out. */
  private notify(subject: ES.Node, notice: Omit<Report, 'strikes'>): void {
    const report: Report = { ...notice, strikes: 'every-run' };
    const [reporter] = this.members;
    if (!reporter || this.noticed.has(subject)) return;
    this.noticed.add(subject);
    this.entries.push({ reporter, report });
  }
}
