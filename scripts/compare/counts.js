/** @typedef {import('./differences.js').Pair} Pair */

const KINDS = ['report', 'fix', 'suggestion'];
const VERBS = /** @type {const} */ (['came', 'went', 'changed']);

/** @param {{ before?: object, after?: object }} change */
export function verbOf({ before, after }) {
  if (before && after) return 'changed';
  return after ? 'came' : 'went';
}

/** @param {string} name @param {Pair[]} pairs */
function rowFor(name, pairs) {
  const changes = pairs.flatMap((pair) => pair.changes);
  const cells = KINDS.map((kind) => {
    const verbs = changes.filter((change) => change.kind === kind).map(verbOf);
    const counts = VERBS.filter((verb) => verbs.includes(verb)).map(
      (verb) => `${verbs.filter((other) => other === verb).length} ${verb}`,
    );
    return counts.join(', ') || '-';
  });
  const olds = pairs.filter(({ before }) => before);
  const news = pairs.filter(({ after }) => after);
  return [name, String(olds.length), String(news.length), ...cells];
}

/**
 * How many reports each build has of each rule, and what differs.
 * @param {[string, Pair[]][]} pairsByRule
 */
export function tableOfCounts(pairsByRule) {
  const all = pairsByRule.flatMap(([, pairs]) => pairs);
  const rows = [
    ['rule', 'old', 'new', 'reports', 'fixes', 'suggestions'],
    ...pairsByRule.map(([rule, pairs]) => rowFor(rule, pairs)),
    rowFor('all', all),
  ];
  /** @param {number} column */
  const widthOf = (column) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('   ')
      .trimEnd(),
  );
}
