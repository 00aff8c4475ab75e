import type { Rule } from 'eslint';
import { packageFile } from '../../package.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { joinLint, lintsJavaScript } from './eslint-host.js';
import { NOTICES, type CreateVisitors } from './lint-pass.js';
import type { Report } from './report.js';
import type { RuleDefinition, Visitors } from './rule-definition.js';

export interface RuleTools<Id extends string, Options> {
  file: FileAnalysis;
  options: Options;
  report: (finding: Report<Id>) => void;
}

/** The JSON schema of one option: a switch, or a list of names. */
export type OptionSchema = { description: string } & (
  | { type: 'boolean' }
  | { type: 'array'; items: { type: 'string'; pattern: string }; uniqueItems: true }
);

interface RuleSpec<Id extends string, Options> extends RuleDefinition {
  fixable?: 'code';
  hasSuggestions?: boolean;
  messages: Record<Id, string>;
  options?: { defaults: Options; properties: Record<keyof Options, OptionSchema> };
  create(tools: RuleTools<NoInfer<Id>, Options>): Visitors;
}

export interface PluginRule extends RuleDefinition {
  /** The rule as ESLint runs it. */
  module: Rule.RuleModule;
  optionSchemas: Readonly<Record<string, OptionSchema>>;
  /** The same for a caller that runs a `LintPass` itself. */
  visitorsWith(given: object | undefined): CreateVisitors;
}

/** The page that ships with the package, so the link always fits the installed version. */
const docUrl = (name: string): string => packageFile(`docs/rules/${name}.md`).href;

const ONLY_HARMFUL: OptionSchema = {
  type: 'boolean',
  description: 'Report only the faults that the source shows will strike.',
};

export function defineRule<Id extends string, Options extends object = object>(
  spec: RuleSpec<Id, Options>,
): PluginRule {
  const { name, description, fixable, hasSuggestions, messages, options } = spec;
  const properties = { ...options?.properties, onlyHarmful: ONLY_HARMFUL };
  const defaults = { ...options?.defaults, onlyHarmful: false };
  const visitorsWith =
    (given: object | undefined): CreateVisitors =>
    (file, report) => {
      const chosen = Object.assign({ onlyHarmful: false }, options?.defaults, given);
      return { ...spec.create({ file, options: chosen, report }), onlyHarmful: chosen.onlyHarmful };
    };
  const texts = Object.entries<string>({ ...messages, ...NOTICES });
  const module: Rule.RuleModule = {
    meta: {
      type: 'problem',
      docs: { description, recommended: true, url: docUrl(name) },
      fixable,
      hasSuggestions,
      messages: Object.fromEntries(texts.map(([id, text]) => [id, `${text}{{note}}`])),
      schema: [{ type: 'object', properties, additionalProperties: false }],
      defaultOptions: [defaults],
    },
    create(context: object) {
      if (!lintsJavaScript(context)) return {};
      return joinLint(context, spec, visitorsWith(context.options[0]));
    },
  };
  return { ...spec, module, optionSchemas: properties, visitorsWith };
}
