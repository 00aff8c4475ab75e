import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf, type Step, type WriteSource } from '../javascript/bindings.js';
import { callsTo, returnsOf } from '../javascript/functions.js';
import {
  asMethodCall,
  callOf,
  dottedNameOf,
  isFunction,
  keyOf,
  lastNameOf,
  unwrap,
  withCasts,
  type FunctionNode,
} from '../javascript/nodes.js';
import { RecursionGuard } from '../javascript/recursion-guard.js';
import { readsOf, variableOf, type Variable } from '../javascript/scopes.js';
import { GLOBAL_MODULES } from '../libraries/definitions.js';
import { isLocalSpecifier, parseSpecifier } from '../libraries/specifier.js';
import { forwardingIn } from './forwarding.js';
import type { LibraryChooser } from './library-chooser.js';
import { loadedBy, loadsSeveral, specifierText } from './module-loads.js';
import {
  asTag,
  FOREIGN,
  libraryMember,
  mergeOrigins,
  NONE,
  type Origin,
  type Supplier,
} from './origin.js';

const GLOBAL_SCOPE = 'the global scope';
const GLOBAL_OBJECTS = new Set(['globalThis', 'global']);
/** A `$` that comes from one of these selects elements. */
const DOM_NAME = /^(?:window|document|jQuery|Zepto|cheerio|page|browser)$/;
const DOM_MODULE = /jquery|zepto|cheerio/i;

/** Follows an expression back to the library export that it is, if it is one. */
export class OriginTracer {
  private readonly guard = new RecursionGuard<Origin>('its tag or a function in it');

  constructor(private readonly chooser: LibraryChooser) {}

  originOf(node: ES.Node): Origin {
    const inner = unwrap(node);
    return this.guard.trace(inner, () => this.withConfiguredName(inner, this.follow(inner)), NONE);
  }

