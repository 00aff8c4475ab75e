// A comment that turns a rule off for one finding. Inside a template it would become part of the command.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { insertAt, type Edit } from '../edits/edit.js';
import { nodeAt } from '../javascript/find-nodes.js';
import type { Range } from '../javascript/nodes.js';
import { positionIn, type SourceFile } from '../javascript/source-file.js';
import { directivesIn, lineCoveredBy, type Directive } from '../rules/framework/directives.js';

/** Within these, a line that starts with `//` would be text. */
const HOLDS_TEXT: ReadonlySet<string> = new Set([
  'TemplateLiteral',
  'Literal',
  'JSXElement',
  'JSXFragment',
]);

/** The outermost piece of text or comment that goes on across the start of a line. */
function textAcross(file: SourceFile, lineStart: number): Range | undefined {
  const isAcross = ([start, end]: Range): boolean => start < lineStart && lineStart < end;
  let found = file.comments().find(({ range }) => isAcross(range))?.range;
  for (let node: ES.Node | undefined = nodeAt(file, lineStart); node; node = node.parent)
    if (HOLDS_TEXT.has(node.type) && isAcross(node.range)) found = node.range;
  return found;
}

const startOfLine = (file: SourceFile, offset: number): number =>
  offset - positionIn(file, offset).column + 1;

function startOfNextLine({ text }: SourceFile, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end + 1;
}

function directiveAbove(file: SourceFile, offset: number): Directive | undefined {
  const { line } = positionIn(file, offset);
  return directivesIn(file).find(
    (each) => each.kind === 'eslint-disable-next-line' && lineCoveredBy(file, each) === line,
  );
}

/** The nearest start of a line, at or before an offset, where a line of comment can go. */
function roomAbove(file: SourceFile, offset: number): number {
  const start = startOfLine(file, offset);
  // Another comment for the next line has to stay next to that line.
  const obstacle = textAcross(file, start) ?? directiveAbove(file, start)?.range;
  return obstacle ? roomAbove(file, obstacle[0]) : start;
}

function roomBelow(file: SourceFile, offset: number): number {
  const start = startOfNextLine(file, offset);
  const obstacle = textAcross(file, start) ?? (start > offset && directiveAbove(file, start));
  if (!obstacle) return start;
  return roomBelow(file, Array.isArray(obstacle) ? obstacle[1] : start);
}

/** One comment above the line if that can be done, and else a pair around the template. */
export function disablingEdits(file: SourceFile, ruleId: string, offset: number): Edit[] {
  const { text } = file;
  const existing = directiveAbove(file, offset);
  if (existing) return [insertAt(existing.textRange[1], `, ${ruleId}`)];

  const above = roomAbove(file, offset);
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const [indent = ''] = /^[ \t]*/.exec(text.slice(above)) ?? [];
  if (above === startOfLine(file, offset))
    return [insertAt(above, `${indent}// eslint-disable-next-line ${ruleId}${lineEnd}`)];
  const below = roomBelow(file, offset);
  const breakBefore = text[below - 1] === '\n' ? '' : lineEnd;
  return [
    insertAt(above, `${indent}/* eslint-disable ${ruleId} */${lineEnd}`),
    insertAt(below, `${breakBefore}${indent}/* eslint-enable ${ruleId} */${lineEnd}`),
  ];
}
