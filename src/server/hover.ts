import { MarkupKind, type Hover, type Position } from 'vscode-languageserver/node';
import { describe, type Described } from '../analyzer/explain.js';
import { predictionLines, runnerLines } from '../analyzer/in-words.js';
import { taggedTemplatesIn } from '../javascript/find-nodes.js';
import type { Checked } from './diagnostics.js';

/** A fence longer than any run of backticks inside, so that source text stays text. */
function codeBlock(lines: readonly string[]): string {
  const text = lines.join('\n');
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

const plain = (text: string): string => text.replace(/[\\`*_[\]<>&$]/g, '\\$&');

function paragraphsOn(template: Described, value: string): string[] {
  if ('reason' in template) return template.kind ? [plain(`Not checked: ${template.reason}.`)] : [];
  const { library, version = '(version unknown)', before, values } = template;
  const runners = runnerLines(before);
  const runBy = runners.length > 0 ? `, run by ${runners.join('; ')}` : '';
  const received = predictionLines(before);
  const sample =
    values.length > 0
      ? [`Text that the source does not show is taken to be:`, codeBlock([value])]
      : [];
  return [
    `**${plain(`${library} ${version}`)}**${plain(runBy)}`,
    ...(received.length > 0 ? ['Each program and its arguments:', codeBlock(received)] : []),
    ...(received.length > 0 ? sample : []),
  ];
}

/** What the program of the template at a position will receive, and who runs it. */
export function hoverAt(
  { linted: { file }, ranges }: Checked,
  position: Position,
  value: string,
): Hover | null {
  const offset = ranges.offsetAt(position);
  const node = taggedTemplatesIn(file.source).findLast(
    ({ range }) => range[0] <= offset && offset < range[1],
  );
  const paragraphs = node ? paragraphsOn(describe(file, node, value), value) : [];
  if (!node || paragraphs.length === 0) return null;
  return {
    contents: { kind: MarkupKind.Markdown, value: paragraphs.join('\n\n') },
    range: ranges.ofOffsets(node.range),
  };
}
