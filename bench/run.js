import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeLinkedProject, writeProject } from './generate.js';
import { HARD_INPUTS } from './hard-inputs.js';
import { measure, median, pairedRatio } from './measure.js';
import { scaling } from './scaling.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);

/** @param {string} file */
const here = (file) => fileURLToPath(new URL(file, import.meta.url));

const ESLINT = [here('../node_modules/eslint/bin/eslint.js'), '-c', here('eslint.config.js')];
const SUBJECTS = {
  floor: ESLINT,
  recommended: ESLINT,
  security: ESLINT,
  cli: [here('../dist/cli/bin.js')],
};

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

/** @param {string} project */
function compare(project) {
  const names = readdirSync(project, { recursive: true, encoding: 'utf8' });
  if (names.some((name) => /(?<!\.d)\.ts$/.test(name) && !name.includes('node_modules')))
    process.env.BENCH_TYPESCRIPT = '1';
  const subjects = Object.entries(SUBJECTS);
  // Each round runs every subject, in turning order, so that a slow minute weighs on all alike.
  const runs = Array.from({ length: ROUNDS }).flatMap((_, round) => {
    const first = round % subjects.length;
    return [...subjects.slice(first), ...subjects.slice(0, first)].map(([name, args]) => {
      process.env.BENCH_SUBJECT = name;
      return { name, ...measure([...args, '--format', 'json', '.'], project) };
    });
  });
  /** @param {string} subject */
  const runsOf = (subject) => runs.filter(({ name }) => name === subject);
  /** @param {string} subject @param {'seconds' | 'megabytes'} key */
  const figures = (subject, key) => runsOf(subject).map((run) => run[key]);

  const rows = subjects.map(([name]) => [
    name,
    {
      seconds: Number(median(figures(name, 'seconds')).toFixed(2)),
      'time ratio': pairedRatio(figures(name, 'seconds'), figures('floor', 'seconds')),
      'peak MB': Math.round(median(figures(name, 'megabytes'))),
      'memory ratio': pairedRatio(figures(name, 'megabytes'), figures('floor', 'megabytes')),
    },
  ]);
  console.table(Object.fromEntries(rows));
  const [ours = [], cli = []] = ['recommended', 'cli'].map((name) =>
    findingsIn(runsOf(name)[0]?.stdout ?? '[]'),
  );
  const verdict = ours.join() === cli.join() ? 'the same' : 'not the same';
  console.log(`Findings: ${ours.length} by ESLint and ${cli.length} by the CLI, ${verdict}.`);
}

/** The CLI's whole run on each input that is past a limit, or tries to be. */
function hardInputs() {
  const folder = mkdtempSync(path.join(tmpdir(), 'bench-hard-'));
  const rows = Object.entries(HARD_INPUTS).map(([name, [code = '']]) => {
    writeFileSync(path.join(folder, 'input.js'), code);
    const { seconds, megabytes } = measure([...SUBJECTS.cli, '--format', 'json'], folder);
    return [name, { seconds: Number(seconds.toFixed(2)), 'peak MB': Math.round(megabytes) }];
  });
  rmSync(folder, { recursive: true });
  return Object.fromEntries(rows);
}

/** The CLI's whole run on a project whose files all import each other's tags, values and helpers. */
function linkedProjects() {
  const rows = [500, 5000].map((count) => {
    const folder = mkdtempSync(path.join(tmpdir(), 'bench-linked-'));
    writeLinkedProject(folder, count);
    const runs = [0, 1, 2].map(() => measure([...SUBJECTS.cli, '--format', 'json'], folder));
    rmSync(folder, { recursive: true });
    const seconds = Number(median(runs.map((run) => run.seconds)).toFixed(2));
    const findings = findingsIn(runs[0]?.stdout ?? '[]').length;
    return [
      `${count} linked files`,
      { seconds, 'peak MB': Math.round(median(runs.map((run) => run.megabytes))), findings },
    ];
  });
  return Object.fromEntries(rows);
}

const [given] = process.argv.slice(2);
// npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
const project = given
  ? path.resolve(process.env.INIT_CWD ?? '.', given)
  : mkdtempSync(path.join(tmpdir(), 'bench-project-'));
if (!existsSync(project)) {
  console.error(`There is no folder ${project}.`);
  process.exit(2);
}
try {
  if (!given) writeProject(project);
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${ROUNDS} rounds`);
  compare(project);
  if (!given) {
    console.table(await scaling());
    console.table(linkedProjects());
    console.table(hardInputs());
  }
} finally {
  if (!given) rmSync(project, { recursive: true });
}
