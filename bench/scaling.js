// The parts that run the command on generated inputs, within limits of time and memory.
import { fileWithTemplates } from './generate.js';
import { GROWING_INPUTS } from './growing-inputs.js';
import { HARD_INPUTS } from './hard-inputs.js';
import { COMMAND, inFolderWith, measure, median, OverLimit } from './measure.js';

/** @typedef {{ rounds: number, timeLimit: number, input: string }} Options */

/** @typedef {{ seconds?: number, summary: string }} Cost No `seconds` if it was over a limit. */

const HEAP_MEGABYTES = 512;

/** A shorter time is lost in the changing time that the command takes to start. */
const SHORTEST_SECONDS = 0.05;

/**
 * A run that gives up is quick for the wrong reason, so that is counted too.
 * @param {string} json
 */
function countReports(json) {
  /** @type {import('eslint').ESLint.LintResult[]} */
  const results = JSON.parse(json);
  const reports = results.flatMap(({ messages }) => messages);
  const unchecked = reports.filter(({ fatal, messageId }) => fatal || messageId === 'notChecked');
  const found = `${reports.length - unchecked.length} found`;
  return unchecked.length > 0 ? `${found}, ${unchecked.length} not checked` : found;
}

/**
 * @param {import('./generate.js').Files} files
 * @param {Options} options
 * @returns {Cost}
 */
function costOf(files, { rounds, timeLimit }) {
  const limits = { seconds: timeLimit, heapMegabytes: HEAP_MEGABYTES };
  try {
    const runs = inFolderWith(files, (folder) =>
      Array.from({ length: rounds }, () => measure(COMMAND, folder, limits)),
    );
    // Other work on the machine only ever adds time.
    const seconds = Math.min(...runs.map((run) => run.seconds));
    const megabytes = Math.round(median(runs.map((run) => run.megabytes)));
    const reports = countReports(runs[0]?.stdout ?? '[]');
    return { seconds, summary: `${seconds.toFixed(2)} s, ${megabytes} MB, ${reports}` };
  } catch (error) {
    if (error instanceof OverLimit) return { summary: error.message };
    throw error;
  }
}

/** @param {Cost} small @param {Cost} large @param {Cost} start */
function ratioOf(small, large, start) {
  if (!small.seconds || !large.seconds || !start.seconds) return 'unknown';
  const smallWork = small.seconds - start.seconds;
  const largeWork = large.seconds - start.seconds;
  if (largeWork < SHORTEST_SECONDS) return 'too quick to tell';
  if (smallWork < SHORTEST_SECONDS) return `over ${(largeWork / SHORTEST_SECONDS).toFixed(1)}`;
  return (largeWork / smallWork).toFixed(1);
}

/** @param {Options} options */
export function growth(options) {
  const inputs = GROWING_INPUTS.filter(({ name }) => name.includes(options.input));
  const rows = inputs.map(({ name, size, generate }) => {
    // Taken anew for each input, as a machine has fast and slow spells.
    const start = costOf({ 'input.js': fileWithTemplates(1) }, options);
    const small = costOf(generate(size), options);
    const large = small.seconds ? costOf(generate(size * 10), options) : { summary: 'not run' };
    const ratio = ratioOf(small, large, start);
    return [`${size} ${name}`, { once: small.summary, 'ten times': large.summary, ratio }];
  });
  return Object.fromEntries(rows);
}

/** @param {Options} options */
export function limits(options) {
  const inputs = Object.entries(HARD_INPUTS).filter(([name]) => name.includes(options.input));
  const rows = inputs.map(([name, [code = '']]) => [
    name,
    { cost: costOf({ 'input.js': code }, options).summary },
  ]);
  return Object.fromEntries(rows);
}
