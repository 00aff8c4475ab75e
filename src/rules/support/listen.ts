import type { Rule } from 'eslint';
import type * as ES from 'estree';
import { rangeOf } from '../../analysis/ast.js';
import { catchLimit } from '../../analysis/file.js';
import type { Edit } from '../../fixes/edit.js';
import { LimitExceeded } from '../../limits.js';
import type { Checks, RuleFacts } from './define-rule.js';
import type { Finding } from './finding.js';
import type { LintPass } from './lint-pass.js';

/** Messages that every rule has, as whichever runs first gives them. */
export const NOTICES = {
  notChecked: 'This {{what}} was not checked: {{reason}}.',
  unreadableManifest: 'The library version may be misjudged here: {{reason}}.',
};

const toFixer =
  (edits: readonly Edit[]): Rule.ReportFixer =>
  () =>
    edits.map(({ range, text }) => ({ range, text }));

function emit(context: Rule.RuleContext, finding: Finding): void {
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

/** Feeds a rule's checks from ESLint's traversal, and reports once all rules have had their say. */
export function listen(
  context: Rule.RuleContext,
  pass: LintPass,
  rule: RuleFacts,
  createChecks: (report: (finding: Finding) => void) => Checks,
): Rule.RuleListener {
  const file = pass.file();
  const findings: Finding[] = [];
  const checks = createChecks((finding) => {
    findings.push(finding);
    pass.record(rule.name, finding);
  });

  /** `head` is the tag or callee, where a notice goes. `check` says whether it saw the library. */
  function guarded(head: ES.Node, what: string, check: () => boolean): void {
    const result = catchLimit(check);
    const range = rangeOf(head);
    if (result instanceof LimitExceeded) {
      const data = { what, reason: result.message };
      if (pass.claimNotice(head)) findings.push({ range, messageId: 'notChecked', data });
    } else if (result && file.manifestFault && pass.claimNotice(file.sourceCode.ast)) {
      findings.push({
        range,
        messageId: 'unreadableManifest',
        data: { reason: file.manifestFault },
      });
    }
  }

  const listener: Rule.RuleListener = {
    TaggedTemplateExpression: (node) =>
      guarded(node.tag, 'template', () => {
        const template = file.templateOf(node);
        if (!template || !rule.appliesTo(template.library)) return false;
        if (!template.hasInvalidEscape || rule.seesInvalidEscapes) checks.template?.(template);
        return true;
      }),
    'Program:exit'() {
      pass.isFinished = true;
      checks.end?.();
      for (const finding of findings) {
        if (!pass.isSuperseded(finding, rule.yieldsTo ?? [])) emit(context, finding);
      }
    },
  };
  if (checks.call) {
    listener.CallExpression = (node) => {
      const call = file.libraryCallOf(node);
      if (!call || !rule.appliesTo(call.library)) return;
      guarded(node.callee, 'call', () => {
        checks.call?.(call);
        return false;
      });
    };
  }
  return listener;
}
