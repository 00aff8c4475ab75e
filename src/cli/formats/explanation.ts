import type {
  ExplainedTemplate,
  Explanation,
  OtherTemplate,
  Prediction,
} from '../../analyzer/explanation.js';
import { defused } from '../safe-text.js';
import type { Paint } from '../terminal.js';

/** A label, and the lines that it heads. */
type Row = [string, string[]];

const LABEL_WIDTH = 9;

const linesOf = (source: string): string[] => source.split(/\r\n|[\r\n]/);

function predictionLines(predictions: readonly Prediction[]): string[] {
  return predictions.flatMap(({ versions, commands, failure, misreading }) => {
    const lines = commands.map(
      ({ argv, isFromValue }) =>
        argv.map((word) => `[${word.replaceAll('\n', '\\n')}]`).join(' ') +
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

function runnerLines(predictions: readonly Prediction[]): string[] {
  const runners = [...new Set(predictions.flatMap(({ runner }) => runner ?? []))];
  const versionsOf = (runner: string): string[] =>
    predictions.flatMap((each) => (each.runner === runner ? each.versions : []));
  return runners.map((runner) =>
    runners.length > 1 ? `${runner}, on ${versionsOf(runner).join(' and ')}` : runner,
  );
}

function rowsOf(template: ExplainedTemplate | OtherTemplate): Row[] {
  const source: Row = ['template', linesOf(template.source)];
  if ('reason' in template) return [source, ['skipped', [template.reason]]];
  const { library, libraryReason, version, versionReason, values, findings, fixed } = template;
  const reports = findings.map(({ ruleId, message }) => `${ruleId}: ${message}`);
  return [
    source,
    ['library', [`${library} (${libraryReason})`]],
    ['version', [`${version ?? 'unknown'} (${versionReason})`]],
    ['values', values.map((each) => `${each.expression}: ${each.place}; ${each.knowledge}`)],
    ['findings', reports.length > 0 ? reports : ['none']],
    ['run by', runnerLines(template.before)],
    [fixed ? 'before' : 'runs', predictionLines(template.before)],
    ['fix', fixed ? linesOf(fixed.source) : []],
    ['after', predictionLines(fixed?.after ?? [])],
  ];
}

export function formatExplanation(file: string, explanation: Explanation, paint: Paint): string {
  const { value, templates, others } = explanation;
  const sections = [...templates, ...others]
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map((template) => {
      // The bar keeps source text from starting a line, where a CI runner might obey it.
      const lines = rowsOf(template).flatMap(([label, texts]) =>
        texts.map((text, index) => {
          const margin = `  ${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}|`;
          return `${paint('dim', margin)} ${defused(text)}\n`;
        }),
      );
      const title = `${defused(file)}:${template.line}:${template.column}`;
      return `${paint('bold', title)}\n${lines.join('')}`;
    });
  const intro = `Sample value: ${defused(value)}\nEach [argument] is predicted by a model; nothing is run.\n`;
  return [intro, ...sections].join('\n');
}
