// What the command and the language server both say, as plain lines.
import { RULES } from '../rules/index.js';
import type { Evidence, Finding } from './api-types.js';
import type { Prediction } from './explanation.js';
import { RULE_PREFIX } from './rule-levels.js';

const onOneLine = (text: string): string => text.replaceAll('\n', '\\n');

export const evidenceLine = ({ summary, shown }: Evidence): string =>
  onOneLine(shown === undefined ? summary : `${summary}: ${shown}`);

/** The message and, on a second line, the evidence. */
export const messageWithEvidence = ({ message, evidence }: Finding): string =>
  evidence ? `${message}\n${evidenceLine(evidence)}` : message;

export function predictionLines(predictions: readonly Prediction[]): string[] {
  return predictions.flatMap(({ versions, commands, failure, misreading }) => {
    const lines = commands.map(
      ({ argv, isFromValue }) =>
        argv.map((word) => `[${onOneLine(word)}]`).join(' ') +
        (isFromValue ? '   <- part of the value runs' : ''),
    );
    if (misreading) lines.push(`unlike in a shell, ${misreading}`);
    if (misreading && commands.length === 0)
      lines.push('the model cannot say which arguments arrive');
    if (failure) lines.push(`fails: ${failure}`);
    if (predictions.length === 1) return lines;
    return [`on ${versions.join(' and ')}:`, ...lines.map((line) => `  ${line}`)];
  });
}

export function runnerLines(predictions: readonly Prediction[]): string[] {
  const runners = [...new Set(predictions.flatMap(({ runner }) => runner ?? []))];
  const versionsOf = (runner: string): string[] =>
    predictions.flatMap((each) => (each.runner === runner ? each.versions : []));
  return runners.map((runner) =>
    runners.length > 1 ? `${runner}, on ${versionsOf(runner).join(' and ')}` : runner,
  );
}

/** The address of a rule's page in the installed package, given its full name. */
export const docUrlOf = (ruleId: string | null): string | undefined =>
  RULES.find(({ name }) => RULE_PREFIX + name === ruleId)?.module.meta?.docs?.url;
