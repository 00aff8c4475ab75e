import type { Rule } from 'eslint';
import type { FileAnalysis, LibraryCall } from '../../analysis/file.js';
import type { Template } from '../../analysis/template.js';
import type { Library } from '../../libraries/library.js';
import type { Finding } from './finding.js';
import { listen, NOTICES } from './listen.js';
import { passOf } from './lint-pass.js';

/** What a rule looks at. */
export interface Checks {
  template?(template: Template): void;
  /** A call to something that the library exports. */
  call?(call: LibraryCall): void;
  /** Runs after the last template. */
  end?(): void;
}

export interface RuleTools<Id extends string, Options> {
  file: FileAnalysis;
  options: Options;
  report: (finding: Finding<Id>) => void;
}

export interface RuleFacts {
  name: string;
  description: string;
  /** Its level in the presets. */
  level: 'error' | 'warn';
  /** Whether the fault can exist with this library. The rule sees nothing of any other. */
  appliesTo: (library: Library) => boolean;
  /** Rules whose report on the same subjects says it better, if they are on. */
  yieldsTo?: readonly string[];
  /** It also sees templates that an invalid JavaScript escape keeps from running. */
  seesInvalidEscapes?: boolean;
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
const docUrl = (name: string): string =>
  new URL(`../../../docs/rules/${name}.md`, import.meta.url).href;

export function defineRule<Id extends string, Options extends object = object>(
  spec: RuleSpec<Id, Options>,
): PluginRule {
  const { name, description, fixable, hasSuggestions, messages, options } = spec;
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
      if (!pass.isRelevant) return {};
      // The host has merged the defaults in, and checked the result against the schema.
      const merged: Options = context.options[0];
      return listen(context, pass, spec, (report) =>
        spec.create({ file: pass.file(), options: merged, report }),
      );
    },
  };
  return { ...spec, module };
}
