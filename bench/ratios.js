// The parts whose figures are ratios to the floor, which is ESLint with one empty rule.
import { readdirSync } from 'node:fs';
import { COMMAND, here, measure, median, pairedRatio } from './measure.js';

/** @typedef {import('./measure.js').Measurement & { name: string }} Run */

const ESLINT = [
  here('../node_modules/eslint/bin/eslint.js'),
  ...['--config', here('eslint.config.js'), '--format', 'json', '.'],
];

/**
 * Each round runs every subject, in turning order, so that a slow minute weighs on all alike.
 * @param {Record<string, string[]>} argsBySubject
 * @param {string} project
 * @param {number} rounds
 * @returns {Run[]}
 */
function takeTurns(argsBySubject, project, rounds) {
  const names = readdirSync(project, { recursive: true, encoding: 'utf8' });
  if (names.some((name) => /(?<!\.d)\.ts$/.test(name) && !name.includes('node_modules'))) {
    process.env.BENCH_TYPESCRIPT = '1';
  }
  const subjects = Object.entries(argsBySubject);
  return Array.from({ length: rounds }).flatMap((_, round) => {
    const first = round % subjects.length;
    return [...subjects.slice(first), ...subjects.slice(0, first)].map(([name, args]) => {
      process.env.BENCH_SUBJECT = name;
      return { name, ...measure(args, project) };
    });
  });
}

/** @param {Run[]} runs */
function rowsOf(runs) {
  /** @param {string} subject @param {'seconds' | 'megabytes'} key */
  const figures = (subject, key) =>
    runs.filter(({ name }) => name === subject).map((run) => run[key]);
  const rows = [...new Set(runs.map(({ name }) => name))].map((name) => [
    name,
    {
      milliseconds: Math.round(median(figures(name, 'seconds')) * 1000),
      'time ratio': pairedRatio(figures(name, 'seconds'), figures('floor', 'seconds')),
      'peak MB': Math.round(median(figures(name, 'megabytes'))),
      'memory ratio': pairedRatio(figures(name, 'megabytes'), figures('floor', 'megabytes')),
    },
  ]);
  return Object.fromEntries(rows);
}

/**
 * The plugin's findings in a JSON report, one string each.
 * @param {string} report
 */
function findingsIn(report) {
  /** @type {import('eslint').ESLint.LintResult[]} */
  const results = JSON.parse(report);
  return results
    .flatMap(({ filePath, messages }) =>
      messages
        .filter(({ ruleId }) => ruleId?.startsWith('command-stream/'))
        .map(({ line, column, message }) => `${filePath}:${line}:${column} ${message}`),
    )
    .sort();
}

/** @param {string} project @param {number} rounds */
export function wholeProject(project, rounds) {
  const subjects = { floor: ESLINT, recommended: ESLINT, security: ESLINT, cli: [...COMMAND, '.'] };
  const runs = takeTurns(subjects, project, rounds);
  const [ours = [], cli = []] = ['recommended', 'cli'].map((subject) =>
    findingsIn(runs.find(({ name }) => name === subject)?.stdout ?? '[]'),
  );
  const verdict = ours.join() === cli.join() ? 'the same' : 'not the same';
  console.log(`Findings: ${ours.length} by ESLint and ${cli.length} by the CLI, ${verdict}.`);
  return rowsOf(runs);
}

/** @param {string} project @param {string} file @param {number} rounds */
export function editor(project, file, rounds) {
  const args = [here('edit-and-lint.js'), file];
  const runs = takeTurns({ floor: args, recommended: args }, project, rounds);
  return rowsOf(runs.map((run) => ({ ...run, seconds: median(JSON.parse(run.stdout)) })));
}
