import path from 'node:path';
import { defused } from '../../build/cli/safe-text.js';
import { tableOfCounts, verbOf } from './counts.js';
import { applyEdit, isSamePlace } from './differences.js';
import { editedLines, markedLine, markedWords } from './excerpts.js';

/** @typedef {import('./differences.js').Pair} Pair */
/** @typedef {import('./differences.js').Unchecked} Unchecked */
/** @typedef {import('./lint-folder.js').Report} Report */

/** @param {string} label @param {string[]} lines */
const labelled = (label, lines) =>
  lines.map((line, index) => `  ${(index === 0 ? label : '').padStart(15)} | ${line}`);

/** @param {string} title */
const heading = (title) => [title, '='.repeat(title.length), ''];

/** @param {Report} report */
const wordsOf = ({ severity, messageId, message }) =>
  `${severity === 2 ? 'error' : 'warning'} (${messageId ?? 'no id'}): ${message}`;

/** @param {Report} report */
const rangeOf = ({ line, column, endLine = line, endColumn = column }) =>
  `${line}:${column} to ${endLine}:${endColumn}`;

/** @param {Pair} pair */
function placeLines({ source, before, after }) {
  if (before && after && !isSamePlace(before, after)) {
    return [
      ...labelled('old place', [rangeOf(before), ...markedLine(source, before)]),
      ...labelled('new place', [rangeOf(after), ...markedLine(source, after)]),
    ];
  }
  const report = after ?? before;
  return report ? labelled(String(report.line), markedLine(source, report)) : [];
}

/** @param {Pair} pair */
function messageLines({ before, after, changes }) {
  const hasChanged = changes.some(({ kind }) => kind === 'report');
  if (hasChanged && before && after && wordsOf(before) !== wordsOf(after)) {
    const marked = markedWords(wordsOf(before), wordsOf(after));
    return [
      ...labelled('old message', [marked.before]),
      ...labelled('new message', [marked.after]),
    ];
  }
  const report = after ?? before;
  return report ? labelled('message', [wordsOf(report)]) : [];
}

/** @param {string} source @param {import('./differences.js').EditChange} change */
function editLines(source, { kind, before, after }) {
  // An edit that is only worded anew is shown once.
  const isSameText = before && after && applyEdit(source, before) === applyEdit(source, after);
  /** @param {string} label @param {typeof before} edit @param {boolean} showsText */
  const linesOf = (label, edit, showsText) => {
    if (!edit) return [];
    const text = showsText ? editedLines(source, edit) : [];
    return labelled(label, edit.desc ? [edit.desc, ...text] : text);
  };
  return [...linesOf(`old ${kind}`, before, !isSameText), ...linesOf(`new ${kind}`, after, true)];
}

/** @param {Pair} pair @param {string} name */
function pairLines(pair, name) {
  const { before, after, changes, source } = pair;
  const report = after ?? before;
  const titles = new Set(changes.map((change) => `${change.kind} ${verbOf(change)}`));
  return [
    `${name}:${report?.line}:${report?.column}  ${[...titles].join(', ')}`,
    ...placeLines(pair),
    ...messageLines(pair),
    ...changes.flatMap((change) => (change.kind === 'report' ? [] : editLines(source, change))),
    '',
  ];
}

/** @param {Unchecked} unchecked @param {string} name */
function uncheckedLines({ isFolder, before, after }, name) {
  const build = before ? 'the old build' : 'the new build';
  const what = isFolder ? 'this whole folder' : 'this file';
  const title = before && after ? 'neither build could' : `${build} could not`;
  /** @param {string} label @param {string | undefined} reason */
  const reasonLines = (label, reason) => labelled(label, reason?.split('\n') ?? []);
  const reasons =
    before === after
      ? reasonLines('both', before)
      : [...reasonLines('old', before), ...reasonLines('new', after)];
  return [`${name}  ${title} check ${what}`, ...reasons, ''];
}

/** @param {Pair} pair */
const lineOf = ({ before, after }) => (after ?? before)?.line ?? 0;

/** @param {Pair} a @param {Pair} b */
const byPlace = (a, b) => a.file.localeCompare(b.file) || lineOf(a) - lineOf(b);

/**
 * The differences by rule, then what could not be checked, then the counts.
 * @param {Pair[]} pairs
 * @param {Unchecked[]} unchecked
 * @param {string} callerFolder Paths inside it are shown from there.
 */
export function describe(pairs, unchecked, callerFolder) {
  /** @param {string} file */
  const nameOf = (file) => {
    const relative = path.relative(callerFolder, file) || '.';
    return relative.startsWith('..') ? file : relative;
  };
  const rules = [...new Set(pairs.map(({ rule }) => rule))].sort();
  /** @type {[string, Pair[]][]} */
  const pairsByRule = rules.map((rule) => [rule, pairs.filter((pair) => pair.rule === rule)]);

  const sections = pairsByRule.map(([rule, pairsOfRule]) => ({
    title: rule,
    entries: pairsOfRule
      .filter(({ changes }) => changes.length > 0)
      .sort(byPlace)
      .map((pair) => pairLines(pair, nameOf(pair.file))),
  }));
  sections.push({
    title: 'Not checked',
    entries: unchecked.map((each) => uncheckedLines(each, nameOf(each.path))),
  });
  const lines = sections
    .filter(({ entries }) => entries.length > 0)
    .flatMap(({ title, entries }) => [
      ...heading(`${title} (${entries.length})`),
      ...entries.flat(),
    ]);

  lines.push(...tableOfCounts(pairsByRule));
  if (unchecked.length > 0) {
    lines.push('', `The counts leave out the ${unchecked.length} under "Not checked".`);
  }
  return lines.map(defused).join('\n');
}
