import { execFile } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {import('eslint').Linter.LintMessage} Report */

/**
 * What one build made of one folder: the reports of each file, or why the whole run failed.
 * @typedef {{ files: Map<string, Report[]>, failure?: string }} Run
 */

const TIME_LIMIT_MINUTES = 5;

/** Stands in for a folder's own suppressions, which would hide differences. */
const NO_SUPPRESSIONS = fileURLToPath(new URL('no-suppressions.json', import.meta.url));

/** @param {string} build */
export const commandOf = (build) => path.join(build, 'dist/cli/bin.js');

/**
 * @param {import('node:child_process').ExecFileException | null} error
 * @param {string} stderr
 */
function whyItFailed(error, stderr) {
  if (error?.killed) return `It took over ${TIME_LIMIT_MINUTES} minutes.`;
  return `It ended with ${error?.signal ?? `status ${error?.code ?? 0}`}.\n${stderr}`.trim();
}

/**
 * @param {string} build
 * @param {string} folder
 * @param {string | undefined} preset
 * @returns {Promise<Run>}
 */
export function lintFolder(build, folder, preset) {
  const args = [commandOf(build), '--format', 'json', '--suppressions-location', NO_SUPPRESSIONS];
  if (preset) args.push('--preset', preset);
  const options = { cwd: folder, maxBuffer: Infinity, timeout: TIME_LIMIT_MINUTES * 60_000 };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      try {
        /** @type {import('eslint').ESLint.LintResult[]} */
        const results = JSON.parse(stdout);
        resolve({ files: new Map(results.map(({ filePath, messages }) => [filePath, messages])) });
      } catch {
        resolve({ files: new Map(), failure: whyItFailed(error, stderr) });
      }
    });
  });
}
