import type { Analysis, AnalyzeOptions } from './api-types.js';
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
