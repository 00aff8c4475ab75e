import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf, type Write } from '../javascript/bindings.js';
import { nodesMatching } from '../javascript/find-nodes.js';
import { isFunction, keyOf } from '../javascript/nodes.js';
import { variableOf, type Variable } from '../javascript/scopes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { EXPORT_NAMES } from '../libraries/definitions.js';
import { libraryFor, type Library } from '../libraries/library.js';
import { libraryExports, type LibraryModule } from '../libraries/specifier.js';
import { cachedFor, remember } from '../memo.js';
import { DefinitionFinder } from '../project/definition-finder.js';
import type { Project } from '../project/project.js';
import { mayLeadToShell } from './library-mentions.js';
import { OriginTracer } from './origin-tracer.js';
import { asTag, libraryMember, type LibraryOrigin, type Supplier } from './origin.js';
import { RuntimeSwitches } from './runtime-switches.js';
import { versionOf, type VersionChoice } from './version-chooser.js';

/** A library export in use, with the behaviour of the version it comes from. */
export interface LibraryUse {
  origin: LibraryOrigin;
  library: Library;
  version: VersionChoice;
}

/** Answers which library export an expression is, and which version of the library applies. */
export class TagFinder {
  readonly definitions: DefinitionFinder;
  /** The same for a question that every call raises: it enters only files that may hold a command. */
  readonly shellDefinitions: DefinitionFinder;
  readonly switches: RuntimeSwitches;
  private readonly origins: OriginTracer;
  private readonly mayHoldExport = new Map<Variable, boolean>();
  private readonly versions = new Map<LibraryModule, VersionChoice>();

  constructor(
    linted: SourceFile,
    readonly project: Project,
  ) {
    this.definitions = new DefinitionFinder(project);
    this.shellDefinitions = new DefinitionFinder(project, (specifier, from) =>
      mayLeadToShell(project, specifier, from),
    );
    this.origins = new OriginTracer(project, this.definitions);
    this.switches = new RuntimeSwitches(linted, project, this.origins);
  }

  tagOf(node: ES.Node): LibraryOrigin | undefined {
    return asTag(this.origins.originOf(node));
  }

  /** The expression is a running command, or its result. */
  isProcess(node: ES.Node): boolean {
    const origin = this.origins.originOf(node);
    return origin.kind === 'library' && origin.role === 'process';
  }

  /** False for a callee that is plainly something else, as nearly every one in a file is. */
  mayBeExport(node: ES.Node): boolean {
    if (node.type === 'MemberExpression') return this.mayNameExport(keyOf(node) ?? '');
    if (node.type !== 'Identifier' || this.mayNameExport(node.name)) return true;
    const variable = variableOf(node);
    if (!variable) return false;
    return remember(this.mayHoldExport, variable, () =>
      writesOf(variable).some((write) => this.mayWriteExport(write)),
    );
  }

  /** The export that a callee is. */
  exportOf(node: ES.Node): LibraryOrigin | undefined {
    return this.mayBeExport(node) || this.isRenamedExport(node)
      ? this.traceExport(node)
      : undefined;
  }

  /** Another file of the project passes an export on under a name of its own. */
  private isRenamedExport(node: ES.Node): boolean {
    const found = this.shellDefinitions.of(node);
    return (
      !!found &&
      'name' in found &&
      'specifier' in found &&
      libraryExports(found.specifier, found.name ?? '')
    );
  }

  useOf(origin: LibraryOrigin): LibraryUse {
    const { module } = origin;
    const version = remember(this.versions, module, () => versionOf(this.project, module));
    const shell = this.switches.shellOf(origin);
    const switches = {
      ...this.switches.quoting(),
      usesShell: shell === 'sh' || shell === 'other' ? shell : undefined,
    };
    return { origin, version, library: libraryFor(module.library, version.range, switches) };
  }

  private mayNameExport(key: string): boolean {
    return EXPORT_NAMES.has(key) || !!this.project.settings.tags?.some((tag) => tag.endsWith(key));
  }

  /** As with `object.key`, a key in a pattern or import has to be the name of an export. */
  private mayWriteExport({ source, path }: Write): boolean {
    const step = path.at(-1);
    if (step?.kind === 'key' && step.pattern.type === 'ObjectPattern')
      return this.mayNameExport(step.key ?? '');
    if (step) return true;
    if (source.kind === 'import') return this.mayNameExport(source.name ?? 'default');
    return !('node' in source && isFunction(source.node));
  }

  /**
   * One recognised only by its name counts when the same supplier gave the file a tag, which
   * tells the library's `raw` from Knex's and its `$()` from jQuery's.
   */
  private traceExport(node: ES.Node): LibraryOrigin | undefined {
    const origin = this.origins.originOf(node);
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

  private readonly assumedTags = cachedFor((file: SourceFile) => {
    const tags = new Map<Supplier, LibraryOrigin>();
    for (const element of nodesMatching(file, /`/g)) {
      const tagged = element.parent?.parent;
      const tag = tagged?.type === 'TaggedTemplateExpression' ? this.tagOf(tagged.tag) : undefined;
      if (tag?.assumedFrom !== undefined) tags.set(tag.assumedFrom, tag);
    }
    return tags;
  });
}
