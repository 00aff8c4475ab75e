import type { TSESTree as ES } from '@typescript-eslint/utils';
import { isNode } from '../../javascript/find-nodes.js';
import type { Library } from '../../libraries/library.js';
import { LimitExceeded } from '../../limits.js';
import { remember } from '../../memo.js';
import { readSettings, SETTINGS_KEY } from '../../project/settings.js';
import { mayHoldFindings } from '../../tags/library-mentions.js';
import { templateOf } from '../../templates/analyze-template.js';
import type { Template } from '../../templates/template.js';
import { FileAnalysis } from '../../values/file-analysis.js';
import { ReportQueue, type Reporter } from './report-queue.js';
import type { Report } from './report.js';
import type { RuleContext, Visitors } from './rule-definition.js';

/** Messages that every rule has, as whichever runs first gives them. */
export const NOTICES = {
  notChecked: 'This {{what}} was not checked: {{reason}}.',
  unreadableManifest: 'The library version may be misjudged here: {{reason}}.',
};

export type CreateVisitors = (file: FileAnalysis, report: (finding: Report) => void) => Visitors;

interface Member extends Reporter {
  visitors: Visitors;
}

/** One lint of one file. The first rule to join listens to ESLint's traversal on behalf of all. */
class LintPass {
  private readonly members: Member[] = [];
  private readonly membersByLibrary = new Map<Library, Member[]>();
  private readonly reports = new ReportQueue();
  private readonly noticed = new Set<ES.Node>();
  private seesCalls = false;
  private isFinished = false;

  constructor(private readonly file: FileAnalysis) {}

  /** A rule that comes twice shows that another lint has begun, after one that a crash ended. */
  isOpenTo({ id }: RuleContext): boolean {
    return !this.isFinished && !this.members.some(({ context }) => context.id === id);
  }

  join(
    reporter: Reporter,
    createVisitors: CreateVisitors,
  ): Record<string, (node: unknown) => void> {
    const visitors = createVisitors(this.file, (finding) => this.reports.add(reporter, finding));
    this.members.push({ rule: reporter.rule, context: reporter.context, visitors });
    this.seesCalls ||= visitors.call !== undefined;
    if (this.members.length > 1) return {};
    // With no listener on entry, ESLint skips a lookup for every node of the file.
    const visit = (node: unknown): void => {
      if (!isNode(node)) return;
      if (node.type === 'TaggedTemplateExpression') this.visitTemplate(reporter, node);
      else if (node.type === 'CallExpression') this.visitCall(node);
      else this.finish();
    };
    return {
      'TaggedTemplateExpression:exit': visit,
      'CallExpression:exit': visit,
      'Program:exit': visit,
    };
  }

  private visitTemplate(first: Reporter, node: ES.TaggedTemplateExpression): void {
    try {
      const template = templateOf(this.file, node);
      if (template) this.checkTemplate(template);
    } catch (error) {
      this.giveUp(first, node.tag, 'template', error);
    }
  }

  private checkTemplate(template: Template): void {
    const { library, node, hasInvalidEscape } = template;
    const members = remember(this.membersByLibrary, library, () =>
      this.members.filter(({ rule }) => rule.appliesTo(library)),
    );
    members.forEach((member) => {
      try {
        if (!hasInvalidEscape || member.rule.seesInvalidEscapes)
          member.visitors.template?.(template);
      } catch (error) {
        this.giveUp(member, node.tag, 'template', error);
      }
    });
    const reason = this.file.manifestFault;
    if (reason && members[0] && this.isFirstNotice(this.file.sourceCode.ast)) {
      const range = node.tag.range;
      this.reports.add(members[0], { range, messageId: 'unreadableManifest', data: { reason } });
    }
  }

  private visitCall(node: ES.CallExpression): void {
    const call = this.seesCalls && this.file.libraryCallOf(node);
    if (!call) return;
    for (const member of this.members) {
      try {
        if (member.visitors.call && member.rule.appliesTo(call.library)) member.visitors.call(call);
      } catch (error) {
        this.giveUp(member, node.callee, 'call', error);
      }
    }
  }

  private finish(): void {
    this.isFinished = true;
    for (const { visitors } of this.members) visitors.end?.();
    this.reports.send();
  }

  /** Turns a limit into a notice on `head`, the tag or callee. Any other error goes on. */
  private giveUp(reporter: Reporter, head: ES.Node, what: string, error: unknown): void {
    if (!(error instanceof LimitExceeded)) throw error;
    if (!this.isFirstNotice(head)) return;
    const data = { what, reason: error.message };
    this.reports.add(reporter, { range: head.range, messageId: 'notChecked', data });
  }

  private isFirstNotice(node: ES.Node): boolean {
    return this.noticed.size < this.noticed.add(node).size;
  }
}

/** ESLint creates all rules for one file before it goes on, so only the latest lint is kept. */
let latest: { text: string; settings: object; pass: LintPass | undefined } | undefined;

/** The pass for a rule to join, if the file can hold a finding. Throws on a wrong setting. */
export function passOf(context: RuleContext): LintPass | undefined {
  const {
    settings,
    sourceCode: { text },
  } = context;
  const isSameLint =
    latest?.settings === settings &&
    latest.text === text &&
    latest.pass?.isOpenTo(context) !== false;
  if (!isSameLint) {
    const ours = readSettings(settings[SETTINGS_KEY]);
    const pass = mayHoldFindings(text, ours)
      ? new LintPass(new FileAnalysis(context, ours))
      : undefined;
    latest = { text, settings, pass };
  }
  return latest?.pass;
}
