import type { Analysis, AnalyzeOptions } from './api-types.js';
import { SourceLinter } from './source-linter.js';

/** Checks one file's text. Throws `ParseError`, and ESLint's own error for a wrong rule. */
export function analyze(text: string, options: AnalyzeOptions = {}): Analysis {
  return new SourceLinter(options).analyze(text, options.fix);
}
