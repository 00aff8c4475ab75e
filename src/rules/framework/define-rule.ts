import type { Rule } from 'eslint';
import { packageFile } from '../../package.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { NOTICES, passOf } from './lint-pass.js';
import type { Report } from './report.js';
import { lintsJavaScript, type RuleDefinition, type Visitors } from './rule-definition.js';

export interface RuleTools<Id extends string, Options> {
  file: FileAnalysis;
  options: Options;
  report: (finding: Report<Id>) => void;
}

interface RuleSpec<Id extends string, Options> extends RuleDefinition {
  fixable?: 'code';
  hasSuggestions?: boolean;
  messages: Record<Id, string>;
  options?: { defaults: Options; properties: Record<keyof Options, object> };
  create(tools: RuleTools<NoInfer<Id>, Options>): Visitors;
}

export interface PluginRule extends RuleDefinition {
  module: Rule.RuleModule;
}

/** The page that ships with the package, so the link always fits the installed version. */
const docUrl = (name: string): string => packageFile(`docs/rules/${name}.md`).href;

export function defineRule<Id extends string, Options extends object = object>(
  spec: RuleSpec<Id, Options>,
): PluginRule {
  const { name, description, fixable, hasSuggestions, messages, options } = spec;
  const { level, appliesTo, yieldsTo, seesInvalidEscapes } = spec;
  const rule: RuleDefinition = {
    name,
    description,
    level,
    appliesTo,
    yieldsTo,
    seesInvalidEscapes,
  };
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
    create(context: object) {
      if (!lintsJavaScript<Options>(context)) return {};
      const pass = passOf(context);
      if (!pass) return {};
      // The host has merged the defaults in, and checked the result against the schema.
      const [merged] = context.options;
      return pass.join({ rule, context }, (file, report) =>
        spec.create({ file, options: merged, report }),
      );
    },
  };
  return { ...rule, module };
}
