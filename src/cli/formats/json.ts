import type { Finding } from '../../analyzer/api-types.js';
import { isError, type FileResult } from '../file-result.js';
import { toJson } from '../safe-text.js';
import type { Format } from './format.js';

function messagesOf({ findings, failure }: FileResult): Finding[] {
  if (!failure) return findings;
  return [{ ruleId: null, fatal: true, severity: 2, line: 1, column: 1, ...failure }, ...findings];
}

/** The shape of ESLint's own `json` format, with more fields. */
export const json: Format = (results) =>
  toJson(
    results.map((result) => {
      const messages = messagesOf(result);
      const errors = messages.filter(isError);
      const warnings = messages.filter((message) => !isError(message));
      const { checked = [], unchecked = [] } = result.coverage ?? {};
      const guessed = checked
        .filter(({ isGuess }) => isGuess)
        .map(({ line, column, library }) => ({ line, column, library }));
      return {
        filePath: result.file,
        messages,
        errorCount: errors.length,
        fatalErrorCount: result.failure ? 1 : 0,
        warningCount: warnings.length,
        fixableErrorCount: errors.filter(({ fix }) => fix).length,
        fixableWarningCount: warnings.filter(({ fix }) => fix).length,
        output: result.output,
        ...(unchecked.length > 0 && { unchecked }),
        ...(guessed.length > 0 && { guessed }),
      };
    }),
  );
