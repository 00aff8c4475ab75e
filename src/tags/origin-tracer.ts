import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf, type Step, type Write, type WriteSource } from '../javascript/bindings.js';
import { callersOf } from '../javascript/functions.js';
import {
  asMethodCall,
  callOf,
  isFunction,
  keyOf,
  nameOf,
  unwrap,
  withCasts,
  type FunctionNode,
} from '../javascript/nodes.js';
import { RecursionGuard } from '../javascript/recursion-guard.js';
import { readsOf, variableOf, type Variable } from '../javascript/scopes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { NEWEST_PIN, parseSpecifier, UNKNOWN_PIN } from '../libraries/specifier.js';
import type { DefinitionFinder } from '../project/definition-finder.js';
import { fetchesNewest, loadedBy, specifierText } from '../project/module-loads.js';
import type { Imported, Project } from '../project/project.js';
import { originOfCall } from './call-origins.js';
import { forwardingIn } from './forwarding.js';
import { libraryLoadedBy } from './library-loads.js';
import {
  asTag,
  FOREIGN,
  libraryMember,
  mergeOrigins,
  NONE,
  type LibraryOrigin,
  type Origin,
  type Tracing,
} from './origin.js';
import { originByType } from './typed-tags.js';
import { untraceable, UntracedTags } from './untraced-tags.js';

const DOM_MODULE = /jquery|zepto|cheerio/i;

/** Follows an expression back to the library export that it is, if it is one. */
export class OriginTracer implements Tracing {
  private readonly guard = new RecursionGuard<Origin>('its tag or a function in it');

  private readonly untraced: UntracedTags;

  constructor(
    private readonly project: Project,
    readonly definitions: DefinitionFinder,
  ) {
    this.untraced = new UntracedTags(project);
  }

  originOf(node: ES.Node): Origin {
    const inner = unwrap(node);
    const compute = (): Origin => {
      const origin = this.follow(inner);
      return (!asTag(origin) && this.untraced.configuredTag(inner)) || origin;
    };
    return this.guard.trace(inner, compute, NONE);
  }

  private follow(node: ES.Node): Origin {
    if (isFunction(node)) return this.ofFunction(node);
    switch (node.type) {
      case 'Identifier': {
        const variable = variableOf(node);
        return variable ? this.ofVariable(variable, node) : this.untraced.global(node.name, node);
      }
      case 'MemberExpression':
        return this.member(this.originOf(node.object), keyOf(node), node.object);
      case 'CallExpression':
      case 'NewExpression':
        return this.ofLoad(node) ?? originOfCall(this, node);
      case 'TaggedTemplateExpression': {
        const tag = asTag(this.originOf(node.tag));
        return tag ? { ...tag, role: 'process' } : FOREIGN;
      }
      case 'ImportExpression':
        return this.ofLoad(node) ?? FOREIGN;
      case 'AwaitExpression':
        return this.originOf(node.argument);
      case 'AssignmentExpression':
        return this.originOf(node.right);
      case 'SequenceExpression':
        return this.ofAny(node.expressions.slice(-1));
      case 'ConditionalExpression':
        return this.ofAny([node.consequent, node.alternate]);
      case 'LogicalExpression':
        return this.ofAny([node.left, node.right]);
      case 'ArrayExpression':
        return { kind: 'list', items: node.elements };
      case 'ObjectExpression':
        return { kind: 'object', node };
      case 'ThisExpression':
        return untraceable('this');
      case 'Literal':
        return node.value === null ? NONE : FOREIGN;
      default:
        return FOREIGN;
    }
  }

  /** A function that hands all its arguments to a tag is that tag. */
  private ofFunction(node: FunctionNode): Origin {
    const forwarding = forwardingIn(node);
    const tag = forwarding && asTag(this.originOf(forwarding.call.callee));
    if (!tag) return { kind: 'function', node };
    const hasAlternative = tag.hasAlternative || forwarding.hasOtherReaders;
    return { ...tag, isIndirect: true, isWrapped: true, hasAlternative };
  }

  ofAny(nodes: readonly (ES.Node | undefined)[]): Origin {
    return mergeOrigins(nodes.map((node) => (node ? this.originOf(node) : NONE)));
  }

  private ofVariable(variable: Variable, at: ES.Node): Origin {
    const compute = (): Origin => {
      const origin = this.ofWrites(writesOf(variable));
      const { name } = variable;
      if (origin.kind === 'none' && name === '$')
        return this.untraced.named(untraceable(variable), name, at);
      if (origin.kind !== 'untraceable') return origin;
      return this.untraced.named(origin, name === '$' ? name : (origin.name ?? name), at);
    };
    return this.guard.trace(variable, compute, NONE);
  }

  private ofWrites(writes: readonly Write[]): Origin {
    return mergeOrigins(
      writes.map(({ source, path: steps, target }) =>
        steps.reduce((held, step) => this.afterStep(held, step), this.ofSource(source, target)),
      ),
    );
  }

  private ofSource(source: WriteSource, target: ES.Node): Origin {
    switch (source.kind) {
      case 'expression':
      case 'declaration':
        return this.originOf(source.node);
      case 'variable':
        return this.ofVariable(source.variable, target);
      case 'import':
        return this.ofModule(source.specifier, source.declaration, source.name);
      case 'parameter':
        return this.ofParameter(source, target);
      case 'unset':
        return NONE;
      default:
        return originByType(this, target) ?? untraceable(target);
    }
  }

