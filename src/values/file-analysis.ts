import path from 'node:path';
import type { TSESLint, TSESTree as ES } from '@typescript-eslint/utils';
import { withCasts, type SourceCode } from '../javascript/nodes.js';
import { registered, type SourceFile } from '../javascript/source-file.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import { remember } from '../memo.js';
import type { Settings } from '../project/settings.js';
import { LibraryChooser } from '../tags/library-chooser.js';
import { TagFinder, type LibraryUse } from '../tags/tag-finder.js';
import { Evaluator } from './evaluator.js';

export type FileContext = Pick<
  TSESLint.RuleContext<string, []>,
  'sourceCode' | 'filename' | 'cwd' | 'languageOptions'
>;

/** A call to something that a shell library exports. */
export interface LibraryCall extends LibraryUse {
  node: ES.CallExpression;
}

/** Everything that is known of one file. Each answer is worked out on first use and kept. */
export class FileAnalysis {
  readonly source: SourceFile;
  /** The same with its tokens and comments, which edits need. */
  readonly sourceCode: SourceCode;
  readonly tags: TagFinder;
  /** The configured language version has `??`. */
  readonly hasNullishOperator: boolean;
  private readonly chooser: LibraryChooser;
  private readonly evaluators = new Map<string, Evaluator>();

  constructor(
    { sourceCode, filename, cwd, languageOptions }: FileContext,
    readonly settings: Settings,
  ) {
    const { text, ast, visitorKeys, scopeManager, parserServices } = sourceCode;
    if (!scopeManager) throw new TypeError(`The parser gave no scopes for ${filename}.`);
    this.source = registered({
      path: path.resolve(cwd, filename),
      text,
      ast,
      visitorKeys,
      scopeManager,
      parserServices,
    });
    this.sourceCode = sourceCode;
    this.hasNullishOperator = !(Number(languageOptions.ecmaVersion) < 2020);
    this.chooser = new LibraryChooser(this.source, cwd, settings);
    this.tags = new TagFinder(this.source, this.chooser);
  }

  /** Set once a manifest that was needed has proved unreadable. */
  get manifestFault(): string | undefined {
    return this.chooser.packages().fault;
  }

  /** An evaluator that takes the results of the `trusted` functions for constants. */
  evaluator(trusted: readonly string[] = []): Evaluator {
    return remember(
      this.evaluators,
      trusted.join(),
      () => new Evaluator(this.tags, new Set(trusted)),
    );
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
