import type { Rule, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { catchLimit, LimitExceeded } from '../limits.js';
import { remember } from '../memo.js';
import { withCasts } from './ast.js';
import type { Settings } from './settings.js';
import { Surroundings } from './tags/surroundings.js';
import { TagFinder, type LibraryUse } from './tags/tag-finder.js';
import { analyseTemplate, type Template } from './template.js';
import { Evaluator } from './values/evaluator.js';

export type FileContext = Pick<
  Rule.RuleContext,
  'sourceCode' | 'filename' | 'cwd' | 'languageOptions'
>;

/** A call to something that a shell library exports. */
export interface LibraryCall extends LibraryUse {
  node: ES.CallExpression;
}

/** Everything that is known of one file. Each answer is worked out on first use and kept. */
export class FileAnalysis {
  readonly sourceCode: SourceCode;
  readonly tags: TagFinder;
  /** The configured language version has `??`. */
  readonly hasNullishOperator: boolean;
  private readonly surroundings: Surroundings;
  private readonly evaluators = new Map<string, Evaluator>();
  private readonly templates = new Map<ES.Node, Template | LimitExceeded | null>();

  constructor(
    { sourceCode, filename, cwd, languageOptions }: FileContext,
    readonly settings: Settings,
  ) {
    this.sourceCode = sourceCode;
    this.hasNullishOperator = !(Number(languageOptions.ecmaVersion) < 2020);
    this.surroundings = new Surroundings(sourceCode, filename, cwd, settings);
    this.tags = new TagFinder(sourceCode, this.surroundings);
  }

  /** Set once a manifest that was needed has proved unreadable. */
  get manifestFault(): string | undefined {
    return this.surroundings.project().fault;
  }

  /** An evaluator that takes the results of the `trusted` functions for constants. */
  evaluator(trusted: readonly string[] = []): Evaluator {
    return remember(
      this.evaluators,
      trusted.join(),
      () => new Evaluator(this.sourceCode, this.tags, new Set(trusted)),
    );
  }

  /** The shell template that a node is, if any. Throws `LimitExceeded` for one past a limit. */
  templateOf(node: ES.TaggedTemplateExpression): Template | undefined {
    const result = remember(this.templates, node, () =>
      catchLimit(() => {
        const origin = this.tags.tagOf(node.tag);
        if (!origin || this.tags.switches.isOverridden(origin)) return null;
        const isMarkup =
          origin.assumedFrom && /^\s*<[a-z!]/i.test(node.quasi.quasis[0]?.value.raw ?? '');
        return isMarkup ? null : analyseTemplate(node, this.tags.useOf(origin), this);
      }),
    );
    if (result instanceof LimitExceeded) throw result;
    return result ?? undefined;
  }

  libraryCallOf(node: ES.CallExpression): LibraryCall | undefined {
    if (!this.tags.mayBeExport(node.callee)) return undefined;
    // This one only binds options.
    if (withCasts(node).parent?.type === 'TaggedTemplateExpression') return undefined;
    const call = catchLimit(() => {
      const origin = this.tags.exportOf(node.callee);
      return origin && { ...this.tags.useOf(origin), node };
    });
    // A callee too deep to trace is some long method chain, not the library.
    return call instanceof LimitExceeded ? undefined : call;
  }
}
