import { createRequire } from 'node:module';
import type { Linter } from 'eslint';
import type * as Levn from 'levn';
import plugin from '../index.js';
import { RULES } from '../rules/index.js';

// ESLint is loaded only to check entries that are more than a level, and levn only to read some.
const require = createRequire(import.meta.url);

export const RULE_PREFIX = `${plugin.meta.namespace}/`;

export type RuleEntries = Readonly<Record<string, unknown>>;

/** The severity and the options of each rule, by its full name. */
export type RuleLevels = ReadonlyMap<string, { severity: number; options: object | undefined }>;

const SEVERITIES = new Map<unknown, number>([
  ['off', 0],
  ['warn', 1],
  ['error', 2],
  [0, 0],
  [1, 1],
  [2, 2],
]);

export const severityOf = (entry: unknown): number | undefined =>
  SEVERITIES.get(Array.isArray(entry) ? entry[0] : entry);

/** Reads the notation of ESLint's `--rule` flag and its configuration comments. */
export function parseRuleEntries(text: string): RuleEntries {
  const levn: typeof Levn = require('levn');
  return Object.fromEntries(Object.entries(levn.parse('Object', text) ?? {}));
}

/** Throws ESLint's own error for a wrong rule, level or option. */
export function assertValidEntries(rules: RuleEntries): void {
  const isPlain = ([name, entry]: [string, unknown]): boolean =>
    SEVERITIES.has(entry) && RULES.some((rule) => RULE_PREFIX + rule.name === name);
  if (Object.entries(rules).every(isPlain)) return;
  const eslint: {
    Linter: new () => {
      verify(text: string, config: (Linter.Config | { rules: RuleEntries })[]): unknown;
    };
  } = require('eslint/universal');
  new eslint.Linter().verify('', [plugin.configs.recommended, { rules }]);
}

/** As in ESLint, an entry that is only a level keeps the options from before. */
export function withEntries(levels: RuleLevels, entries: RuleEntries): RuleLevels {
  const changed = new Map(levels);
  for (const [name, entry] of Object.entries(entries)) {
    const options = (Array.isArray(entry) ? entry[1] : undefined) ?? levels.get(name)?.options;
    changed.set(name, { severity: severityOf(entry) ?? 0, options });
  }
  return changed;
}
