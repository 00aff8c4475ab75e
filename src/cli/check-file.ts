import { ParseError, type Analysis } from '../analyzer/api-types.js';
import { SourceLinter } from '../analyzer/source-linter.js';
import type { DiskView } from '../project/disk-view.js';
import { causeOf } from './failure.js';
import { failed, type FileResult } from './file-result.js';
import type { Options } from './options.js';
import { writeSource, type Source } from './source-file.js';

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
  disk: DiskView,
): Promise<FileResult> {
  const base = { file, original: source.text, hasBom: source.hasBom };
  const run = (fixes: boolean): Analysis =>
    new SourceLinter({ ...options.source, filename: file }, disk).analyze(
      source.text,
      fixes && (options.quiet ? 'errors' : true),
    );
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
