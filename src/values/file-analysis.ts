import type { TSESTree as ES } from '@typescript-eslint/utils';
import { dottedNameOf, lastNameOf, withCasts } from '../javascript/nodes.js';
import type { SourceFile } from '../javascript/source-file.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import { remember } from '../memo.js';
import type { Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import { TagFinder, type LibraryUse } from '../tags/tag-finder.js';
import { Evaluator } from './evaluator.js';

/** A call to something that a shell library exports. */
export interface LibraryCall extends LibraryUse {
  node: ES.CallExpression;
  /** The call is `list.map(exported)`, which calls it for each item. */
  isMapped: boolean;
}

/** Everything that one lint knows, of its file and of those it imports. Answers are worked out on first use. */
export class FileAnalysis {
  readonly tags: TagFinder;
  readonly settings: Settings;
  private readonly evaluators = new Map<string, Evaluator>();

  /** `hasNullishOperator`: the configured language version has `??`. */
  constructor(
    readonly source: SourceFile,
    readonly project: Project,
    readonly hasNullishOperator: boolean,
  ) {
    project.addLinted(source);
    this.settings = project.settings;
    this.tags = new TagFinder(source, project);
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
    // This one only binds options.
    if (withCasts(node).parent?.type === 'TaggedTemplateExpression') return undefined;
    const [first, second] = node.arguments;
    const mapped = /^(?:map|flatMap)$/.test(lastNameOf(node.callee) ?? '')
      ? first
      : dottedNameOf(node.callee) === 'Array.from' && second;
    const call = catchLimit(() => {
      const origin = this.tags.exportOf(mapped || node.callee);
      const isCall = origin && (!mapped || origin.role === 'raw');
      return isCall ? { ...this.tags.useOf(origin), node, isMapped: !!mapped } : undefined;
    });
    // A callee too deep to trace is some long method chain, not the library.
    return call instanceof LimitExceeded ? undefined : call;
  }
}
