import { readFileSync } from 'node:fs';
import { decode } from '../../build/cli/files/source-file.js';
import { pairUp } from './pair-up.js';

/** @typedef {import('./lint-folder.js').Report} Report */
/** @typedef {import('./lint-folder.js').Run} Run */

/**
 * A fix or a suggestion.
 * @typedef {{ fix: import('eslint').Rule.Fix, desc?: string }} Edit
 */

/**
 * @typedef {{ kind: 'report', before?: Report, after?: Report }} ReportChange
 * @typedef {{ kind: 'fix' | 'suggestion', before?: Edit, after?: Edit }} EditChange
 * @typedef {ReportChange | EditChange} Change
 */

/**
 * One report as each build gives it, and all that differs between the two.
 * @typedef {object} Pair
 * @property {string} file
 * @property {string} source
 * @property {string} rule
 * @property {Report} [before]
 * @property {Report} [after]
 * @property {Change[]} changes
 */

/**
 * A file or a whole folder, with the reason of each build that could not check it.
 * @typedef {object} Unchecked
 * @property {string} path
 * @property {boolean} isFolder
 * @property {string} [before]
 * @property {string} [after]
 */

/** @param {string} source @param {Edit} edit */
export const applyEdit = (source, { fix }) =>
  source.slice(0, fix.range[0]) + fix.text + source.slice(fix.range[1]);

/** @param {Report} a @param {Report} b */
export const isSamePlace = (a, b) =>
  a.line === b.line &&
  a.column === b.column &&
  a.endLine === b.endLine &&
  a.endColumn === b.endColumn;

/** @param {Report} a @param {Report} b */
const shareALine = (a, b) => a.line <= (b.endLine ?? b.line) && b.line <= (a.endLine ?? a.line);

/**
 * The signs that two reports are the same one, surest first. Reports that are lines apart never
 * are, as one fault that went and another that came can have the same words.
 * @type {((a: Report, b: Report) => boolean)[]}
 */
const SAME_REPORT = [
  (a, b) => isSamePlace(a, b) && a.message === b.message,
  (a, b) => isSamePlace(a, b) && a.messageId === b.messageId,
  isSamePlace,
  (a, b) => shareALine(a, b) && a.message === b.message,
];

/** @param {Report | undefined} report @returns {Edit[]} */
const fixesOf = (report) => (report?.fix ? [{ fix: report.fix }] : []);

/**
 * @param {{ before?: Report, after?: Report }} reports
 * @param {string} source
 * @param {boolean} ignoresWording
 * @returns {Change[]}
 */
function changesIn({ before, after }, source, ignoresWording) {
  /** @param {Report} a @param {Report} b */
  const isSameReport = (a, b) =>
    isSamePlace(a, b) &&
    a.severity === b.severity &&
    a.messageId === b.messageId &&
    (ignoresWording || a.message === b.message);
  /** Edits of different ranges can give the same text. @param {Edit} a @param {Edit} b */
  const hasSameEffect = (a, b) => applyEdit(source, a) === applyEdit(source, b);
  /** @param {Edit} a @param {Edit} b */
  const isSameEdit = (a, b) => hasSameEffect(a, b) && (ignoresWording || a.desc === b.desc);

  /** @param {'fix' | 'suggestion'} kind @param {Edit[]} olds @param {Edit[]} news */
  const editChanges = (kind, olds = [], news = []) =>
    pairUp(olds, news, [isSameEdit, hasSameEffect, (a, b) => a.desc === b.desc])
      .filter((edits) => !edits.before || !edits.after || !isSameEdit(edits.before, edits.after))
      .map((edits) => ({ kind, ...edits }));

  /** @type {Change[]} */
  const changes = [];
  if (!before || !after || !isSameReport(before, after)) {
    changes.push({ kind: 'report', before, after });
  }
  changes.push(...editChanges('fix', fixesOf(before), fixesOf(after)));
  changes.push(...editChanges('suggestion', before?.suggestions, after?.suggestions));
  return changes;
}

/** @param {Report} report */
const ruleOf = ({ ruleId }) => ruleId?.replace('command-stream/', '') ?? '(no rule)';

/**
 * @param {string} file
 * @param {Report[]} olds
 * @param {Report[]} news
 * @param {boolean} ignoresWording
 * @returns {Pair[]}
 */
function compareFile(file, olds, news, ignoresWording) {
  const rules = new Set([...olds, ...news].map(ruleOf));
  if (rules.size === 0) return [];
  const source = decode(readFileSync(file)).text;
  return [...rules].flatMap((rule) => {
    /** @param {Report} report */
    const isOfRule = (report) => ruleOf(report) === rule;
    return pairUp(olds.filter(isOfRule), news.filter(isOfRule), SAME_REPORT).map((reports) => ({
      file,
      source,
      rule,
      ...reports,
      changes: changesIn(reports, source, ignoresWording),
    }));
  });
}

/** @param {Report[] | undefined} reports */
const whyUnchecked = (reports) =>
  reports ? reports.find(({ fatal }) => fatal)?.message : 'It skipped the file.';

/**
 * @param {string} folder
 * @param {Run} before
 * @param {Run} after
 * @param {boolean} ignoresWording
 * @returns {{ pairs: Pair[], unchecked: Unchecked[] }}
 */
export function compareFolder(folder, before, after, ignoresWording) {
  if (before.failure || after.failure) {
    const failed = { path: folder, isFolder: true, before: before.failure, after: after.failure };
    return { pairs: [], unchecked: [failed] };
  }
  const pairs = [];
  const unchecked = [];
  for (const file of new Set([...before.files.keys(), ...after.files.keys()])) {
    const olds = before.files.get(file);
    const news = after.files.get(file);
    const reasons = { before: whyUnchecked(olds), after: whyUnchecked(news) };
    if (reasons.before || reasons.after)
      unchecked.push({ path: file, isFolder: false, ...reasons });
    else pairs.push(...compareFile(file, olds ?? [], news ?? [], ignoresWording));
  }
  return { pairs, unchecked };
}
