import type { Linter } from 'eslint';
import {
  assertValidEntries,
  parseRuleEntries,
  RULE_PREFIX,
  severityOf,
} from '../analyzer/rule-levels.js';
import plugin from '../index.js';
import { causeOf } from './failure.js';

const isRuleEntry = (entry: unknown): entry is Linter.RuleEntry => severityOf(entry) !== undefined;

/** Reads the notation that ESLint's own --rule takes. */
function entriesOf(flag: string): [string, unknown][] {
  try {
    return Object.entries(parseRuleEntries(flag));
  } catch {
    throw new Error(`--rule takes 'NAME: LEVEL', such as 'prefer-literal: off', not '${flag}'.`);
  }
}

/** The rule entries that `--rule` flags spell, by full name. Throws an error that names a wrong one. */
export function readRuleFlags(flags: readonly string[]): Linter.RulesRecord {
  const rules: Linter.RulesRecord = {};
  for (const [given, entry] of flags.flatMap(entriesOf)) {
    const name = given.startsWith(RULE_PREFIX) ? given.slice(RULE_PREFIX.length) : given;
    if (!Object.hasOwn(plugin.rules, name)) {
      const known = Object.keys(plugin.rules).join(', ');
      throw new Error(`--rule: there is no rule '${given}'. The rules are ${known}.`);
    }
    if (!isRuleEntry(entry)) {
      throw new Error(`--rule: the level of ${name} must be off, warn or error.`);
    }
    rules[RULE_PREFIX + name] = entry;
  }
  try {
    assertValidEntries(rules);
  } catch (error) {
    throw new Error(`--rule: ${causeOf(error).replace(/\s+/g, ' ').trim()}`, { cause: error });
  }
  return rules;
}
