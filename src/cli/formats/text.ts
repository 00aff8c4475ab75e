import type { Finding } from '../../analyzer/api-types.js';
import { isError, type FileResult } from '../file-result.js';
import { shownPath } from '../paths.js';
import { defused } from '../safe-text.js';
import type { Paint } from '../terminal.js';
import { docFileOf, levelOf, type Format } from './format.js';
import { summary } from './summary.js';

/** Characters shown on each side of a finding, and of the finding itself, in a long line. */
const CONTEXT = 60;

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

const widthOf = (text: string): number =>
  Array.from(text.replace(/\p{M}/gu, '').replace(WIDE, '  ')).length;

/** The source line, and carets under the finding. */
function excerpt(source: string, { line, column, endLine, endColumn }: Finding): [string, string] {
  const start = column - 1;
  const end = Math.min(
    endLine === line && endColumn ? endColumn - 1 : Infinity,
    start + CONTEXT * 2,
  );
  const from = Math.max(start - CONTEXT, 0);
  const upTo = (offset: number): string =>
    (from > 0 ? '...' : '') + defused(source.slice(from, offset)).replaceAll('\t', '  ');
  const indent = widthOf(upTo(start));
  return [
    upTo(end + CONTEXT) + (end + CONTEXT < source.length ? '...' : ''),
    ' '.repeat(indent) + '^'.repeat(Math.max(widthOf(upTo(end)) - indent, 1)),
  ];
}

function describe({ file, original, output, findings }: FileResult, paint: Paint): string[] {
  const lines = findings.length > 0 ? (output ?? original).split(/\r\n|[\r\n\u2028\u2029]/) : [];
  return findings.map((finding) => {
    const { line, column, message, ruleId } = finding;
    const color = isError(finding) ? 'red' : 'yellow';
    const [source, carets] = excerpt(lines[line - 1] ?? '', finding);
    const margin = ' '.repeat(String(line).length);
    const doc = docFileOf(ruleId);
    return [
      `${paint('bold', `${defused(shownPath(file))}:${line}:${column}`)} ${paint(color, levelOf(finding))} ${defused(ruleId ?? '')}`,
      `  ${defused(message)}`,
      `  ${line} | ${source}`,
      `  ${margin} | ${paint(color, carets)}`,
      ...(doc ? [paint('dim', `  See ${defused(shownPath(doc))}`)] : []),
      '',
    ].join('\n');
  });
}

export const text: Format = (results, run) =>
  [...results.flatMap((result) => describe(result, run.paint)), summary(results, run)].join('\n');
