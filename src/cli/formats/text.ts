import { fileURLToPath } from 'node:url';
import type { Finding } from '../../analyzer/api-types.js';
import { docUrlOf, evidenceLine } from '../../analyzer/in-words.js';
import { remember } from '../../memo.js';
import { isError, type FileResult } from '../file-result.js';
import { placeIn, shownPath } from '../paths.js';
import { defused } from '../safe-text.js';
import type { Paint } from '../terminal.js';
import { Excerpts } from './excerpts.js';
import { relatedLines, rewriteLines } from './finding-details.js';
import { levelOf, ruleOf, type Format } from './format.js';

/** `linked` holds the pages that earlier findings have named, as once is enough. */
function describe(result: FileResult, paint: Paint, linked: Set<string>): string[] {
  const { file, original, output, findings, otherTexts } = result;
  const own = new Excerpts(output ?? original);
  const known = new Map([[file, own]]);
  const excerptsOf = (other: string): Excerpts =>
    remember(known, other, () => new Excerpts(otherTexts?.get(other) ?? ''));
  const linkLines = ({ ruleId }: Finding): string[] => {
    const url = docUrlOf(ruleId);
    if (!url || linked.has(url)) return [];
    linked.add(url);
    return [paint('dim', `See ${defused(shownPath(fileURLToPath(url)))}`)];
  };
  return findings.map((finding) => {
    const { line, message, evidence } = finding;
    const color = isError(finding) ? 'red' : 'yellow';
    const [source, carets] = own.withCarets(finding);
    const margin = String(line).length;
    const title = `${paint('bold', defused(placeIn(file, finding)))} ${paint(color, levelOf(finding))} ${ruleOf(finding)}`;
    const details = [
      defused(message),
      `${paint('dim', `${line} |`)} ${source}`,
      `${' '.repeat(margin)} ${paint('dim', '|')} ${paint(color, carets)}`,
      ...(evidence ? [paint('cyan', defused(evidenceLine(evidence)))] : []),
      ...relatedLines(finding, excerptsOf, paint),
      ...rewriteLines(finding, own, paint, margin),
      ...linkLines(finding),
    ];
    return `${title}\n${details.map((each) => `  ${each}\n`).join('')}`;
  });
}

export const text: Format = (results, paint) => {
  const linked = new Set<string>();
  return results.flatMap((result) => describe(result, paint, linked)).join('\n');
};
