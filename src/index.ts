import type { ESLint, Linter, Rule } from 'eslint';
import { PACKAGE } from './package.js';
import type { PresetName } from './project/settings.js';
import type { PluginRule } from './rules/framework/define-rule.js';
import { RULES } from './rules/index.js';

export type { Settings } from './project/settings.js';

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<PresetName, Linter.Config>;
}

const NAMESPACE = 'command-stream';

const plugin: Plugin = {
  meta: { name: PACKAGE.name, version: PACKAGE.version, namespace: NAMESPACE },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, rule.module])),
  configs: { recommended: {}, bugs: {}, all: {} },
};

function preset(title: PresetName, entryOf: (rule: PluginRule) => Linter.RuleEntry): Linter.Config {
  return {
    name: `${NAMESPACE}/${title}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(RULES.map((rule) => [`${NAMESPACE}/${rule.name}`, entryOf(rule)])),
  };
}

plugin.configs = {
  recommended: preset('recommended', ({ level }) => level),
  bugs: preset('bugs', () => ['error', { onlyHarmful: true }]),
  all: preset('all', () => 'error'),
};

export default plugin;
export { plugin as 'module.exports' };
