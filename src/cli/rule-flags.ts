import type { Linter } from 'eslint';
import { Linter as CoreLinter } from 'eslint/universal';
import { parse } from 'levn';
import { RULE_PREFIX } from '../analyzer/source-linter.js';
import plugin from '../index.js';
import { causeOf } from './failure.js';

const LEVELS: readonly unknown[] = ['off', 'warn', 'error', 0, 1, 2];

const isRuleEntry = (entry: unknown): entry is Linter.RuleEntry =>
  LEVELS.includes(Array.isArray(entry) ? entry[0] : entry);

/** Reads the notation that ESLint's own --rule takes. */
function entriesOf(flag: string): [string, unknown][] {
  try {
    return Object.entries(parse('Object', flag) ?? {});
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
    new CoreLinter().verify('', [plugin.configs.recommended, { rules }]);
  } catch (error) {
    throw new Error(`--rule: ${causeOf(error).replace(/\s+/g, ' ').trim()}`, { cause: error });
  }
  return rules;
}
