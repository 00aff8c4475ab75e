import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** @typedef {{ seconds: number, megabytes: number, stdout: string }} Measurement */

const REPORT_MEMORY = new URL('report-memory.js', import.meta.url).href;

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;

/**
 * Runs Node once, and gives its wall time and peak memory.
 * @param {string[]} args
 * @param {string} cwd
 * @returns {Measurement}
 */
export function measure(args, cwd) {
  const folder = mkdtempSync(path.join(tmpdir(), 'bench-memory-'));
  const env = { ...process.env, BENCH_MEMORY_FILE: path.join(folder, 'kilobytes') };
  try {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', REPORT_MEMORY, ...args],
      { cwd, env, encoding: 'utf8', maxBuffer: Infinity },
    );
    const seconds = (performance.now() - start) / 1000;
    if (!stdout.startsWith('[')) throw new Error(`A run ended with status ${status}:\n${stderr}`);
    return { seconds, stdout, megabytes: Number(readFileSync(env.BENCH_MEMORY_FILE)) / 1024 };
  } finally {
    rmSync(folder, { recursive: true });
  }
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
