import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf } from '../flow/built-ins.js';
import type { Flow } from '../flow/types.js';
import { withCasts } from '../javascript/nodes.js';
import type { SourceFile } from '../javascript/source-file.js';
import { unlessPastLimit } from '../limits.js';
import { remember } from '../memo.js';
import type { Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import { TagFinder, type LibraryUse } from '../tags/tag-finder.js';
import { Evaluator } from './evaluator.js';

/** A call to something that a shell library exports. */
export interface LibraryCall extends LibraryUse {
  node: ES.CallExpression;
  /** The list of `list.map(exported)`, which calls it for each item. */
  mappedList: ES.Node | undefined;
}

/** Everything that one lint knows, of its file and of those it imports. Answers are worked out on first use. */
export class FileAnalysis {
  readonly tags: TagFinder;
  readonly flow: Flow;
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
    this.flow = this.tags.flow;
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
    const mapping = node.arguments.map(invocationOf).find((each) => each?.kind === 'each');
    // A callee too deep to trace is some long method chain, not the library.
    return unlessPastLimit(() => {
      const origin = this.tags.exportOf(mapping?.callee ?? node.callee);
      const isCall = origin && (!mapping || origin.role === 'raw');
      return isCall
        ? { ...this.tags.useOf(origin, node), node, mappedList: mapping?.list }
        : undefined;
    });
  }
}
