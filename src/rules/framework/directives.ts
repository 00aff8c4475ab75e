// The comments with which a file changes how ESLint treats it.
import type { Range } from '../../javascript/nodes.js';
import { positionIn, type SourceFile } from '../../javascript/source-file.js';
import { cachedFor } from '../../memo.js';

/** An `eslint-disable` comment or one of its kin. */
export interface Directive {
  kind: string;
  range: Range;
  /** What follows the keyword, without any description. */
  text: string;
  /** Where that stands in the file. */
  textRange: Range;
  /** The rules that it turns off or on. None stands for all. */
  names: readonly string[];
}

const DIRECTIVE = /^(\s*(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s+|$))([^]*)$/;

const namesIn = (list: string): string[] =>
  list
    .split(',')
    .map((name) => name.trim().replace(/^(["'])(.*)\1$/, '$2'))
    .filter(Boolean);

export const directivesIn = cachedFor((file: SourceFile): Directive[] => {
  if (!file.text.includes('eslint')) return [];
  return file.comments().flatMap(({ range }): Directive | [] => {
    const source = file.text.slice(...range);
    const isBlock = source.startsWith('/*');
    const [content = ''] = source.slice(2, isBlock ? -2 : undefined).split(/\s-{2,}\s/);
    const [, head = '', kind, text = ''] = DIRECTIVE.exec(content.trimEnd()) ?? [];
    const isValid = kind?.endsWith('line')
      ? kind.endsWith('next-line') || !source.includes('\n')
      : isBlock;
    if (!kind || !isValid) return [];
    const start = range[0] + 2 + head.length;
    return { kind, range, text, textRange: [start, start + text.length], names: namesIn(text) };
  });
});

/** The one line that a directive is for. Undefined for one that holds until another ends it. */
export function lineCoveredBy(file: SourceFile, { kind, range }: Directive): number | undefined {
  if (!kind.endsWith('line')) return undefined;
  return positionIn(file, range[1]).line + (kind.endsWith('next-line') ? 1 : 0);
}

export const directivesFor = (file: SourceFile, ruleId: string): Directive[] =>
  directivesIn(file).filter(
    ({ kind, names }) => kind !== 'eslint' && (names.length === 0 || names.includes(ruleId)),
  );

/** The comment that turns a rule off at an offset. Of several, it is the one that ESLint counts as used. */
export function disablerOf(
  file: SourceFile,
  ruleId: string,
  offset: number,
): Directive | undefined {
  const directives = directivesFor(file, ruleId);
  const block = directives.findLast(
    ({ kind, range }) => !kind.endsWith('line') && range[0] <= offset,
  );
  if (block?.kind === 'eslint-disable') return block;
  return directives.findLast((each) => lineCoveredBy(file, each) === positionIn(file, offset).line);
}

export const isDisabled = (file: SourceFile, ruleId: string, offset: number): boolean =>
  disablerOf(file, ruleId, offset) !== undefined;
