import { ParseError } from '../analyzer/api-types.js';
import { SourceLinter, type FixFilter } from '../analyzer/source-linter.js';
import { mayHoldCommand } from '../analyzer/worth-parsing.js';
import { LIMITS } from '../limits.js';
import type { DiskView } from '../project/disk-view.js';
import { textOf } from '../project/encoding.js';
import { Project } from '../project/project.js';
import type { Baseline } from './baseline/baseline.js';
import { causeOf } from './failure.js';
import { emptyResult, failed, isError, type FileResult } from './file-result.js';
import { decode, isExact, writeSource, type Source } from './files/source-file.js';
import type { Options } from './options/read-options.js';
import { shownPath } from './paths.js';

async function whyNotFixed(
  { file, broken }: FileResult,
  source: Source,
  output: string,
  { fix }: Options,
): Promise<string | undefined> {
  if (broken) return `it needs ${shownPath(broken.file)}`;
  if (!isExact(source)) {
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

/** What all files of one run share. */
export interface Checking {
  options: Options;
  disk: DiskView;
  baseline?: Baseline;
}

async function checkSource(
  file: string,
  source: Source,
  { options, disk, baseline }: Checking,
): Promise<FileResult> {
  const linter = new SourceLinter({ ...options.source, filename: file }, disk);
  const run = (isToFix?: FixFilter): FileResult => {
    const { findings, output, untypedBecause } = linter.analyze(source.text, isToFix);
    const original = findings.length > 0 || output ? source.text : '';
    const notice = untypedBecause && `Checked without types: ${untypedBecause}`;
    return {
      file,
      original,
      hasBom: source.hasBom,
      // The run names a broken config once, and not in each file that needs it.
      findings: findings.filter(({ messageId }) => messageId !== 'unreadableManifest'),
      broken: linter.broken,
      output,
      notice,
      judgedAs: linter.judgedAs,
    };
  };
  if (options.fix === 'off') return run();
  // As in ESLint, what the baseline records is left alone.
  const result = run(
    (finding) => (!options.quiet || isError(finding)) && !baseline?.allowed(file, finding.ruleId),
  );
  const refusal = result.output && (await whyNotFixed(result, source, result.output, options));
  return refusal ? { ...run(), failure: { message: `Not fixed: ${refusal}` } } : result;
}

/** A bundle with no sign of a command in it is no reason to fail. */
function tooLarge(file: string, bytes: Buffer, { options, disk }: Checking): FileResult {
  const project = new Project(disk, options.source.settings ?? {});
  const message = `Not checked: it is larger than ${LIMITS.fileBytes / 1e6} MB.`;
  return bytes.length > 100 * LIMITS.fileBytes ||
    mayHoldCommand({ path: file, text: textOf(bytes) }, project)
    ? failed(file, `${message} If it is generated, add it to ignorePatterns or --ignore-pattern.`)
    : { ...emptyResult(file), notice: message };
}

export async function checkFile(
  file: string,
  bytes: Buffer,
  checking: Checking,
): Promise<FileResult> {
  try {
    if (bytes.length > LIMITS.fileBytes) return tooLarge(file, bytes, checking);
    return await checkSource(file, decode(bytes), checking);
  } catch (error) {
    if (!(error instanceof ParseError))
      return failed(file, `Could not be checked: ${causeOf(error)}`);
    const { message, line, column } = error;
    return { ...emptyResult(file), failure: { message, line, column } };
  }
}
