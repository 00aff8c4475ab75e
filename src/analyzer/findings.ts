import type { Linter, Rule } from 'eslint';
import type { Edit } from '../edits/edit.js';
import { callsAndTemplatesIn } from '../javascript/find-nodes.js';
import type { PluginRule } from '../rules/framework/define-rule.js';
import type { LintPass } from '../rules/framework/lint-pass.js';
import { dataOf, suggestionsOf, type Report } from '../rules/framework/report.js';
import { RULES } from '../rules/index.js';
import { directivesIn, isDisabled, withInlineEntries } from './directives.js';
import { locatorFor } from './positions.js';
import { RULE_PREFIX, type RuleLevels } from './rule-levels.js';

/** Several edits as the one that ESLint makes of them. */
function asOneEdit(text: string, edits: readonly Edit[]): Rule.Fix {
  const sorted = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  const start = sorted[0]?.range[0] ?? 0;
  let end = start;
  let replacement = '';
  for (const edit of sorted) {
    replacement += text.slice(end, edit.range[0]) + edit.text;
    end = edit.range[1];
  }
  return { range: [start, end], text: replacement };
}

function filledIn(
  { module }: PluginRule,
  messageId: string,
  data: Readonly<Record<string, string>>,
): string {
  const text = module.meta?.messages?.[messageId] ?? '';
  return text.replace(/\{\{(\w+)\}\}/g, (whole, name: string) => data[name] ?? whole);
}

/** Runs the rules on a file without ESLint, and gives the messages that ESLint would. */
export function findingsIn(pass: LintPass, configured: RuleLevels): Linter.LintMessage[] {
  const { source } = pass.file;
  const locate = locatorFor(source.text);
  const directives = directivesIn(source);
  const levels = withInlineEntries(configured, directives);
  const findings: Linter.LintMessage[] = [];

  for (const rule of RULES) {
    const ruleId = RULE_PREFIX + rule.name;
    const { severity = 0, options } = levels.get(ruleId) ?? {};
    const send = (report: Report): void => {
      const { range, messageId, fix } = report;
      if (isDisabled(directives, ruleId, range[0], locate)) return;
      const end = locate(range[1]);
      const suggestions = suggestionsOf(report).map(({ edits, ...message }) => ({
        ...message,
        fix: asOneEdit(source.text, edits),
        desc: filledIn(rule, message.messageId, message.data),
      }));
      findings.push({
        ruleId,
        severity: severity === 2 ? 2 : 1,
        message: filledIn(rule, messageId, dataOf(report)),
        ...locate(range[0]),
        messageId,
        endLine: end.line,
        endColumn: end.column,
        ...(fix && { fix: asOneEdit(source.text, fix) }),
        ...(suggestions.length > 0 && { suggestions }),
      });
    };
    if (severity > 0) pass.join({ rule, send }, rule.visitorsWith(options));
  }

  pass.run(callsAndTemplatesIn(source.ast));
  return findings.sort((a, b) => a.line - b.line || a.column - b.column);
}

/** One round of `eslint --fix`: of fixes that touch, the first is applied. */
export function applyFixes(text: string, findings: readonly Linter.LintMessage[]): string {
  const fixes = findings
    .flatMap(({ fix }) => fix ?? [])
    .sort((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  let output = '';
  let end = -1;
  for (const { range, text: replacement } of fixes) {
    if (range[0] <= end) continue;
    output += text.slice(Math.max(end, 0), range[0]) + replacement;
    end = range[1];
  }
  return output + text.slice(Math.max(end, 0));
}
