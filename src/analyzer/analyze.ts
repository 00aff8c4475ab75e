// The two functions of the API. Their declarations are published, so they name no internal type.
import type { Analysis, AnalyzeOptions, ExplainOptions } from './api-types.js';
import { explainWith } from './explain.js';
import type { Explanation } from './explanation.js';
import { withEvidence } from './findings.js';
import type { FixRequest } from './fixing.js';
import { SourceLinter } from './source-linter.js';

function fixRequestOf({ fix, unsafeFixes = false }: AnalyzeOptions): FixRequest | undefined {
  if (unsafeFixes && !fix) throw new TypeError('unsafeFixes needs the fix option.');
  if (!fix) return undefined;
  return { wants: ({ severity }) => fix !== 'errors' || severity === 2, isUnsafe: unsafeFixes };
}

/** Checks one file's text. Throws `ParseError`, or a `TypeError` that names a wrong option. */
export function analyze(text: string, options: AnalyzeOptions = {}): Analysis {
  const outcome = new SourceLinter(options).check(text, fixRequestOf(options));
  const { findings, coverage, output, untypedBecause, notFixedBecause } = outcome;
  return {
    findings: findings.map(withEvidence),
    ...(coverage.unchecked.length > 0 && { unchecked: coverage.unchecked }),
    ...(output !== undefined && { output }),
    ...(untypedBecause && { untypedBecause }),
    ...(notFixedBecause && { notFixedBecause }),
  };
}

/** Says what the rules know of each template and finding. Throws as `analyze` does. */
export const explain = (text: string, options: ExplainOptions = {}): Explanation =>
  explainWith(new SourceLinter(options), text, options);
