import path from 'node:path';
import type { TSESLint, TSESTree as ES } from '@typescript-eslint/utils';
import type { Edit } from '../../edits/edit.js';
import { isNode } from '../../javascript/find-nodes.js';
import { registered } from '../../javascript/source-file.js';
import { once } from '../../memo.js';
import { DiskView } from '../../project/disk-view.js';
import { Project } from '../../project/project.js';
import { readSettings, SETTINGS_KEY } from '../../project/settings.js';
import { importsShell, mentionsShell } from '../../tags/library-mentions.js';
import { FileAnalysis } from '../../values/file-analysis.js';
import { LintPass, type CreateVisitors } from './lint-pass.js';
import { dataOf, suggestionsOf, type Report } from './report.js';
import type { RuleDefinition } from './rule-definition.js';

export type RuleContext = Readonly<TSESLint.RuleContext<string, readonly [object?]>>;

/** A preset that names no files also meets JSON and Markdown, which have no scopes. */
export const lintsJavaScript = (context: object): context is RuleContext =>
  Boolean(Reflect.get(context, 'sourceCode').scopeManager);

function analysisOf(context: RuleContext, project: Project): FileAnalysis {
  const { sourceCode, filename, cwd, languageOptions } = context;
  const { text, ast, visitorKeys, scopeManager, parserServices } = sourceCode;
  if (!scopeManager) throw new TypeError(`The parser gave no scopes for ${filename}.`);
  const comments = once(() => sourceCode.getAllComments());
  const source = registered({
    path: path.resolve(cwd, filename),
    text,
    ast,
    visitorKeys,
    scopeManager,
    parserServices,
    comments,
  });
  return new FileAnalysis(source, project, !(Number(languageOptions.ecmaVersion) < 2020));
}

function emit(context: RuleContext, report: Report): void {
  const { range, messageId, fix } = report;
  const { sourceCode } = context;
  const fixer =
    (edits: readonly Edit[]): TSESLint.ReportFixFunction =>
    () => [...edits];
  context.report({
    loc: { start: sourceCode.getLocFromIndex(range[0]), end: sourceCode.getLocFromIndex(range[1]) },
    messageId,
    data: dataOf(report),
    fix: fix && fixer(fix),
    suggest: suggestionsOf(report).map(({ messageId, data, edits }) => ({
      messageId,
      data,
      fix: fixer(edits),
    })),
  });
}

interface Lint {
  text: string;
  filename: string;
  settings: object;
  /** The rules that have joined. One that comes twice shows that another lint has begun. */
  ids: Set<string>;
  /** Absent for a file that can hold no finding. */
  pass: LintPass | undefined;
}

/** ESLint creates all rules for one file before it goes on, so each lint drops the one before. */
let latest: Lint | undefined;

function lintOf(context: RuleContext): Lint {
  const {
    id,
    settings,
    filename,
    cwd,
    sourceCode: { text },
  } = context;
  if (
    latest?.settings === settings &&
    latest.text === text &&
    latest.filename === filename &&
    !latest.ids.has(id)
  )
    return latest;
  const project = new Project(new DiskView(cwd), readSettings(settings[SETTINGS_KEY]));
  const isRelevant =
    mentionsShell(text, project.settings) ||
    importsShell(project, { path: path.resolve(cwd, filename), text });
  const pass = isRelevant ? new LintPass(analysisOf(context, project)) : undefined;
  return (latest = { text, filename, settings, ids: new Set(), pass });
}

/** Lets a rule join the lint of a file. The first to join listens to the traversal for all. */
export function joinLint(
  context: RuleContext,
  rule: RuleDefinition,
  createVisitors: CreateVisitors,
): Record<string, (node: unknown) => void> {
  const { pass, ids } = lintOf(context);
  ids.add(context.id);
  pass?.join({ rule, id: context.id, send: (report) => emit(context, report) }, createVisitors);
  if (!pass || ids.size > 1) return {};
  const nodes: (ES.CallExpression | ES.TaggedTemplateExpression)[] = [];
  const collect = (node: unknown): void => {
    if (!isNode(node)) return;
    if (node.type === 'TaggedTemplateExpression' || node.type === 'CallExpression')
      nodes.push(node);
  };
  // With no listener on entry, ESLint skips a lookup for every node of the file.
  return {
    'TaggedTemplateExpression:exit': collect,
    'CallExpression:exit': collect,
    'Program:exit'() {
      latest = undefined;
      pass.run(nodes);
    },
  };
}
