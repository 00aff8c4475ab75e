import { ruleNamed } from '../analyzer/rule-levels.js';
import { RULES } from '../rules/index.js';
import { EXIT, type ExitCode } from './exit.js';
import { pageOf } from './formats/rule-page.js';
import type { Flags } from './options/flags.js';
import { choiceOf, forFlag } from './options/source-options.js';
import { toJson } from './safe-text.js';
import { writeReport } from './write-report.js';

function listOfRules(): string {
  const width = Math.max(...RULES.map(({ name }) => name.length));
  const rows = RULES.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(
    ({ name, level, description }) => `${name.padEnd(width)}  ${level.padEnd(5)}  ${description}\n`,
  );
  return `${rows.join('')}\nThe levels are those of the recommended preset. For a rule's page, run command-stream-lint rule NAME.\n`;
}

/** Prints the pages of the rules that are named, or else a list of all. */
export function ruleCommand(names: readonly string[], flags: Flags): ExitCode {
  const format = choiceOf('With rule, --format', ['text', 'json'], flags.format ?? 'text');
  const named = names.map((name) => forFlag('rule', () => ruleNamed(name)));
  const entries = (named.length > 0 ? named : RULES).map(({ name, level, description }) => ({
    name,
    level,
    description,
    page: pageOf(name),
  }));
  const pages = entries.map(
    ({ name, description, page }) => `# ${name}\n\n${description}.\n\n${page}\n`,
  );
  const text = named.length > 0 ? pages.join('\n') : listOfRules();
  writeReport(format === 'json' ? toJson(entries) : text, flags['output-file']);
  return EXIT.clean;
}
