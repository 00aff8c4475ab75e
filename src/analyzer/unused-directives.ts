// Comments that turn one of our rules off or on for nothing. The messages are ESLint's.
import type { Rule } from 'eslint';
import { extentIn, type SourceFile } from '../javascript/source-file.js';
import { directivesFor, directivesIn, type Directive } from '../rules/framework/directives.js';
import type { Finding } from './api-types.js';

/** For each comment, the rules whose reports it has hidden. */
export type UsedDirectives = ReadonlyMap<Directive, ReadonlySet<string>>;

function endsDisable(file: SourceFile, enable: Directive, ruleId: string): boolean {
  const previous = directivesFor(file, ruleId).findLast(
    ({ kind, range }) => !kind.endsWith('line') && range[0] < enable.range[0],
  );
  return previous?.kind === 'eslint-disable';
}

/** Removes a comment with the space before it, and its line if nothing else is on that. */
function removalOf(text: string, { range: [start, end] }: Directive): Rule.Fix {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const codeBefore = text.slice(lineStart, start).trimEnd();
  const [restOfLine] = /^[ \t]*(?:\r?\n|$)/.exec(text.slice(end)) ?? [];
  if (restOfLine === undefined) return { range: [start, end], text: ' ' };
  return codeBefore
    ? { range: [lineStart + codeBefore.length, end], text: '' }
    : { range: [lineStart, end + restOfLine.length], text: '' };
}

function listOf(names: readonly string[]): string {
  const quoted = names.map((name) => `'${name}'`);
  return new Intl.ListFormat('en', { type: 'disjunction' }).format(quoted);
}

function findingOn(
  file: SourceFile,
  directive: Directive,
  unused: readonly string[],
  fix: Rule.Fix,
): Finding {
  const message =
    directive.kind === 'eslint-enable'
      ? `Unused eslint-enable directive (no matching eslint-disable directives were found for ${listOf(unused)}).`
      : `Unused eslint-disable directive (no problems were reported from ${listOf(unused)}).`;

  return {
    ruleId: null,
    severity: 2,
    message,
    ...extentIn(file, directive.range),
    fix,
    rewrites: [{ safety: 'safe', description: 'Remove what is unused.', fix }],
  };
}

/** A comment that names no rule is not judged, as ESLint may need it for other rules. */
export function unusedDirectivesIn(
  file: SourceFile,
  used: UsedDirectives,
  isJudged: (ruleId: string) => boolean,
): Finding[] {
  return directivesIn(file).flatMap((directive) => {
    const { kind, names, textRange } = directive;
    const isUsed = (name: string): boolean =>
      kind === 'eslint-enable'
        ? endsDisable(file, directive, name)
        : (used.get(directive)?.has(name) ?? false);
    const unused = kind === 'eslint' ? [] : names.filter((name) => isJudged(name) && !isUsed(name));
    if (unused.length === 0) return [];
    if (unused.length === names.length)
      return findingOn(file, directive, unused, removalOf(file.text, directive));
    return unused.map((name) => {
      const text = names.filter((other) => other !== name).join(', ');
      return findingOn(file, directive, [name], { range: textRange, text });
    });
  });
}
