import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { ParseError } from '../analyzer/api-types.js';
import { explainWith } from '../analyzer/explain.js';
import { DEFAULT_SAMPLE, type Explanation } from '../analyzer/explanation.js';
import { SourceLinter } from '../analyzer/source-linter.js';
import { LIMITS } from '../limits.js';
import { remember } from '../memo.js';
import { DiskView } from '../project/disk-view.js';
import { EXIT, type ExitCode } from './exit.js';
import { causeOf } from './failure.js';
import { findFiles } from './files/find-files.js';
import { readSource } from './files/source-file.js';
import { Excerpts } from './formats/excerpts.js';
import { ExplanationWriter, introFor } from './formats/explanation.js';
import type { Options } from './options/read-options.js';
import { placeIn, shownPath } from './paths.js';
import { warnAboutUnusedOptions } from './report.js';
import { toJson } from './safe-text.js';
import { painter, warn } from './terminal.js';
import { writeReport } from './write-report.js';

interface Explained {
  file: string;
  text: string;
  explanation: Explanation;
}

function splitTarget(target: string): { named: string; line?: number } {
  // A column is allowed, so that a finding's position can be pasted.
  const [, named, line] = /^(.+?):(\d+)(?::\d+:?)?$/s.exec(target) ?? [];
  return named && !existsSync(target) ? { named, line: Number(line) } : { named: target };
}

const isEmpty = ({ templates, others, otherFindings }: Explanation): boolean =>
  templates.length + others.length + otherFindings.length === 0;

function failureIn(file: string, error: unknown): string {
  const place = error instanceof ParseError ? placeIn(file, error) : shownPath(file);
  return `${place}: ${causeOf(error)}`;
}

class Explainer {
  hasFailed = false;
  readonly disk = new DiskView(process.cwd());

  constructor(private readonly options: Options) {}

  /** `isNamed`: the user asked for this very file, and so also hears of tags that are no shell's. */
  file(file: string, isNamed: boolean, line?: number): Explained[] {
    const { source, value } = this.options;
    try {
      const { text, bytes } = readSource(file);
      const linter = new SourceLinter({ ...source, filename: file }, this.disk);
      if (!isNamed && !linter.isWorthLinting(text)) return [];
      if (!isNamed && bytes.length > LIMITS.fileBytes)
        throw new Error(`it is larger than ${LIMITS.fileBytes / 1e6} MB`);
      const explanation = explainWith(linter, text, { line, value });
      if (!isNamed) explanation.others = explanation.others.filter(({ kind }) => kind);
      if (explanation.untypedBecause)
        warn(`${shownPath(file)}: Read without types: ${explanation.untypedBecause}`);
      return isEmpty(explanation) ? [] : [{ file, text, explanation }];
    } catch (error) {
      return this.fail(failureIn(file, error));
    }
  }

  async folder(folder: string): Promise<Explained[]> {
    const targets = await findFiles([folder], this.options.ignores);
    return targets.flatMap(({ file, failure }) =>
      failure ? this.fail(`${shownPath(file)}: ${failure}`) : this.file(file, false),
    );
  }

  private fail(message: string): [] {
    warn(message);
    this.hasFailed = true;
    return [];
  }
}

function asText(all: readonly Explained[], disk: DiskView, options: Options): string {
  const known = new Map(all.map(({ file, text }) => [file, new Excerpts(text)]));
  const excerptsOf = (file: string): Excerpts =>
    remember(known, file, () => new Excerpts(disk.read(file)?.text ?? ''));
  const paint = painter(options.allowsColor);
  const sections = all.flatMap(({ file, explanation }) =>
    new ExplanationWriter(file, excerptsOf, paint).sectionsOf(explanation),
  );
  const predicts = all.some(({ explanation }) => explanation.templates.length > 0);
  return [...(predicts ? [introFor(options.value ?? DEFAULT_SAMPLE)] : []), ...sections].join('\n');
}

export async function explainCommand(options: Options): Promise<ExitCode> {
  const { named, line } = splitTarget(options.paths[0] ?? '');
  const isFolder = line === undefined && existsSync(named) && statSync(named).isDirectory();
  const explainer = new Explainer(options);
  const all = isFolder
    ? await explainer.folder(named)
    : explainer.file(path.resolve(named), true, line);
  if (all.length === 0) {
    const where = line === undefined ? '' : ` on line ${line}`;
    if (!explainer.hasFailed) warn(`${named} has no tagged template${where}, and no finding.`);
    return EXIT.couldNotRun;
  }

  const asData = (): unknown =>
    isFolder
      ? all.map(({ file, explanation }) => ({ filePath: file, ...explanation }))
      : all[0]?.explanation;
  const isJson = options.format === 'json';
  writeReport(isJson ? toJson(asData()) : asText(all, explainer.disk, options), options.outputFile);
  const files = all.map(({ file }) => file);
  warnAboutUnusedOptions(files, options);
  const templates = all.flatMap(({ explanation }) => explanation.templates);
  if (options.source.preset === 'bugs' && templates.some(({ findings }) => findings.length === 0))
    warn(
      'The bugs preset leaves out what is unlikely to do harm. Add --preset recommended to see that too.',
    );
  return explainer.hasFailed ? EXIT.couldNotRun : EXIT.clean;
}
