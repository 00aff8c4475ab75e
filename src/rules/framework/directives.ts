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
}

const DIRECTIVE = /^\s*(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s+([^]*))?$/;

export const directivesIn = cachedFor((file: SourceFile): Directive[] => {
  if (!file.text.includes('eslint')) return [];
  return file.comments().flatMap(({ range }) => {
    const source = file.text.slice(...range);
    const isBlock = source.startsWith('/*');
    const [content = ''] = source.slice(2, isBlock ? -2 : undefined).split(/\s-{2,}\s/);
    const [, kind, text = ''] = DIRECTIVE.exec(content.trimEnd()) ?? [];
    const isValid = kind?.endsWith('line')
      ? kind.endsWith('next-line') || !source.includes('\n')
      : isBlock;
    return kind && isValid ? { kind, range, text } : [];
  });
});

export function isDisabled(file: SourceFile, ruleId: string, offset: number): boolean {
  const lineAt = (at: number): number => positionIn(file, at).line;
  let isOff = false;
  for (const { kind, range, text } of directivesIn(file)) {
    const names = text
      .split(',')
      .map((name) => name.trim().replace(/^(["'])(.*)\1$/, '$2'))
      .filter(Boolean);
    if (kind === 'eslint' || (names.length > 0 && !names.includes(ruleId))) continue;
    if (!kind.endsWith('line')) isOff = range[0] <= offset ? kind === 'eslint-disable' : isOff;
    else if (lineAt(range[1]) + (kind.endsWith('next-line') ? 1 : 0) === lineAt(offset))
      return true;
  }
  return isOff;
}
