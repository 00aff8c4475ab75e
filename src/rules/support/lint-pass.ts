import type { Rule } from 'eslint';
import type * as ES from 'estree';
import { rangeOf } from '../../analysis/ast.js';
import { FileAnalysis } from '../../analysis/file.js';
import { mayHoldFindings } from '../../analysis/relevance.js';
import { readSettings, SETTINGS_KEY } from '../../analysis/settings.js';
import type { Template } from '../../analysis/template.js';
import type { Library } from '../../libraries/library.js';
import { LimitExceeded } from '../../limits.js';
import { remember } from '../../memo.js';
import type { Checks } from './checks.js';
import type { Finding } from './finding.js';
import { Reports, type Reporter } from './reports.js';

/** Messages that every rule has, as whichever runs first gives them. */
export const NOTICES = {
  notChecked: 'This {{what}} was not checked: {{reason}}.',
  unreadableManifest: 'The library version may be misjudged here: {{reason}}.',
};

export type CreateChecks = (file: FileAnalysis, report: (finding: Finding) => void) => Checks;

interface Member extends Reporter {
  checks: Checks;
}

/** One lint of one file. The first rule to join listens to ESLint's traversal on behalf of all. */
class LintPass {
  private readonly members: Member[] = [];
  private readonly membersByLibrary = new Map<Library, Member[]>();
  private readonly reports = new Reports();
  private readonly noticed = new Set<ES.Node>();
  private seesCalls = false;
  private isFinished = false;

  constructor(private readonly file: FileAnalysis) {}

  /** A rule that comes twice shows that another lint has begun, after one that a crash ended. */
  isOpenTo({ id }: Rule.RuleContext): boolean {
    return !this.isFinished && !this.members.some(({ context }) => context.id === id);
  }

  join(reporter: Reporter, createChecks: CreateChecks): Rule.RuleListener {
    const checks = createChecks(this.file, (finding) => this.reports.add(reporter, finding));
    this.members.push({ rule: reporter.rule, context: reporter.context, checks });
    this.seesCalls ||= checks.call !== undefined;
    if (this.members.length > 1) return {};
    // With no listener on entry, ESLint skips a lookup for every node of the file.
    return {
      'TaggedTemplateExpression:exit': (node) => this.visitTemplate(reporter, node),
      'CallExpression:exit': (node) => this.visitCall(node),
      'Program:exit': () => this.finish(),
    };
  }

  private visitTemplate(first: Reporter, node: ES.TaggedTemplateExpression): void {
    try {
      const template = this.file.templateOf(node);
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
        if (!hasInvalidEscape || member.rule.seesInvalidEscapes) member.checks.template?.(template);
      } catch (error) {
        this.giveUp(member, node.tag, 'template', error);
      }
    });
    const reason = this.file.manifestFault;
    if (reason && members[0] && this.isFirstNotice(this.file.sourceCode.ast)) {
      const range = rangeOf(node.tag);
      this.reports.add(members[0], { range, messageId: 'unreadableManifest', data: { reason } });
    }
  }

  private visitCall(node: ES.CallExpression): void {
    const call = this.seesCalls && this.file.libraryCallOf(node);
    if (!call) return;
    for (const member of this.members) {
      try {
        if (member.checks.call && member.rule.appliesTo(call.library)) member.checks.call(call);
      } catch (error) {
        this.giveUp(member, node.callee, 'call', error);
      }
    }
  }

  private finish(): void {
    this.isFinished = true;
    for (const { checks } of this.members) checks.end?.();
    this.reports.send();
  }

  /** Turns a limit into a notice on `head`, the tag or callee. Any other error goes on. */
  private giveUp(reporter: Reporter, head: ES.Node, what: string, error: unknown): void {
    if (!(error instanceof LimitExceeded)) throw error;
    if (!this.isFirstNotice(head)) return;
    const data = { what, reason: error.message };
    this.reports.add(reporter, { range: rangeOf(head), messageId: 'notChecked', data });
  }

  private isFirstNotice(node: ES.Node): boolean {
    return this.noticed.size < this.noticed.add(node).size;
  }
}

/** ESLint creates all rules for one file before it goes on, so only the latest lint is kept. */
let latest: { text: string; settings: object; pass: LintPass | undefined } | undefined;

/** The pass for a rule to join, if the file can hold a finding. Throws on a wrong setting. */
export function passOf(context: Rule.RuleContext): LintPass | undefined {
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
