import { createRequire } from 'node:module';
import type { ESLint, Linter, Rule } from 'eslint';
import { RULES } from './rules/index.js';

export type { Settings } from './analysis/settings.js';

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config; all: Linter.Config };
}

const NAMESPACE = 'command-stream';

const { name, version }: { name: string; version: string } = createRequire(import.meta.url)(
  '../package.json',
);

const plugin: Plugin = {
  meta: { name, version, namespace: NAMESPACE },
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
