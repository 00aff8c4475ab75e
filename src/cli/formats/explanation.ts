import type { Finding, Strikes } from '../../analyzer/api-types.js';
import type { ExplainedTemplate, Explanation, OtherTemplate } from '../../analyzer/explanation.js';
import { evidenceLine, predictionLines, runnerLines } from '../../analyzer/in-words.js';
import type { Position } from '../../javascript/positions.js';
import { placeIn } from '../paths.js';
import { defused } from '../safe-text.js';
import type { Paint } from '../terminal.js';
import { linesOf, type Excerpts } from './excerpts.js';
import { relatedLines, rewriteLines } from './finding-details.js';
import { ruleOf } from './format.js';

/** A label, and the lines that it heads, which are safe to print. */
type Row = [string, string[]];

const LABEL_WIDTH = 9;

const STRIKES_WORDS: Record<Strikes, string> = {
  'every-run': 'It goes wrong on every run of the line, or of one of its branches.',
  'on-failure': 'It goes wrong when the command fails.',
  'shown-value': 'It goes wrong for a value that the source shows can turn up.',
  'some-value': 'It goes wrong in some cases, though the source shows none of them.',
  'other-version': 'It goes wrong on another version than the one in use.',
  never: 'Nothing goes wrong: this is a convention.',
};

/** Lays out the explanation of one file. */
export class ExplanationWriter {
  constructor(
    private readonly file: string,
    private readonly excerptsOf: (file: string) => Excerpts,
    private readonly paint: Paint,
  ) {}

  sectionsOf({ templates, others, otherFindings }: Explanation): string[] {
    const sections: [Position, Row[]][] = [
      ...templates.map((each): [Position, Row[]] => [each, this.templateRows(each)]),
      ...others.map((each): [Position, Row[]] => [each, skippedRows(each)]),
      ...otherFindings.map((each): [Position, Row[]] => [each, this.findingRows(each)]),
    ];
    return sections
      .sort(([a], [b]) => a.line - b.line || a.column - b.column)
      .map(([position, rows]) => this.section(position, rows));
  }

  private section(position: Position, rows: readonly Row[]): string {
    // The bar keeps source text from starting a line, where a CI runner might obey it.
    const lines = rows.flatMap(([label, texts]) =>
      texts.map((text, index) => {
        const margin = `  ${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}|`;
        return `${this.paint('dim', margin)} ${text}\n`;
      }),
    );
    return `${this.paint('bold', defused(placeIn(this.file, position)))}\n${lines.join('')}`;
  }

  /** `isFixShown`: the rows around it show what the safe fix does. */
  private findingLines(finding: Finding, isFixShown: boolean): string[] {
    const { message, strikes, evidence, fix } = finding;
    const details = [
      ...(strikes ? [STRIKES_WORDS[strikes]] : []),
      ...(evidence ? [defused(evidenceLine(evidence))] : []),
      ...relatedLines(finding, this.excerptsOf, this.paint),
      ...(isFixShown && fix ? [] : rewriteLines(finding, this.excerptsOf(this.file), this.paint)),
    ];
    return [defused(`${ruleOf(finding)}: ${message}`), ...details.map((line) => `  ${line}`)];
  }

  private findingRows(finding: Finding): Row[] {
    return [
      ['code', [this.excerptsOf(this.file).lineAt(finding)]],
      ['findings', this.findingLines(finding, false)],
    ];
  }

  private templateRows(template: ExplainedTemplate): Row[] {
    const { library, libraryReason, version, versionReason, values, findings, fixed } = template;
    const reports = findings.flatMap((each) => this.findingLines(each, fixed !== undefined));
    return [
      row('template', linesOf(template.source)),
      row('library', [`${library} (${libraryReason})`]),
      row('version', [`${version ?? 'unknown'} (${versionReason})`]),
      row(
        'values',
        values.map((each) => `${each.expression}: ${each.place}; ${each.knowledge}`),
      ),
      ['findings', reports.length > 0 ? reports : ['none']],
      row('run by', runnerLines(template.before)),
      row(fixed ? 'before' : 'runs', predictionLines(template.before)),
      row('fix', fixed ? linesOf(fixed.source) : []),
      row('after', predictionLines(fixed?.after ?? [])),
    ];
  }
}

const row = (label: string, lines: readonly string[]): Row => [label, lines.map(defused)];

const skippedRows = ({ source, reason }: OtherTemplate): Row[] => [
  row('template', linesOf(source)),
  row('skipped', [reason]),
];

export const introFor = (value: string): string =>
  `Sample value: ${defused(value)}\nEach [argument] is predicted by a model of the library and the shell; nothing is run.\n`;
