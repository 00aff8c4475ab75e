import type { TSESTree as ES } from '@typescript-eslint/utils';
import { excerptOf } from '../javascript/excerpts.js';
import { callsAndTemplatesIn } from '../javascript/find-nodes.js';
import { sourceTextOf } from '../javascript/source-file.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import { templateOf } from '../templates/analyze-template.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { Finding, SourceOptions } from './api-types.js';
import { explainValue } from './describe-hole.js';
import type { ExplainedTemplate, Explanation, Located, OtherTemplate } from './explanation.js';
import { locatorFor } from '../javascript/positions.js';
import { predict } from './predict.js';
import { SourceLinter, type Linted } from './source-linter.js';

export const DEFAULT_SAMPLE = `didn't say "$(whoami)"`;

export interface ExplainOptions extends SourceOptions {
  /** The text to try for every value that comes from outside the source. */
  value?: string;
  /** Only the templates that cover this line. */
  line?: number;
}

type Seen = Omit<ExplainedTemplate, 'findings' | 'fixed'> | OtherTemplate;

function whyNotChecked(file: FileAnalysis, { tag }: ES.TaggedTemplateExpression): string {
  const origin = file.tags.tagOf(tag);
  if (!origin) {
    return `\`${excerptOf(tag)}\` does not come from a shell library; the tags and modules settings add more`;
  }
  return file.tags.useOf(origin, tag).shell.shell === 'replaced'
    ? 'the code replaces the shell or the quoting'
    : 'it holds markup, and its tag cannot be traced to a shell library';
}

function describe(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
  located: Located,
  value: string,
): Seen {
  const template = catchLimit(() => templateOf(file, node));
  if (template instanceof LimitExceeded) return { ...located, reason: template.message };
  if (!template) return { ...located, reason: whyNotChecked(file, node) };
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

/** What the rules know of each tagged template, in source order. */
function describeAll({ file }: Linted, value: string): Seen[] {
  const locate = locatorFor(file.source.text);
  return callsAndTemplatesIn(file.source.ast)
    .filter((node) => node.type === 'TaggedTemplateExpression')
    .sort((a, b) => a.range[0] - b.range[0])
    .map((node) => {
      const end = locate(node.range[1]);
      const located = {
        ...locate(node.range[0]),
        endLine: end.line,
        endColumn: end.column,
        source: sourceTextOf(node),
      };
      return describe(file, node, located, value);
    });
}

const startsIn = (place: Located, { line, column }: Finding): boolean =>
  (line > place.line || (line === place.line && column >= place.column)) &&
  (line < place.endLine || (line === place.endLine && column < place.endColumn));

/** Says what the rules know of each template, and what it would run. Throws `ParseError`. */
export function explain(text: string, options: ExplainOptions = {}): Explanation {
  const { value = DEFAULT_SAMPLE, line } = options;
  const linter = new SourceLinter(options);
  const unfixed = linter.lint(text);
  const { findings } = unfixed;
  const seen = describeAll(unfixed, value);
  const output = linter.fix(unfixed, () => true);
  // No fix adds or removes a tagged template, so the two lists match up.
  const seenFixed = output === unfixed ? seen : describeAll(output, value);

  const { untypedBecause } = linter;
  const explanation: Explanation = { value, templates: [], others: [] };
  for (const [index, each] of seen.entries()) {
    if (line !== undefined && (line < each.line || line > each.endLine)) continue;
    if ('reason' in each) {
      explanation.others.push(each);
      continue;
    }
    const fixed = seenFixed[index];
    const isChanged = fixed && 'before' in fixed && fixed.source !== each.source;
    explanation.templates.push({
      ...each,
      findings: findings.filter((finding) => startsIn(each, finding)),
      ...(isChanged && { fixed: { source: fixed.source, after: fixed.before } }),
    });
  }
  return { ...explanation, ...(untypedBecause && { untypedBecause }) };
}
