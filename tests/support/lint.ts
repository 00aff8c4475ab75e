import { tmpdir } from 'node:os';
import path from 'node:path';
import { Linter } from 'eslint';
import { analyze } from '../../src/analyzer/index.js';
import plugin from '../../src/index.js';

/** Has no package.json above it, so that no version is found by accident. */
const NOWHERE = path.join(tmpdir(), 'cs-lint-nowhere');

const PRELUDES = {
  'command-stream': "import { $, raw, literal, quote, sh, run } from 'command-stream';\n",
  zx: "import { $, quote } from 'zx';\n",
  execa: "import { $, execa } from 'execa';\n",
  dax: "import $ from 'dax';\n",
  bun: "import { $ } from 'bun';\n",
};

/** The import that a snippet is given, unless it loads something itself. */
export const preludeFor = (code, library = 'command-stream') =>
  /^#!|\b(?:import|require|use)\b/.test(code) ? '' : PRELUDES[library];

function configOf({
  preset = 'recommended',
  off = [],
  rules,
  options,
  version,
  settings,
  languageOptions = {},
}) {
  const entry = options ? ['error', options] : 'error';
  const chosen =
    rules && Object.fromEntries(rules.map((name) => [`command-stream/${name}`, entry]));
  return {
    files: ['**/*.?(c|m)[jt]s'],
    ...plugin.configs[preset],
    rules: chosen ?? {
      ...plugin.configs[preset].rules,
      ...Object.fromEntries(off.map((name) => [`command-stream/${name}`, 'off'])),
    },
    languageOptions,
    settings: { 'command-stream': { version, ...settings } },
  };
}

function run(method, code, setup) {
  const { Host = Linter, cwd = NOWHERE, filename = 'script.js' } = setup;
  return new Host({ cwd })[method](code, [configOf(setup)], path.join(cwd, filename));
}

/** Lints with a `preset`, or with only the `rules` named. */
export const lint = (code, setup = {}) => run('verify', code, setup);

/** The same, as `eslint --fix` does it: gives `output` and the `messages` that remain. */
export const fix = (code, setup = {}) => run('verifyAndFix', code, setup);

/** The same set-up through the analyzer, which runs the rules without ESLint. */
export function analyzeLikeLint(code, setup = {}, fixes = false) {
  const { cwd = NOWHERE, filename = 'script.js' } = setup;
  const { rules, settings } = configOf(setup);
  const off = Object.keys(plugin.configs.all.rules).map((name) => [name, 'off']);
  const all = { ...Object.fromEntries(off), ...rules };
  return analyze(code, {
    cwd,
    filename,
    rules: all,
    settings: settings['command-stream'],
    fix: fixes,
  });
}

export const applyEdit = (code, { range, text }) =>
  code.slice(0, range[0]) + text + code.slice(range[1]);

export const ruleOf = ({ ruleId }) => ruleId?.replace('command-stream/', '');

/** A line and column, both from 1, as an index into the code. */
export function offsetOf(code, line, column) {
  const breaks = [...code.matchAll(/\r\n|[\r\n\u2028\u2029]/g)];
  const before = breaks[line - 2];
  return (before ? before.index + before[0].length : 0) + column - 1;
}

export const rangeOf = (code, { line, column, endLine, endColumn }) => [
  offsetOf(code, line, column),
  offsetOf(code, endLine, endColumn),
];

const BEYOND_ESLINT = ['strikes', 'evidence', 'related', 'rewrites'];

/** A finding of the API, less the fields that ESLint's messages have no room for. */
export const asInESLint = (finding) =>
  Object.fromEntries(Object.entries(finding).filter(([key]) => !BEYOND_ESLINT.includes(key)));
