import { asOneEdit } from '../edits/edit.js';
import { callsAndTemplatesIn } from '../javascript/find-nodes.js';
import { extentIn, fileOf, type SourceFile } from '../javascript/source-file.js';
import { unlessPastLimit } from '../limits.js';
import type { PluginRule } from '../rules/framework/define-rule.js';
import { directivesIn, disablerOf, type Directive } from '../rules/framework/directives.js';
import type { LintPass } from '../rules/framework/lint-pass.js';
import {
  dataOf,
  suggestionsOf,
  type RelatedPlace,
  type Report,
} from '../rules/framework/report.js';
import { RULES } from '../rules/index.js';
import type { Finding, FindingRewrite, RelatedLocation } from './api-types.js';
import { RULE_PREFIX, withInlineEntries, type RuleLevels } from './rule-levels.js';

function filledIn(
  { module }: PluginRule,
  messageId: string,
  data: Readonly<Record<string, string>>,
): string {
  const text = module.meta?.messages?.[messageId] ?? '';
  return text.replace(/\{\{(\w+)\}\}/g, (whole, name: string) => data[name] ?? whole);
}

function locationOf({ at, label }: RelatedPlace, linted: SourceFile): RelatedLocation {
  const [file, range] = 'type' in at ? [fileOf(at), at.range] : [linted, at];
  return { file: file.path, ...extentIn(file, range), label };
}

/** The report as ESLint would give it, with its related places and rewrites. */
function findingOf(
  rule: PluginRule,
  severity: Finding['severity'],
  report: Report,
  source: SourceFile,
): Finding {
  const { range, messageId, strikes, related = [] } = report;
  const fix = report.fix && asOneEdit(source.text, report.fix);
  const rewrites: FindingRewrite[] = fix
    ? [{ safety: 'safe', description: 'Apply the fix.', fix }]
    : [];
  const suggestions = suggestionsOf(report).map(({ messageId, data, edits, risk }) => {
    const description = filledIn(rule, messageId, data);
    const edit = asOneEdit(source.text, edits);
    rewrites.push({
      safety: risk ? 'unsafe' : 'choice',
      description,
      ...(risk && { risk }),
      fix: edit,
    });
    return { messageId, data, fix: edit, desc: description };
  });
  return {
    ruleId: RULE_PREFIX + rule.name,
    severity,
    message: filledIn(rule, messageId, dataOf(report)),
    ...extentIn(source, range),
    messageId,
    ...(fix && { fix }),
    ...(suggestions.length > 0 && { suggestions }),
    strikes,
    ...(related.length > 0 && { related: related.map((place) => locationOf(place, source)) }),
    ...(rewrites.length > 0 && { rewrites }),
  };
}

const evidenceMakers = new WeakMap<Finding, Report['evidence']>();

/** Adds the evidence to a finding of `findingsIn`. That takes time, so it waits until a finding is to be shown. */
export function withEvidence(finding: Finding): Finding {
  const evidence = unlessPastLimit(() => evidenceMakers.get(finding)?.());
  return evidence ? { ...finding, evidence } : finding;
}

/** Runs the rules on a file without ESLint, and gives the messages that ESLint would. */
export function findingsIn(
  pass: LintPass,
  configured: RuleLevels,
  onDisabled?: (directive: Directive, ruleId: string) => void,
): Finding[] {
  const { source } = pass.file;
  const levels = withInlineEntries(configured, directivesIn(source));
  const findings: Finding[] = [];

  for (const rule of RULES) {
    const ruleId = RULE_PREFIX + rule.name;
    const { severity = 0, options } = levels.get(ruleId) ?? {};
    const send = (report: Report): void => {
      const disabler = disablerOf(source, ruleId, report.range[0]);
      if (disabler) return onDisabled?.(disabler, ruleId);
      const finding = findingOf(rule, severity === 2 ? 2 : 1, report, source);
      evidenceMakers.set(finding, report.evidence);
      findings.push(finding);
    };
    if (severity > 0) pass.join({ rule, id: ruleId, send }, rule.visitorsWith(options));
  }

  pass.run(callsAndTemplatesIn(source.ast));
  return findings.sort((a, b) => a.line - b.line || a.column - b.column);
}
