import type { Analysis, AnalyzeOptions } from './api-types.js';
import { SourceLinter, type FixFilter } from './source-linter.js';

/** Checks one file's text. Throws `ParseError`, or a `TypeError` that names a wrong option. */
export function analyze(text: string, options: AnalyzeOptions = {}): Analysis {
  const { fix } = options;
  const isToFix: FixFilter = ({ severity }) => fix !== 'errors' || severity === 2;
  return new SourceLinter(options).analyze(text, fix ? isToFix : undefined);
}
