import { ParseError, type Finding } from '../analyzer/api-types.js';
import { withEvidence } from '../analyzer/findings.js';
import type { FixRequest } from '../analyzer/fixing.js';
import { SourceLinter, type Outcome } from '../analyzer/source-linter.js';
import { upgradeOutcome } from '../analyzer/upgrade.js';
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

/** What all files of one run share. */
export interface Checking {
  options: Options;
  disk: DiskView;
  baseline?: Baseline;
}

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

function textsPointedInto(
  file: string,
  findings: readonly Finding[],
  disk: DiskView,
): Map<string, string> {
  const others = findings.flatMap(({ related = [] }) => related.map((place) => place.file));
  return new Map(
    others.filter((other) => other !== file).map((other) => [other, disk.read(other)?.text ?? '']),
  );
}

function resultOf(
  file: string,
  { text, hasBom }: Source,
  outcome: Outcome & { ended?: number },
  { options, disk, baseline }: Checking,
): FileResult {
  const { coverage, output, risks, broken, ended, untypedBecause, notFixedBecause } = outcome;
  // The run names a broken config once, and not in each file that needs it.
  const found = outcome.findings.filter(({ messageId }) => messageId !== 'unreadableManifest');
  const needsEvidence = (finding: Finding): boolean =>
    options.showsEvidence &&
    (isError(finding) ? !baseline?.willHide(file, found, finding.ruleId) : !options.quiet);
  // A copy lets go of the syntax tree.
  const findings = found.map((each) => ({ ...(needsEvidence(each) ? withEvidence(each) : each) }));
  return {
    file,
    original: findings.length > 0 || output !== undefined ? text : '',
    hasBom,
    output,
    risks,
    findings,
    otherTexts: textsPointedInto(file, findings, disk),
    coverage,
    broken,
    ended,
    notice: untypedBecause && `Checked without types: ${untypedBecause}`,
    failure: notFixedBecause ? { message: `Not fixed: ${notFixedBecause}` } : undefined,
  };
}

async function checkSource(file: string, source: Source, checking: Checking): Promise<FileResult> {
  const { options, disk, baseline } = checking;
  const sourceOptions = { ...options.source, filename: file };
  if (options.upgrade) {
    const outcome = upgradeOutcome(source.text, sourceOptions, disk, options.upgrade);
    return resultOf(file, source, outcome, checking);
  }
  const linter = new SourceLinter(sourceOptions, disk);
  const run = (fixes?: FixRequest): FileResult =>
    resultOf(file, source, linter.check(source.text, fixes), checking);
  if (options.fix === 'off') return run();
  const result = run({
    // As in ESLint, what the baseline records is left alone.
    wants: (finding) =>
      (!options.quiet || isError(finding)) && !baseline?.allowed(file, finding.ruleId),
    isUnsafe: options.unsafeFixes,
  });
  const refusal =
    result.output !== undefined && (await whyNotFixed(result, source, result.output, options));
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
