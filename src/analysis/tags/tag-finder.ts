import type { Scope, SourceCode } from 'eslint';
import type * as ES from 'estree';
import { EXPORT_NAMES } from '../../libraries/definitions.js';
import { libraryFor, type Library } from '../../libraries/library.js';
import type { LibraryModule } from '../../libraries/specifier.js';
import { once, remember } from '../../memo.js';
import { keyOf, variableOf } from '../ast.js';
import { nodesMatching } from '../search.js';
import { OriginTracer } from './origin-tracer.js';
import { asTag, libraryMember, type LibraryOrigin, type Supplier } from './origin.js';
import type { Surroundings, VersionChoice } from './surroundings.js';
import { FileSwitches } from './switches.js';

/** A library export in use, with the behaviour of the version it comes from. */
export interface LibraryUse {
  origin: LibraryOrigin;
  library: Library;
  version: VersionChoice;
}

/** Answers which library export an expression is, and which version of the library applies. */
export class TagFinder {
  readonly switches: FileSwitches;
  private readonly origins: OriginTracer;
  /** A global goes by its name. */
  private readonly exportsByVariable = new Map<Scope.Variable | string, LibraryOrigin | null>();
  private readonly libraries = new Map<LibraryModule, Omit<LibraryUse, 'origin'>>();

  constructor(
    private readonly sourceCode: SourceCode,
    private readonly surroundings: Surroundings,
  ) {
    this.origins = new OriginTracer(sourceCode, surroundings);
    this.switches = new FileSwitches(sourceCode, this.origins);
  }

  tagOf(node: ES.Node): LibraryOrigin | undefined {
    return asTag(this.origins.originOf(node));
  }

  /** The export that a callee is. Every call in a file comes here, so most leave at a glance. */
  exportOf(node: ES.Node): LibraryOrigin | undefined {
    if (node.type === 'MemberExpression' && !this.mayNameExport(keyOf(node) ?? ''))
      return undefined;
    if (node.type !== 'Identifier') return this.traceExport(node);
    const key = variableOf(this.sourceCode, node) ?? node.name;
    return remember(this.exportsByVariable, key, () => this.traceExport(node) ?? null) ?? undefined;
  }

  useOf(origin: LibraryOrigin): LibraryUse {
    const { module } = origin;
    const { version, library } = remember(this.libraries, module, () => {
      const version = this.surroundings.versionOf(module);
      const switches = { isQuoteContextOff: this.switches.isQuoteContextOff() };
      return { version, library: libraryFor(module.library, version.range, switches) };
    });
    return { origin, version, library };
  }

  private mayNameExport(key: string): boolean {
    return (
      EXPORT_NAMES.has(key) || !!this.surroundings.settings.tags?.some((tag) => tag.endsWith(key))
    );
  }

  /**
   * One recognised only by its name counts when the same supplier gave the file a tag, which
   * tells the library's `raw` from Knex's and its `$()` from jQuery's.
   */
  private traceExport(node: ES.Node): LibraryOrigin | undefined {
    const origin = this.origins.originOf(node);
    if (origin.kind === 'library') {
      const { assumedFrom } = origin;
      if (assumedFrom !== undefined && !this.assumedTags().has(assumedFrom)) return undefined;
      return asTag(origin) ?? origin;
    }
    if (origin.kind !== 'untraceable' || !/^(?:raw|literal|quote)$/.test(origin.name ?? '')) {
      return undefined;
    }
    const sibling = this.assumedTags().get(origin.supplier);
    const member = sibling && libraryMember({ ...sibling, role: 'module' }, origin.name ?? '');
    return member?.kind === 'library' ? member : undefined;
  }

  private readonly assumedTags = once(() => {
    const tags = new Map<Supplier, LibraryOrigin>();
    for (const element of nodesMatching(this.sourceCode, /`/g)) {
      const tagged = element.parent?.parent;
      const tag = tagged?.type === 'TaggedTemplateExpression' ? this.tagOf(tagged.tag) : undefined;
      if (tag?.assumedFrom !== undefined) tags.set(tag.assumedFrom, tag);
    }
    return tags;
  });
}
