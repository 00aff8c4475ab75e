// Says which export of a library a source is. The flow layer has found the source.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { entriesOf } from '../flow/members.js';
import { Traces } from '../flow/traces.js';
import type { Flow, Frame, Source, Start, Step } from '../flow/types.js';
import { writesOf } from '../javascript/bindings.js';
import {
  isFunction,
  nameOf,
  unwrap,
  type CallNode,
  type FunctionNode,
} from '../javascript/nodes.js';
import { variableOf } from '../javascript/scopes.js';
import { DEFAULT_LIBRARY } from '../libraries/definitions.js';
import { NEWEST_PIN, UNKNOWN_PIN } from '../libraries/specifier.js';
import { fetchesNewest, loadedBy } from '../project/module-loads.js';
import { libraryLoadedBy, mayAddPin } from './library-loads.js';
import { asTag, FOREIGN, libraryMember, mergeOrigins, NONE, type Origin } from './origin.js';
import { originByType } from './typed-tags.js';
import { untraceable, UntracedTags } from './untraced-tags.js';
import { forwardingIn } from './wrappers.js';

export class Origins {
  private readonly known: Traces<Origin>;
  private readonly untraced: UntracedTags;

  constructor(readonly flow: Flow) {
    this.known = new Traces(flow.stack, NONE);
    this.untraced = new UntracedTags(flow.project);
  }

  of(node: ES.Node, frame?: Frame): Origin {
    return this.known.get(node, frame, () => {
      const origin = mergeOrigins(
        this.flow.sourcesOf(node, frame).map((source) => this.ofSource(source)),
      );
      return this.asConfigured(origin, unwrap(node));
    });
  }

  private ofSource(source: Source): Origin {
    const { start, last } = source;
    return this.known.get(source, undefined, () =>
      last ? this.afterStep(this.ofSource(last.before), last.step) : this.ofStart(start),
    );
  }

  private asConfigured(origin: Origin, node: ES.Node): Origin {
    return (!asTag(origin) && this.untraced.configuredTag(node)) || origin;
  }

  private ofStart(start: Start): Origin {
    switch (start.kind) {
      case 'expression':
        return this.ofExpression(start.node, start.frame);
      case 'package':
        return this.ofPackage(start.specifier, start.node);
      case 'unread':
        return { ...untraceable(start.specifier), unread: start.specifier };
      case 'parameter':
        return untraceable(start.owner);
      case 'undefined':
      case 'changed':
        return NONE;
      default:
        return untraceable(start.node);
    }
  }

  private ofExpression(node: ES.Node, frame: Frame | undefined): Origin {
    if (isFunction(node)) return this.ofWrapper(node, frame);
    switch (node.type) {
      case 'Identifier':
        return this.asConfigured(this.untraced.global(node.name, node), node);
      case 'CallExpression':
      case 'NewExpression':
        return this.ofCall(node, frame);
      case 'TaggedTemplateExpression': {
        const tag = asTag(this.of(node.tag, frame));
        return tag ? { ...tag, role: 'process' } : FOREIGN;
      }
      case 'Literal':
        return node.value === null ? NONE : FOREIGN;
      default:
        return FOREIGN;
    }
  }

  /** A function that hands all its arguments to a tag is that tag. */
  private ofWrapper(node: FunctionNode, frame: Frame | undefined): Origin {
    const { calls, readsValues } = forwardingIn(this.flow, node);
    const [tag] = calls.flatMap((call) => asTag(this.of(call.callee, frame)) ?? []);
    if (!tag) return FOREIGN;
    return {
      ...tag,
      isIndirect: true,
      isWrapped: true,
      hasAlternative: tag.hasAlternative || readsValues,
    };
  }

  /** What a call of unknown code gives: a tag with options, or a wrapped one. */
  private ofCall(call: CallNode, frame: Frame | undefined): Origin {
    const callee = this.of(call.callee, frame);
    if (callee.kind === 'library') {
      const isFactory = callee.role === 'tag-factory';
      const tag = isFactory ? { ...callee, role: 'tag' as const } : asTag(callee);
      // A string makes `$()` run it, and `create()` register a command.
      const type = call.arguments[0]?.type;
      const getsText =
        type === 'Literal' || type === 'TemplateLiteral' || type === 'ArrayExpression';
      if (!tag || (getsText && !(isFactory && call.arguments.length < 2))) return FOREIGN;
      const options = call.arguments.map((node) => ({ node, frame }));
      return { ...tag, options: [...(tag.options ?? []), ...options] };
    }
    if (this.replacesCalls(call, frame)) return FOREIGN;
    const [wrapped] = call.arguments.flatMap((each) => asTag(this.of(each, frame)) ?? []);
    if (wrapped) return { ...wrapped, isIndirect: true, hasAlternative: true };
    if (callee.kind === 'foreign') return FOREIGN;
    return {
      ...untraceable(call),
      unread: callee.kind === 'untraceable' ? callee.unread : undefined,
    };
  }

