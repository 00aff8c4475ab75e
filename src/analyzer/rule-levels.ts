import { createRequire } from 'node:module';
import type { Linter } from 'eslint';
import type * as Levn from 'levn';
import plugin from '../index.js';
import { A_BOOLEAN, assertKeys, assertValue, listOf, type Expectation } from '../expectations.js';
import { didYouMean } from '../nearest-name.js';
import type { OptionSchema, PluginRule } from '../rules/framework/define-rule.js';
import type { Directive } from '../rules/framework/directives.js';
import { RULES } from '../rules/index.js';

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

const severityOf = (entry: unknown): number | undefined =>
  SEVERITIES.get(Array.isArray(entry) ? entry[0] : entry);

/** Reads the notation of ESLint's `--rule` flag and its configuration comments. */
export function parseRuleEntries(text: string): RuleEntries {
  const levn: typeof Levn = createRequire(import.meta.url)('levn');
  return Object.fromEntries(Object.entries(levn.parse('Object', text) ?? {}));
}

const A_LEVEL: Expectation = {
  words: 'off, warn or error',
  accepts: (level) => SEVERITIES.has(level),
  names: ['off', 'warn', 'error'],
};

const expectationOf = (schema: OptionSchema): Expectation =>
  schema.type === 'boolean' ? A_BOOLEAN : listOf('names', new RegExp(schema.items.pattern));

/** The rule that a name stands for, with or without the plugin's prefix. */
export function ruleNamed(given: string): PluginRule {
  const short = given.startsWith(RULE_PREFIX) ? given.slice(RULE_PREFIX.length) : given;
  const rule = RULES.find(({ name }) => name === short);
  if (rule) return rule;
  throw new TypeError(
    `there is no rule '${given}'.${didYouMean(short, Object.keys(plugin.rules))}`,
  );
}

export const ruleIdOf = (given: string): string => RULE_PREFIX + ruleNamed(given).name;

function assertEntry(
  { name, optionSchemas }: PluginRule,
  entry: unknown,
): asserts entry is Linter.RuleEntry {
  const [level, ...options] = [entry].flat();
  const expected = Object.entries(optionSchemas).map(([key, schema]) => [
    key,
    expectationOf(schema),
  ]);
  assertValue(`the level of ${name}`, level, A_LEVEL);
  if (options.length > Math.min(expected.length, 1)) {
    throw new TypeError(`${name} takes ${expected.length > 0 ? 'one object of' : 'no'} options.`);
  }
  for (const each of options) assertKeys(name, each, 'an option', Object.fromEntries(expected));
}

/** The entries by full rule name. Throws an error that names a wrong rule, level or option. */
export function readRuleEntries(given: RuleEntries): Linter.RulesRecord {
  const rules: Linter.RulesRecord = {};
  for (const [name, entry] of Object.entries(given)) {
    const rule = ruleNamed(name);
    assertEntry(rule, entry);
    rules[RULE_PREFIX + rule.name] = entry;
  }
  return rules;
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

/** The levels after the file's own `eslint` comments. Throws on a wrong entry for one of our rules. */
export function withInlineEntries(
  levels: RuleLevels,
  directives: readonly Directive[],
): RuleLevels {
  const entries = directives
    .filter(({ kind, text }) => kind === 'eslint' && text.includes(RULE_PREFIX))
    .flatMap(({ text }) => Object.entries(parseRuleEntries(text)))
    .filter(([name]) => name.startsWith(RULE_PREFIX));
  // Of two comments for one rule, the first holds.
  return withEntries(levels, readRuleEntries(Object.fromEntries(entries.reverse())));
}
