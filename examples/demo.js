import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import commandStream from '../dist/index.js';

const NOTES = "Fixed the upload that didn't retry";
const STAND_IN = `#!/bin/sh\nprintf '  %s' "\${0##*/}"; printf ' [%s]' "$@"; echo\n`;

const root = fileURLToPath(new URL('..', import.meta.url));
const script = path.join(root, 'examples/release.mjs');

/** @param {boolean} fix */
async function lint(fix) {
  const overrideConfig = commandStream.configs.recommended;
  const eslint = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig, fix });
  const results = await eslint.lintFiles(script);
  const formatter = await eslint.loadFormatter();
  return { report: await formatter.format(results), output: results[0]?.output ?? '' };
}

/**
 * Runs a release script where git and gh only print their arguments.
 * @param {string} code
 */
function run(code) {
  const folder = mkdtempSync(path.join(tmpdir(), 'command-stream-demo-'));
  /** @param {string} name */
  const inFolder = (name) => path.join(folder, name);
  try {
    for (const name of ['git', 'gh']) writeFileSync(inFolder(name), STAND_IN, { mode: 0o755 });
    // command-stream starts a login shell, which sets the PATH anew.
    writeFileSync(inFolder('.profile'), `PATH='${folder}'\n`);
    writeFileSync(inFolder('release.mjs'), code);
    symlinkSync(path.join(root, 'node_modules'), inFolder('node_modules'));
    const env = { HOME: folder, PATH: `${folder}${path.delimiter}${process.env.PATH}` };
    const args = ['release.mjs', '1.4.0', NOTES];
    return execFileSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { report } = await lint(false);
const { output } = await lint(true);
const commands = output.split('\n').filter((line) => line.startsWith('await'));

console.log(`ESLint reports:\n${report}`);
console.log(`The fixed copy has:\n  ${commands.join('\n  ')}\n`);
console.log(`Both now run with the real command-stream and the notes: ${NOTES}\n`);
console.log(`Before the fix:\n${run(readFileSync(script, 'utf8'))}`);
console.log(`After the fix:\n${run(output)}`);
