import type { TSESTree as ES } from '@typescript-eslint/utils';
import { invocationOf } from '../flow/built-ins.js';
import { ProjectFlow } from '../flow/flow.js';
import { finalUsesOf } from '../flow/onward.js';
import { placeOfResult, placesLike } from '../flow/places.js';
import type { Expression, Flow, Frame } from '../flow/types.js';
import { namesIn, taggedTemplatesIn } from '../javascript/find-nodes.js';
import { suggests } from '../javascript/name-hints.js';
import { withObject } from '../javascript/nodes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { libraryFor, type Library } from '../libraries/library.js';
import type { LibraryModule } from '../libraries/specifier.js';
import { unlessPastLimit } from '../limits.js';
import { cachedFor, remember } from '../memo.js';
import type { Project } from '../project/project.js';
import { isConfiguredModule } from './library-chooser.js';
import { optionIn, type OptionValue } from './options.js';
import { asTag, libraryMember, type LibraryOrigin, type Supplier } from './origin.js';
import { Origins } from './origins.js';
import { ShellChooser, type ShellChoice } from './shell-choice.js';
import { RuntimeSwitches } from './switches.js';
import { versionOf, type VersionChoice } from './version-chooser.js';

/** A library export in use, with the behaviour of the version it comes from. */
export interface LibraryUse {
  origin: LibraryOrigin;
  library: Library;
  version: VersionChoice;
  shell: ShellChoice;
}

const WRAPPER_NAMES = ['raw', 'rawArg', 'literal'];

/** The expressions that give what a name stands for: `object.name`, or the variable that it is bound to. */
function readsNamedBy(name: ES.Identifier): ES.Node[] {
  const { parent } = name;
  const readsLike = (bound: ES.Node): ES.Node[] => placesLike(bound).map(({ node }) => node);
  if (parent.type === 'ImportSpecifier') return readsLike(parent.local);
  if (parent.type === 'Property') return readsLike(parent.value);
  return withObject(name) === name ? readsLike(name) : [withObject(name)];
}

/** Answers which library export an expression is, and which version of the library applies. */
export class TagFinder {
  readonly flow: Flow;
  readonly switches: RuntimeSwitches;
  private readonly origins: Origins;
  private readonly shells: ShellChooser;
  private readonly versions = new Map<LibraryModule, VersionChoice>();

  constructor(
    linted: SourceFile,
    readonly project: Project,
  ) {
    this.flow = new ProjectFlow(
      project,
      (specifier, from) =>
        suggests(specifier, 'domPackage') || isConfiguredModule(project, specifier, from),
    );
    this.origins = new Origins(this.flow);
    this.switches = new RuntimeSwitches(linted, this.origins);
    this.shells = new ShellChooser(this.switches, this.origins);
  }

  tagOf(node: ES.Node, frame?: Frame): LibraryOrigin | undefined {
    return asTag(this.origins.of(node, frame));
  }

  /** The expression is a running command, or its result. */
  isProcess(node: ES.Node): boolean {
    const origin = this.origins.of(node);
    return origin.kind === 'library' && origin.role === 'process';
  }

  optionIn(options: readonly Expression[] | undefined, key: string): OptionValue {
    return optionIn(this.origins, options ?? [], key);
  }

  /** `at` is where the export is used. */
  useOf(origin: LibraryOrigin, at: ES.Node): LibraryUse {
    const { module } = origin;
    const version = remember(this.versions, module, () => versionOf(this.project, module));
    const choice = this.shells.at(at, origin);
    const { shell } = choice;
    const switches = {
      ...this.switches.quoting(),
      usesShell: shell === 'sh' || shell === 'other' ? shell : undefined,
    };
    return {
      origin,
      version,
      shell: choice,
      library: libraryFor(module.library, version.range, switches),
    };
  }

  /**
   * The export that a callee is. One recognised only by its name counts when the same supplier gave
   * the file a tag, which tells the library's `raw` from Knex's and its `$()` from jQuery's.
   */
  exportOf(node: ES.Node, frame?: Frame): LibraryOrigin | undefined {
    const origin = this.origins.of(node, frame);
    if (origin.kind === 'library') {
      const { assumedFrom } = origin;
      if (assumedFrom !== undefined && !this.assumedTags(fileOf(node)).has(assumedFrom))
        return undefined;
      return asTag(origin) ?? origin;
    }
    if (origin.kind !== 'untraceable' || !/^(?:raw|literal|quote)$/.test(origin.name ?? '')) {
      return undefined;
    }
    const sibling = this.assumedTags(fileOf(node)).get(origin.supplier);
    const member = sibling && libraryMember({ ...sibling, role: 'module' }, origin.name ?? '');
    return member?.kind === 'library' ? member : undefined;
  }

  /** The file makes a raw() or literal() value that goes out of view, and so may turn up in any unknown one. */
  readonly losesWrapper = cachedFor((file: SourceFile): boolean => {
    const isWrapper = (node: ES.Node): boolean => {
      const role = unlessPastLimit(() => this.exportOf(node))?.role;
      return role === 'raw' || role === 'literal';
    };
    const mentions = namesIn(file, WRAPPER_NAMES).flatMap(readsNamedBy);
    const isLost = (callee: ES.Node): boolean => {
      const call = invocationOf(callee);
      const result = call && placeOfResult(call, undefined, []);
      return (
        !!result &&
        finalUsesOf(this.flow, [result]).some(({ kind }) => kind === 'lost' || kind === 'argument')
      );
    };
    return [...new Set(mentions)].some(
      (node) => invocationOf(node) && isWrapper(node) && isLost(node),
    );
  });

  private readonly assumedTags = cachedFor((file: SourceFile) => {
    const tags = new Map<Supplier, LibraryOrigin>();
    for (const { tag: node } of taggedTemplatesIn(file)) {
      const tag = unlessPastLimit(() => this.tagOf(node));
      if (tag?.assumedFrom !== undefined) tags.set(tag.assumedFrom, tag);
    }
    return tags;
  });
}
