// The comments with which a file changes how ESLint treats it.
import type { Range } from '../javascript/nodes.js';
import type { SourceFile } from '../javascript/source-file.js';
import type { Position } from './positions.js';
import {
  parseRuleEntries,
  readRuleEntries,
  RULE_PREFIX,
  withEntries,
  type RuleLevels,
} from './rule-levels.js';

/** An `eslint-disable` comment or one of its kin. */
interface Directive {
  kind: string;
  range: Range;
  /** What follows the keyword, without any description. */
  text: string;
}

const DIRECTIVE = /^\s*(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s+([^]*))?$/;

export function directivesIn(file: SourceFile): Directive[] {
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
}

/** The levels after the file's own `eslint` comments. Throws on a wrong entry for one of our rules. */
export function withInlineEntries(
  levels: RuleLevels,
  directives: readonly Directive[],
): RuleLevels {
  const entries = directives
    .filter(({ kind, text }) => kind === 'eslint' && text.includes(RULE_PREFIX))
    .flatMap(({ text }) => Object.entries(parseRuleEntries(text)))
    .filter(([name]) => name.startsWith(RULE_PREFIX));
  // Of two comments for one rule, the first holds.
  return withEntries(levels, readRuleEntries(Object.fromEntries(entries.reverse())));
}

export function isDisabled(
  directives: readonly Directive[],
  ruleId: string,
  offset: number,
  locate: (offset: number) => Position,
): boolean {
  let isOff = false;
  for (const { kind, range, text } of directives) {
    const names = text
      .split(',')
      .map((name) => name.trim().replace(/^(["'])(.*)\1$/, '$2'))
      .filter(Boolean);
    if (kind === 'eslint' || (names.length > 0 && !names.includes(ruleId))) continue;
    if (!kind.endsWith('line')) isOff = range[0] <= offset ? kind === 'eslint-disable' : isOff;
    else if (locate(range[1]).line + (kind.endsWith('next-line') ? 1 : 0) === locate(offset).line)
      return true;
  }
  return isOff;
}
