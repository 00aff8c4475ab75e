import type { Linter, Rule } from 'eslint';
import type * as ES from 'estree';
import { excerptOf } from '../analysis/excerpts.js';
import { FileAnalysis } from '../analysis/file.js';
import { readSettings, SETTINGS_KEY } from '../analysis/settings.js';
import plugin from '../index.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import type { Finding } from './analyze.js';
import { explainValue, type ExplainedValue } from './places.js';
import { predict, type Prediction } from './predict.js';
import { SourceLinter, type SourceOptions } from './source-linter.js';

export const DEFAULT_SAMPLE = `didn't say "$(whoami)"`;

export interface ExplainOptions extends SourceOptions {
  /** The text to try for every value that comes from outside the source. */
  value?: string;
  /** Only the templates that cover this line. */
  line?: number;
}

interface Located {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  source: string;
}

export interface ExplainedTemplate extends Located {
  library: string;
  libraryReason: string;
  /** A version or range; absent when it is unknown. */
  version?: string;
  versionReason: string;
  values: ExplainedValue[];
  findings: Finding[];
  before: Prediction[];
  /** The template after the autofixes, when they change it. */
  fixed?: { source: string; after: Prediction[] };
}

/** A tagged template that the rules do not look at. */
export interface OtherTemplate extends Located {
  reason: string;
}

export interface Explanation {
  value: string;
  templates: ExplainedTemplate[];
  others: OtherTemplate[];
  /** With `typeAware`, why the text was read without types. */
  untypedBecause?: string;
}

type Seen = Omit<ExplainedTemplate, 'findings' | 'fixed'> | OtherTemplate;

function whyNotChecked(file: FileAnalysis, { tag }: ES.TaggedTemplateExpression): string {
  const origin = file.tags.tagOf(tag);
  if (!origin) {
    return `\`${excerptOf(file.sourceCode, tag)}\` does not come from a shell library; the tags and modules settings add more`;
  }
  return file.tags.switches.isOverridden(origin)
    ? 'the code replaces the shell or the quoting'
    : 'it holds markup, and its tag cannot be traced to a shell library';
}

function describe(file: FileAnalysis, node: ES.TaggedTemplateExpression, value: string): Seen {
  const { start = { line: 1, column: 0 }, end = start } = node.loc ?? {};
  const located: Located = {
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
    source: file.sourceCode.getText(node),
  };
  const template = catchLimit(() => file.templateOf(node));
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

/** Lints the text with one more rule, which notes what the others know of each tagged template. */
function observe(linter: SourceLinter, text: string, value: string): [Seen[], Finding[]] {
  const seen: Seen[] = [];
  const observer: Rule.RuleModule = {
    create(context) {
      const settings = readSettings(context.settings[SETTINGS_KEY]);
      const file = new FileAnalysis(context, settings);
      return { TaggedTemplateExpression: (node) => void seen.push(describe(file, node, value)) };
    },
  };
  const name = `${plugin.meta.namespace}-explain`;
  const config: Linter.Config = {
    plugins: { [name]: { rules: { observer } } },
    rules: { [`${name}/observer`]: 'warn' },
  };
  return [seen, linter.verify(text, config)];
}

const startsIn = (place: Located, { line, column }: Finding): boolean =>
  (line > place.line || (line === place.line && column >= place.column)) &&
  (line < place.endLine || (line === place.endLine && column < place.endColumn));

/** Says what the rules know of each template, and what it would run. Throws `ParseError`. */
export function explain(text: string, options: ExplainOptions = {}): Explanation {
  const { value = DEFAULT_SAMPLE, line } = options;
  const linter = new SourceLinter(options);
  const [seen, findings] = observe(linter, text, value);
  const output = linter.fix(text, findings, 'all');
  // No fix adds or removes a tagged template, so the two lists match up.
  const [seenFixed] = output === text ? [seen] : observe(linter, output, value);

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