  /** A `Proxy` with an `apply` trap, which can do anything with a template. */
  private replacesCalls(
    { callee, arguments: [, handler] }: CallNode,
    frame: Frame | undefined,
  ): boolean {
    if (!handler || nameOf(callee) !== 'Proxy') return false;
    return this.flow
      .sourcesOf(handler, frame)
      .some((source) => entriesOf(this.flow, source).some(({ key }) => key === 'apply'));
  }

  private ofPackage(specifier: string, load: ES.Node): Origin {
    const module = libraryLoadedBy(load, specifier);
    if (!module) return this.untraced.configuredModule(specifier, load) ?? FOREIGN;
    const mayPin = fetchesNewest(load) && module.pin === NEWEST_PIN && mayAddPin(this.flow, load);
    const isExpression = load.type === 'ImportExpression' || load.type === 'CallExpression';
    const awaited = load.parent?.type === 'AwaitExpression' ? load.parent : load;
    return {
      kind: 'library',
      role: 'module',
      module: mayPin ? { ...module, pin: UNKNOWN_PIN } : module,
      reason: `loaded from '${specifier}'`,
      site: isExpression && loadedBy(load) ? awaited : undefined,
    };
  }

  private afterStep(origin: Origin, step: Step): Origin {
    switch (step.kind) {
      case 'read':
        return this.asConfigured(this.named(origin, step.node), step.node);
      case 'member':
        return this.asConfigured(this.member(origin, step.key, step.site), step.node);
      case 'found':
        return this.asConfigured(this.found(origin, step), step.node);
      case 'declared':
        return origin.kind === 'untraceable' ? (originByType(this, step.node) ?? origin) : origin;
      case 'returned':
        // What a handler gives is most likely the result of logging or exiting.
        return step.call.kind === 'catch' && origin.kind === 'untraceable' ? NONE : origin;
      case 'item':
      case 'key':
      case 'mapped':
      case 'flattened':
      case 'other-items':
        return untraceable('node' in step ? step.node : step.call.node);
      default:
        return origin;
    }
  }

  private named(origin: Origin, node: ES.Identifier): Origin {
    const { name } = node;
    if (origin.kind === 'untraceable')
      return this.untraced.named(origin, name === '$' ? name : (origin.name ?? name), node);
    const variable = origin.kind === 'none' && name === '$' && variableOf(node);
    const isNeverSet =
      variable && writesOf(variable).every(({ source }) => source.kind === 'unset');
    return isNeverSet ? this.untraced.named(untraceable(variable), name, node) : origin;
  }

  member(origin: Origin, key: string | undefined, site: ES.Node): Origin {
    if (origin.kind === 'library')
      return key === undefined ? FOREIGN : libraryMember(origin, key, site);
    if (origin.kind !== 'untraceable') return origin;
    if (origin.unread && key === 'default') return origin;
    const typed = origin.members?.find((each) => 'key' in each && nameOf(each.key) === key);
    return originByType(this, typed) ?? this.untraced.member(origin, key, site);
  }

  /** `literal` can come through the same place only if the module that is named there exports that too. */
  private found(origin: Origin, { holder, key, node, site }: Step & { kind: 'found' }): Origin {
    if (origin.kind === 'none' && key === 'literal') return FOREIGN;
    if (origin.kind === 'untraceable' && key === '$') return this.untraced.named(origin, key, site);
    if (origin.kind !== 'library' || origin.role === 'module' || holder.start.kind !== 'module')
      return origin;
    if (origin.role !== 'tag' || origin.module.library !== DEFAULT_LIBRARY)
      return { ...origin, site };
    const others = this.flow.membersOf(holder, { key: 'literal', node, site });
    const literal = mergeOrigins(others.map((each) => this.ofSource(each.last?.before ?? each)));
    return {
      ...origin,
      site: literal.kind === 'library' && literal.role === 'literal' ? site : undefined,
    };
  }
}
