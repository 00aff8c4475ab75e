import type { Rule } from 'eslint';
import type { FileAnalysis } from '../../analysis/file.js';
import { packageFile } from '../../package.js';
import type { Checks, RuleFacts } from './checks.js';
import type { Finding } from './finding.js';
import { NOTICES, passOf } from './lint-pass.js';

export interface RuleTools<Id extends string, Options> {
  file: FileAnalysis;
  options: Options;
  report: (finding: Finding<Id>) => void;
}

interface RuleSpec<Id extends string, Options> extends RuleFacts {
  fixable?: 'code';
  hasSuggestions?: boolean;
  messages: Record<Id, string>;
  options?: { defaults: Options; properties: Record<keyof Options, object> };
  create(tools: RuleTools<NoInfer<Id>, Options>): Checks;
}

export interface PluginRule extends RuleFacts {
  module: Rule.RuleModule;
}

/** The page that ships with the package, so the link always fits the installed version. */
const docUrl = (name: string): string => packageFile(`docs/rules/${name}.md`).href;

export function defineRule<Id extends string, Options extends object = object>(
  spec: RuleSpec<Id, Options>,
): PluginRule {
  const { name, description, fixable, hasSuggestions, messages, options } = spec;
  const { level, appliesTo, yieldsTo, seesInvalidEscapes } = spec;
  const rule: RuleFacts = { name, description, level, appliesTo, yieldsTo, seesInvalidEscapes };
  const module: Rule.RuleModule = {
    meta: {
      type: 'problem',
      docs: { description, recommended: true, url: docUrl(name) },
      fixable,
      hasSuggestions,
      messages: { ...messages, ...NOTICES },
      schema: options
        ? [{ type: 'object', properties: options.properties, additionalProperties: false }]
        : [],
      ...(options && { defaultOptions: [options.defaults] }),
    },
    create(context) {
      const pass = passOf(context);
      if (!pass) return {};
      // The host has merged the defaults in, and checked the result against the schema.
      const merged: Options = context.options[0];
      return pass.join({ rule, context }, (file, report) =>
        spec.create({ file, options: merged, report }),
      );
    },
  };
  return { ...rule, module };
}
