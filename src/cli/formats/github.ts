import { messageWithEvidence } from '../../analyzer/in-words.js';
import { relativePath } from '../../folders.js';
import { reportRoot } from '../paths.js';
import { defused } from '../safe-text.js';
import { levelOf, ruleOf, type Format } from './format.js';

const escapeData = (text: string): string => defused(text.replace(/[%\r\n]/g, encodeURIComponent));

const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent);

type Properties = Record<string, string | number | null | undefined>;

function annotation(level: string, properties: Properties, message: string): string {
  const list = Object.entries(properties).flatMap(([name, value]) =>
    value ? `${name}=${escapeProperty(String(value))}` : [],
  );
  return `::${level} ${list.join(',')}::${escapeData(message)}\n`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export const github: Format = (results) => {
  const root = reportRoot();
  return results
    .flatMap(({ file: absolute, failure, findings }) => {
      const file = relativePath(root, absolute) || '.';
      const annotations = findings.map((finding) => {
        const { line, endLine, column, endColumn } = finding;
        // GitHub takes columns only within one line.
        const columns = line === endLine ? { col: column, endColumn } : {};
        return annotation(
          levelOf(finding),
          { file, line, endLine, ...columns, title: ruleOf(finding) },
          // The log shows only the message, and it is all that is left of the eleventh annotation.
          `${messageWithEvidence(finding)}\nAt ${file}:${line}:${column}`,
        );
      });
      if (!failure) return annotations;
      const place = { file, line: failure.line, col: failure.column };
      return [annotation('error', place, failure.message), ...annotations];
    })
    .join('');
};
