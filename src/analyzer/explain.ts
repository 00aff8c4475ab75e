import type { TSESTree as ES } from '@typescript-eslint/utils';
import { taggedTemplatesIn } from '../javascript/find-nodes.js';
import type { Extent, Position } from '../javascript/positions.js';
import { extentIn, sourceTextOf } from '../javascript/source-file.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { ExplainOptions, Finding } from './api-types.js';
import { templateOrSkip } from './coverage.js';
import { explainValue } from './describe-hole.js';
import {
  DEFAULT_SAMPLE,
  type ExplainedTemplate,
  type Explanation,
  type Located,
  type OtherTemplate,
} from './explanation.js';
import { withEvidence } from './findings.js';
import { predict } from './predict.js';
import type { SourceLinter } from './source-linter.js';

export type Described = Omit<ExplainedTemplate, 'findings' | 'fixed'> | OtherTemplate;

function locate({ source }: FileAnalysis, node: ES.Node): Located {
  return { ...extentIn(source, node.range), source: sourceTextOf(node) };
}

/** What the rules know of a tagged template, and what it would run with the sample `value`. */
export function describe(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
  value: string,
): Described {
  const located = locate(file, node);
  const template = templateOrSkip(file, node);
  if (!('library' in template)) return { ...located, ...template };
  return {
    ...located,
    library: template.library.name,
    libraryReason: template.origin.reason,
    ...(template.version.range && { version: template.version.range }),
    versionReason: template.version.reason,
    values: template.holes.map(explainValue),
    before: predict(template, value),
  };
}

const endOf = ({ line, column, endLine = line, endColumn = column }: Extent): Position => ({
  line: endLine,
  column: endColumn,
});

const isBefore = (a: Position, b: Position): boolean =>
  a.line < b.line || (a.line === b.line && a.column < b.column);

const startsIn = (inner: Extent, outer: Extent): boolean =>
  !isBefore(inner, outer) && isBefore(inner, endOf(outer));

const touch = (a: Extent, b: Extent): boolean => startsIn(a, b) || startsIn(b, a);

/** Says what the rules know of each template and finding. Throws `ParseError`. */
export function explainWith(
  linter: SourceLinter,
  text: string,
  { value = DEFAULT_SAMPLE, line }: ExplainOptions,
): Explanation {
  const unfixed = linter.lint(text);
  const { file } = unfixed;
  const fixedFile = linter.fix(unfixed, { wants: () => true, isUnsafe: false }).linted.file;
  const nodes = taggedTemplatesIn(file.source);
  const fixedNodes = taggedTemplatesIn(fixedFile.source);

  const isAsked = (span: Extent): boolean =>
    line === undefined || (span.line <= line && line <= endOf(span).line);
  const placesOf = (finding: Finding): Extent[] => [
    finding,
    ...(finding.related ?? []).filter((place) => place.file === file.source.path),
  ];
  const asked = unfixed.findings.filter((finding) => placesOf(finding).some(isAsked));
  const isAbout = (finding: Finding, template: Extent): boolean =>
    placesOf(finding).some((place) => touch(place, template));
  // A report on what follows a command, as on its `.catch()`, is about that command too.
  const belongsTo = (finding: Finding, template: Extent): boolean =>
    isAbout(finding, template) ||
    (template.line <= finding.line &&
      finding.line <= endOf(template).line &&
      !nodes.some((other) => isAbout(finding, locate(file, other))));

  const explanation: Explanation = { value, templates: [], others: [], otherFindings: [] };
  const placed = new Set<Finding>();
  const asksForTemplate = nodes.some((node) => isAsked(locate(file, node)));
  for (const [index, node] of nodes.entries()) {
    const located = locate(file, node);
    const isShown = asksForTemplate
      ? isAsked(located)
      : asked.some((finding) => isAbout(finding, located));
    if (!isShown) continue;
    const described = describe(file, node, value);
    if ('reason' in described) {
      explanation.others.push(described);
      continue;
    }
    const findings = unfixed.findings.filter((finding) => belongsTo(finding, located));
    findings.forEach((finding) => placed.add(finding));
    // The two lists match up, unless a fix has added or removed a tagged template.
    const fixedNode = fixedNodes.length === nodes.length ? fixedNodes[index] : undefined;
    const isChanged = fixedNode && sourceTextOf(fixedNode) !== located.source;
    const fixed = isChanged && describe(fixedFile, fixedNode, value);
    explanation.templates.push({
      ...described,
      findings: findings.map(withEvidence),
      ...(fixed && 'before' in fixed && { fixed: { source: fixed.source, after: fixed.before } }),
    });
  }
  explanation.otherFindings = asked.filter((finding) => !placed.has(finding)).map(withEvidence);
  const { untypedBecause } = linter;
  return { ...explanation, ...(untypedBecause && { untypedBecause }) };
}