  private follow(node: ES.Node): Origin {
    if (isFunction(node)) return this.ofFunction(node);
    switch (node.type) {
      case 'Identifier': {
        const variable = variableOf(node);
        return variable ? this.ofVariable(variable) : this.ofGlobal(node.name);
      }
      case 'MemberExpression':
        return this.member(this.originOf(node.object), keyOf(node), node.object);
      case 'CallExpression':
      case 'NewExpression':
        return this.ofLoad(node) ?? this.ofCall(node);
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
        return { kind: 'untraceable', supplier: 'this' };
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
    return { ...tag, isIndirect: true, hasAlternative };
  }

  private ofAny(nodes: readonly (ES.Node | undefined)[]): Origin {
    return mergeOrigins(nodes.map((node) => (node ? this.originOf(node) : NONE)));
  }

  private assumedTag(supplier: Supplier): Origin {
    const global = supplier === GLOBAL_SCOPE ? this.chooser.globalLibrary() : undefined;
    if (global) return { kind: 'library', role: 'tag', ...global };
    const choice = this.chooser.projectLibrary();
    return { kind: 'library', role: 'tag', ...choice, assumedFrom: supplier, isIndirect: true };
  }

  private withConfiguredName(node: ES.Node, origin: Origin): Origin {
    const { tags } = this.chooser.settings;
    if (!tags || asTag(origin)) return origin;
    const isListed = tags.some((tag) => tag === lastNameOf(node) || tag === dottedNameOf(node));
    return isListed ? this.assumedTag('the tags setting') : origin;
  }

  /** An untraceable value that is known by `name`. */
  private named(supplier: Supplier, name: string | undefined): Origin {
    if (name === '$') return this.assumedTag(supplier);
    return DOM_NAME.test(name ?? '') ? FOREIGN : { kind: 'untraceable', supplier, name };
  }

  private ofGlobal(name: string): Origin {
    if (name === 'undefined') return NONE;
    if (name === 'String') return FOREIGN;
    const library = GLOBAL_MODULES.get(name);
    if (!library) return this.named(GLOBAL_SCOPE, name);
    return { kind: 'library', role: 'module', module: { library }, reason: `the ${name} global` };
  }

  private ofVariable(variable: Variable): Origin {
    const compute = (): Origin => {
      const origin = mergeOrigins(
        writesOf(variable).map(({ source, path }) =>
          path.reduce((held, step) => this.afterStep(held, step), this.ofSource(source, variable)),
        ),
      );
      if (origin.kind === 'none' && variable.name === '$') return this.assumedTag(variable);
      if (origin.kind !== 'untraceable') return origin;
      return this.named(
        origin.supplier,
        variable.name === '$' ? '$' : (origin.name ?? variable.name),
      );
    };
    return this.guard.trace(variable, compute, NONE);
  }

  private ofSource(source: WriteSource, variable: Variable): Origin {
    switch (source.kind) {
      case 'expression':
      case 'declaration':
        return this.originOf(source.node);
      case 'import': {
        const module = this.ofModule(source.specifier, undefined);
        if (source.name === undefined) return module;
        if (source.name === 'default' && module.kind === 'untraceable') return module;
        return this.member(module, source.name, source.declaration);
      }
      case 'parameter': {
        const { owner, index } = source;
        const promised = asMethodCall(withCasts(owner).parent);
        const given =
          promised?.name === 'then' ? promised.receiver : callOf(owner)?.arguments[index];
        return given
          ? this.originOf(given)
          : (this.tagPassedTo(variable, source) ?? { kind: 'untraceable', supplier: owner });
      }
      case 'unset':
        return NONE;
      default:
        return { kind: 'untraceable', supplier: variable };
    }
  }

  /** A parameter of another name than `$` that is used as a tag, and that a caller gives one. */
  private tagPassedTo(
    variable: Variable,
    { owner, index }: WriteSource & { kind: 'parameter' },
  ): Origin | undefined {
    const isTag = (read: ES.Node): boolean => read.parent?.type === 'TaggedTemplateExpression';
    if (variable.name === '$' || !readsOf(variable).some(isTag)) return undefined;
    const given = callsTo(owner).map((call) => call.arguments[index]);
    const tag = asTag(this.ofAny(given));
    // Callers elsewhere may pass anything.
    return tag && { ...tag, isIndirect: true, hasAlternative: true };
  }

  private afterStep(origin: Origin, step: Step): Origin {
    if (step.kind === 'key') return this.member(origin, step.key, step.pattern);
    return step.kind === 'rest' ? origin : mergeOrigins([origin, this.originOf(step.node)]);
  }

  private member(origin: Origin, key: string | undefined, site: ES.Node): Origin {
    switch (origin.kind) {
      case 'library':
        return key === undefined ? FOREIGN : libraryMember(origin, key, site);
      case 'untraceable': {
        const isGlobal = origin.supplier === GLOBAL_SCOPE && GLOBAL_OBJECTS.has(origin.name ?? '');
        return isGlobal && key ? this.ofGlobal(key) : this.named(origin.supplier, key);
      }
      case 'list': {
        const item = origin.items[Number(key)];
        if (!item) return FOREIGN;
        return origin.areSpecifiers ? this.ofSpecifier(item, undefined) : this.originOf(item);
      }
      case 'object': {
        const entry = origin.node.properties.findLast(
          (each) => each.type === 'Property' && keyOf(each) === key,
        );
        if (entry?.type !== 'Property') return this.named(origin.node, key);
        const held = this.originOf(entry.value);
        // A spread or a later assignment may replace it.
        return held.kind === 'library' ? { ...held, hasAlternative: true } : held;
      }
      default:
        return origin.kind === 'none' ? this.named(site, key) : FOREIGN;
    }
  }

  private ofModule(specifier: string, site: ES.Node | undefined): Origin {
    const module = parseSpecifier(specifier);
    if (module) {
      return {
        kind: 'library',
        role: 'module',
        module,
        reason: `loaded from '${specifier}'`,
        site,
      };
    }
    if (this.chooser.isConfiguredModule(specifier)) {
      const choice = this.chooser.projectLibrary();
      return { kind: 'library', role: 'module', ...choice, isIndirect: true };
    }
    const isOwn = isLocalSpecifier(specifier) && !DOM_MODULE.test(specifier);
    return isOwn ? { kind: 'untraceable', supplier: specifier } : FOREIGN;
  }

  private ofSpecifier(node: ES.Node, site: ES.Node | undefined): Origin {
    const specifier = specifierText(node);
    if (specifier === undefined) return { kind: 'untraceable', supplier: node };
    return this.ofModule(specifier, site);
  }

  private ofLoad(node: ES.Node): Origin | undefined {
    const specifier = loadedBy(node);
    const site = node.parent?.type === 'AwaitExpression' ? node.parent : node;
    return specifier && this.ofSpecifier(specifier, site);
  }

  private ofCall(call: ES.CallExpression | ES.NewExpression): Origin {
    const [first] = call.arguments;
    if (loadsSeveral(call)) return { kind: 'list', items: call.arguments, areSpecifiers: true };
    if (first && dottedNameOf(call.callee) === 'Promise.all') return this.originOf(first);
    const method = asMethodCall(call);
    if (method?.name === 'bind') return this.originOf(method.receiver);
    if (first && method?.name === 'catch') {
      // A result that cannot be traced is most likely that of logging or exiting.
      const fallback = this.resultOf(this.originOf(first), call);
      return mergeOrigins([
        this.originOf(method.receiver),
        fallback.kind === 'untraceable' ? NONE : fallback,
      ]);
    }
    if (first && method?.name === 'then') return this.resultOf(this.originOf(first), call);

    const callee = this.originOf(call.callee);
    if (callee.kind === 'library') {
      const tag =
        callee.role === 'tag-factory' ? { ...callee, role: 'tag' as const } : asTag(callee);
      if (!tag || (first && /Literal$|^Array/.test(first.type) && callee.role !== 'tag-factory')) {
        return FOREIGN;
      }
      return { ...tag, options: [...(tag.options ?? []), ...call.arguments] };
    }
    const [wrapped] = call.arguments.flatMap((argument) => asTag(this.originOf(argument)) ?? []);
    const result = this.resultOf(callee, call);
    if (!wrapped) return result;
    // A function of the file that gets a tag may plainly return something else.
    const isOther =
      result.kind === 'object' || (result.kind === 'function' && !forwardingIn(result.node));
    return isOther ? result : { ...wrapped, isIndirect: true, hasAlternative: true };
  }

  private resultOf(callee: Origin, call: ES.Node): Origin {
    if (callee.kind === 'function') return this.ofAny(returnsOf(callee.node));
    return callee.kind === 'foreign' ? FOREIGN : { kind: 'untraceable', supplier: call };
  }
}
