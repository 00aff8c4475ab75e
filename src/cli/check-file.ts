import { analyze, type Analysis, type Finding } from '../analyzer/analyze.js';
import { ParseError } from '../analyzer/source-linter.js';
import { causeOf } from './failure.js';
import type { Options } from './options.js';
import { writeSource, type Source } from './source-file.js';

/** What came of one file. */
export interface FileResult {
  file: string;
  /** The text as it was read. */
  original: string;
  hasBom?: boolean;
  /** The fixed text, which the findings then refer to. */
  output?: string;
  findings: Finding[];
  /** Why it could not be checked, or not be fixed. */
  failure?: { message: string; line?: number; column?: number };
  untypedBecause?: string;
}

export const isError = ({ severity }: Finding): boolean => severity === 2;

export const failed = (file: string, message: string): FileResult => ({
  file,
  original: '',
  findings: [],
  failure: { message },
});

async function whyNotFixed(
  file: string,
  source: Source,
  output: string,
  { fix }: Options,
): Promise<string | undefined> {
  if (!source.isExact) {
    const encoding = source.encoding === 'utf8' ? 'UTF-8' : 'UTF-16';
    return `it holds bytes that are not valid ${encoding}, and rewriting it would change them`;
  }
  try {
    if (fix === 'write') await writeSource(file, source, output);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

export async function checkFile(
  file: string,
  source: Source,
  options: Options,
): Promise<FileResult> {
  const base = { file, original: source.text, hasBom: source.hasBom };
  const run = (fixes: boolean): Analysis =>
    analyze(source.text, {
      ...options.source,
      filename: file,
      fix: fixes && (options.quiet ? 'errors' : true),
    });
  try {
    const analysis = run(options.fix !== 'off');
    const { output } = analysis;
    const refusal = output && (await whyNotFixed(file, source, output, options));
    if (!refusal) return { ...base, ...analysis };
    return { ...base, ...run(false), failure: { message: `Not fixed: ${refusal}` } };
  } catch (error) {
    if (!(error instanceof ParseError))
      return failed(file, `Could not be checked: ${causeOf(error)}`);
    const { message, line, column } = error;
    return { ...base, findings: [], failure: { message, line, column } };
  }
}
