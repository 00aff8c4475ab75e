import type { Linter } from 'eslint';
import { Project } from '../project/project.js';
import { SourceLinter, type SourceOptions } from './source-linter.js';
import { isWorthParsing } from './worth-parsing.js';

/** One report, as ESLint gives it. */
export type Finding = Linter.LintMessage;

export interface AnalyzeOptions extends SourceOptions {
  /** Apply the autofixes: all of them, or only those of rules set to `error`. */
  fix?: boolean | 'errors';
}

export interface Analysis {
  /** With `fix`, those that remain in `output`. */
  findings: Finding[];
  /** The fixed text, when a fix changed it. */
  output?: string;
  /** With `typeAware`, why the text was checked without types. */
  untypedBecause?: string;
}

/** Visitors one file's text. Throws `ParseError`, and ESLint's own error for a wrong rule. */
export function analyze(text: string, options: AnalyzeOptions = {}): Analysis {
  const linter = new SourceLinter(options);
  if (!isWorthParsing({ path: linter.filename, text }, new Project(linter.cwd, linter.settings)))
    return { findings: [] };
  const { fix } = options;
  const unfixed = linter.verify(text);
  const output = fix ? linter.fix(text, unfixed, fix === 'errors' ? fix : 'all') : text;
  const findings = output === text ? unfixed : linter.verify(output);
  const { untypedBecause } = linter;
  return {
    findings,
    ...(output !== text && { output }),
    ...(untypedBecause && { untypedBecause }),
  };
}
