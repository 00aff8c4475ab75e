import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { everydayProject } from './generate.js';
import { inFolderWith } from './measure.js';
import { editor, wholeProject } from './ratios.js';
import { growth, limits } from './scaling.js';

/** @typedef {ReturnType<typeof readOptions>} Options */

/** @type {Record<string, (project: string, options: Options) => object>} */
const PARTS = {
  project: (project, { rounds }) => wholeProject(project, rounds),
  editor: (project, { file = 'file-0.mjs', rounds }) => editor(project, file, rounds),
  growth: (_, options) => growth(options),
  limits: (_, options) => limits(options),
};

/** @param {string} name @param {string} text */
function wholeNumber(name, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`${name} must be 1 or more, not "${text}".`);
  return Number(text);
}

/** @param {string | undefined} folder @param {string | undefined} file */
function defaultParts(folder, file) {
  if (!folder) return Object.keys(PARTS);
  return file ? ['project', 'editor'] : ['project'];
}

function readOptions() {
  const { values, positionals } = parseArgs({
    options: {
      only: { type: 'string', multiple: true },
      file: { type: 'string' },
      input: { type: 'string', default: '' },
      'time-limit': { type: 'string', default: '30' },
    },
    allowPositionals: true,
  });
  const [given, ...others] = positionals;
  if (others.length > 0) throw new Error('Name at most one folder.');
  // npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
  const folder = given && path.resolve(process.env.INIT_CWD ?? '.', given);
  if (folder && !existsSync(folder)) throw new Error(`There is no folder ${folder}.`);

  const { file, input } = values;
  const parts = values.only ?? defaultParts(folder, file);
  const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown !== undefined) {
    throw new Error(`There is no part "${unknown}". Use ${Object.keys(PARTS).join(', ')}.`);
  }
  if (file && !folder) throw new Error('--file needs the folder that the file is in.');
  if (folder && parts.includes('editor') && !(file && existsSync(path.resolve(folder, file)))) {
    throw new Error(`The editor part needs --file with a file in ${folder}.`);
  }
  const rounds = wholeNumber('BENCH_ROUNDS', process.env.BENCH_ROUNDS ?? '7');
  const timeLimit = wholeNumber('--time-limit', values['time-limit']);
  return { folder, parts, file, input, rounds, timeLimit };
}

/** @param {string} project @param {Options} options */
function runParts(project, options) {
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${options.rounds} rounds`);
  for (const part of options.parts) {
    console.log(`\n${part}`);
    const rows = PARTS[part]?.(project, options) ?? {};
    if (Object.keys(rows).length > 0) console.table(rows);
    else console.log(`No input has "${options.input}" in its name.`);
  }
}

try {
  const options = readOptions();
  if (options.folder) runParts(options.folder, options);
  else inFolderWith(everydayProject(), (project) => runParts(project, options));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
