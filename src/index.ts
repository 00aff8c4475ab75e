import type { ESLint, Linter, Rule } from 'eslint';
import { PACKAGE } from './package.js';
import { RULES } from './rules/index.js';

export type { Settings } from './project/settings.js';

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config; all: Linter.Config };
}

const NAMESPACE = 'command-stream';

const plugin: Plugin = {
  meta: { name: PACKAGE.name, version: PACKAGE.version, namespace: NAMESPACE },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, rule.module])),
  configs: { recommended: {}, all: {} },
};

function preset(title: string, level?: Linter.StringSeverity): Linter.Config {
  return {
    name: `${NAMESPACE}/${title}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(
      RULES.map((rule) => [`${NAMESPACE}/${rule.name}`, level ?? rule.level]),
    ),
  };
}

plugin.configs = { recommended: preset('recommended'), all: preset('all', 'error') };

export default plugin;
export { plugin as 'module.exports' };
