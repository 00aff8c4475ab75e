import { existsSync } from 'node:fs';
import { ParseError } from '../analyzer/api-types.js';
import { explain } from '../analyzer/explain.js';
import type { Explanation } from '../analyzer/explanation.js';
import { EXIT, type ExitCode } from './exit.js';
import { causeOf } from './failure.js';
import { readSource } from './files/source-file.js';
import { formatExplanation } from './formats/explanation.js';
import type { Options } from './options/read-options.js';
import { toJson } from './safe-text.js';
import { painter, warn } from './terminal.js';
import { writeReport } from './write-report.js';

function splitTarget(target: string): { file: string; line?: number } {
  // A column is allowed, so that a finding's position can be pasted.
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(target) ?? [];
  return file && !existsSync(target) ? { file, line: Number(line) } : { file: target };
}

function explainFile(file: string, line: number | undefined, options: Options): Explanation {
  try {
    const { text } = readSource(file);
    return explain(text, { ...options.source, filename: file, line, value: options.value });
  } catch (error) {
    const position = error instanceof ParseError ? `:${error.line}:${error.column}` : '';
    throw new Error(`${file}${position}: ${causeOf(error)}`, { cause: error });
  }
}

export function explainCommand(options: Options): ExitCode {
  const { file, line } = splitTarget(options.paths[0] ?? '');
  const explanation = explainFile(file, line, options);
  const { templates, others, untypedBecause } = explanation;
  if (untypedBecause) warn(`${file}: Read without types: ${untypedBecause}`);
  if (templates.length + others.length === 0) {
    const where =
      line === undefined
        ? ''
        : ` on line ${line}. For a report about a result or a call, give the line of its command`;
    throw new Error(`${file} has no tagged template${where}.`);
  }
  const report =
    options.format === 'json'
      ? toJson(explanation)
      : formatExplanation(file, explanation, painter(options.allowsColor));
  writeReport(report, options.outputFile);
  if (options.source.preset === 'bugs' && templates.some(({ findings }) => findings.length === 0))
    warn(
      'The bugs preset leaves out what is unlikely to do harm. Add --preset recommended to see that too.',
    );
  return EXIT.clean;
}
