import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {{ seconds: number, megabytes: number, stdout: string }} Measurement */

/** @param {string} file */
export const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export const COMMAND = [here('../dist/cli/bin.js'), '--format', 'json'];

const REPORT_MEMORY = new URL('report-memory.js', import.meta.url).href;

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;

/**
 * Writes files to a temporary folder, which lasts for one call of `use`.
 * @template T
 * @param {import('./generate.js').Files} files
 * @param {(folder: string) => T} use
 */
export function inFolderWith(files, use) {
  const folder = mkdtempSync(path.join(tmpdir(), 'bench-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A run that was ended for the time or the memory that it took. */
export class OverLimit extends Error {}

/**
 * Runs Node once, and gives its wall time and peak memory. The run has to print a JSON list.
 * @param {string[]} args
 * @param {string} cwd
 * @param {{ seconds: number, heapMegabytes: number }} [limits]
 * @returns {Measurement}
 */
export function measure(args, cwd, limits) {
  const heapFlags = limits ? [`--max-old-space-size=${limits.heapMegabytes}`] : [];
  return inFolderWith({}, (folder) => {
    const env = { ...process.env, BENCH_MEMORY_FILE: path.join(folder, 'kilobytes') };
    const timeout = limits && Math.ceil(limits.seconds * 1000);
    const start = performance.now();
    const { status, stdout, stderr, error } = spawnSync(
      process.execPath,
      [...heapFlags, '--import', REPORT_MEMORY, ...args],
      { cwd, env, encoding: 'utf8', maxBuffer: Infinity, timeout, killSignal: 'SIGKILL' },
    );
    const seconds = (performance.now() - start) / 1000;
    if (limits && error && 'code' in error && error.code === 'ETIMEDOUT') {
      throw new OverLimit(`over ${limits.seconds} s`);
    }
    if (error) throw error;
    if (limits && stderr.includes('heap out of memory')) {
      throw new OverLimit(`over ${limits.heapMegabytes} MB`);
    }
    if (!stdout.startsWith('[')) throw new Error(`A run ended with status ${status}:\n${stderr}`);
    return { seconds, stdout, megabytes: Number(readFileSync(env.BENCH_MEMORY_FILE)) / 1024 };
  });
}

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * The geometric mean of each round's ratio, with two standard errors. A ratio of medians swings
 * widely on a machine that has fast and slow spells.
 * @param {number[]} values
 * @param {number[]} floors
 */
export function pairedRatio(values, floors) {
  const logs = values.map((value, round) => Math.log(value / (floors[round] ?? NaN)));
  const mean = sum(logs) / logs.length;
  const ratio = Math.exp(mean);
  if (logs.length < 2) return ratio.toFixed(2);
  const variance = sum(logs.map((log) => (log - mean) ** 2)) / (logs.length - 1);
  return `${ratio.toFixed(2)} ± ${(2 * ratio * Math.sqrt(variance / logs.length)).toFixed(2)}`;
}