  private ofParameter(
    { owner, index, pattern }: WriteSource & { kind: 'parameter' },
    target: ES.Node,
  ): Origin {
    const promised = asMethodCall(withCasts(owner).parent);
    const given = promised?.name === 'then' ? promised.receiver : callOf(owner)?.arguments[index];
    if (given) return this.originOf(given);
    const passed = this.tagPassedTo(owner, index, target);
    if (passed && !passed.hasAlternative) return passed;
    const typed = originByType(this, pattern.type === 'AssignmentPattern' ? pattern.left : pattern);
    return typed ?? passed ?? untraceable(owner);
  }

  /** The tag that the callers in view give to a parameter that is used as one. */
  private tagPassedTo(
    owner: FunctionNode,
    index: number,
    target: ES.Node,
  ): LibraryOrigin | undefined {
    const variable = target.type === 'Identifier' && variableOf(target);
    const isTag = (read: ES.Node): boolean => read.parent?.type === 'TaggedTemplateExpression';
    if (!variable || (variable.name !== '$' && !readsOf(variable).some(isTag))) return undefined;
    const { calls, areAll } = callersOf(owner);
    const tag = asTag(this.ofAny(calls.map((call) => call.arguments[index])));
    // Callers elsewhere may pass anything.
    return tag && (areAll ? tag : { ...tag, isIndirect: true, hasAlternative: true });
  }

  private afterStep(origin: Origin, step: Step): Origin {
    if (step.kind === 'key') return this.member(origin, step.key, step.pattern);
    return step.kind === 'rest' ? origin : mergeOrigins([origin, this.originOf(step.node)]);
  }

  member(origin: Origin, key: string | undefined, site: ES.Node): Origin {
    switch (origin.kind) {
      case 'library':
        return key === undefined ? FOREIGN : libraryMember(origin, key, site);
      case 'untraceable': {
        const typed = origin.members?.find((each) => 'key' in each && nameOf(each.key) === key);
        return originByType(this, typed) ?? this.untraced.member(origin, key, site);
      }
      case 'file':
        return key === undefined ? FOREIGN : this.ofExport(origin.file, key, site);
      case 'list': {
        const item = origin.items[Number(key)];
        if (!item) return FOREIGN;
        return origin.loadedBy ? this.ofSpecifier(item, origin.loadedBy) : this.originOf(item);
      }
      case 'object': {
        const entry = origin.node.properties.findLast(
          (each) => each.type === 'Property' && keyOf(each) === key,
        );
        if (entry?.type !== 'Property')
          return this.untraced.named(untraceable(origin.node), key, site);
        const held = this.originOf(entry.value);
        // A spread or a later assignment may replace it.
        return held.kind === 'library' ? { ...held, hasAlternative: true } : held;
      }
      default:
        return origin.kind === 'none' ? this.untraced.named(untraceable(site), key, site) : FOREIGN;
    }
  }

  /** `load` is the import or call. With a `name`, gives that export. */
  private ofModule(specifier: string, load: ES.Node, name?: string): Origin {
    const configured =
      !parseSpecifier(specifier) && this.untraced.configuredModule(specifier, load);
    if (configured) return name === undefined ? configured : this.member(configured, name, load);
    if (DOM_MODULE.test(specifier)) return FOREIGN;
    const module = this.project.follow(specifier, fileOf(load));
    return this.ofImported(module, load, name);
  }

  private ofImported(imported: Imported, load: ES.Node, name?: string): Origin {
    switch (imported.kind) {
      case 'file':
        return name === undefined ? imported : this.ofExport(imported.file, name, load);
      case 'export': {
        const whole = this.guard.trace(imported.writes, () => this.ofWrites(imported.writes), NONE);
        return name === undefined || name === 'default' ? whole : this.member(whole, name, load);
      }
      case 'unread': {
        const module = { ...untraceable(imported.specifier), unread: imported.specifier };
        return name === undefined || name === 'default' ? module : this.member(module, name, load);
      }
      default: {
        const module = this.ofPackage(imported.specifier, load);
        const key = name ?? imported.name;
        return key === undefined ? module : this.member(module, key, load);
      }
    }
  }

  private ofPackage(specifier: string, load: ES.Node): Origin {
    const module = libraryLoadedBy(load, specifier);
    if (!module) return FOREIGN;
    // A loader of the project's own may add a pin.
    const loader =
      fetchesNewest(load) && module.pin === NEWEST_PIN && this.definitions.functionOf(load.callee);
    const pin =
      loader && /@(?:\$\{|['"`])|command-stream@/.test(fileOf(loader).text)
        ? UNKNOWN_PIN
        : module.pin;
    const isExpression =
      load.type === 'ImportExpression' || (!!loadedBy(load) && load.type === 'CallExpression');
    const site = isExpression
      ? load.parent.type === 'AwaitExpression'
        ? load.parent
        : load
      : undefined;
    return {
      kind: 'library',
      role: 'module',
      module: { ...module, pin },
      reason: `loaded from '${specifier}'`,
      site,
    };
  }

  /** `literal` can come through the same `site` only if the file exports that too. */
  private ofExport(file: SourceFile, name: string, site: ES.Node): Origin {
    const exported = (key: string): Origin => {
      const found = this.project.exportOf(file, key);
      if (found.kind === 'unread') return this.ofImported(found, site, key);
      return this.ofImported(found, file.ast);
    };
    const origin = exported(name);
    if (origin.kind !== 'library' || origin.role === 'module') return origin;
    const literal = exported('literal');
    return {
      ...origin,
      site: literal.kind === 'library' && literal.role === 'literal' ? site : undefined,
    };
  }

  private ofSpecifier(node: ES.Node, load: ES.Node): Origin {
    const specifier = specifierText(node);
    return specifier === undefined ? untraceable(node) : this.ofModule(specifier, load);
  }

  private ofLoad(node: ES.Node): Origin | undefined {
    const specifier = loadedBy(node);
    return specifier && this.ofSpecifier(specifier, node);
  }
}
