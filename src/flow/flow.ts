import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Write } from '../javascript/bindings.js';
import { isClass, type FunctionNode } from '../javascript/nodes.js';
import { LIMITS } from '../limits.js';
import { remember } from '../memo.js';
import type { Project } from '../project/project.js';
import type { Invocation } from './built-ins.js';
import { findCallees, UNKNOWN_CALLEES } from './calls.js';
import { findCallers, findChanges, noChanges } from './changes.js';
import { findItems } from './items.js';
import { findMembers } from './members.js';
import { importsOnTheWay, placesOfStart } from './places.js';
import { distinct, unknownAt } from './source.js';
import { findSources, findWritten } from './sources.js';
import { Traces, TraceStack } from './traces.js';
import type {
  Access,
  Callees,
  Callers,
  Changes,
  Flow,
  Frame,
  Place,
  Source,
  Use,
} from './types.js';
import { findUses } from './uses.js';
import { UNKNOWN_CALLERS } from './ways.js';

/** Carrying this many sources along counts as one step towards the limit. */
const SOURCES_FOR_A_STEP = 10;

/** Follows the values of one lint, and remembers what it finds. */
export class ProjectFlow implements Flow {
  readonly stack = new TraceStack();
  private readonly sources = new Traces<readonly Source[]>(this.stack, []);
  private readonly members = new Traces<readonly Source[]>(this.stack, []);
  private readonly items = new Traces<readonly Source[]>(this.stack, []);
  private readonly uses = new Traces<readonly Use[]>(this.stack, []);
  private readonly usesOfTargets = new Traces<readonly Use[]>(this.stack, []);
  private readonly callees = new Traces<Callees>(this.stack, UNKNOWN_CALLEES);
  private readonly frames = new Map<Frame | undefined, Map<Invocation, Frame[]>>();
  private readonly changes = new Traces<Changes>(this.stack, noChanges(), true);
  private readonly callers = new Traces<Callers>(this.stack, UNKNOWN_CALLERS, true);

  constructor(
    readonly project: Project,
    readonly isOpaque: Flow['isOpaque'],
  ) {}

  sourcesOf(node: ES.Node, frame?: Frame): readonly Source[] {
    return this.sources.get(node, frame, () => this.counted(findSources(this, node, frame)));
  }

  writtenBy(write: Write, frame?: Frame): readonly Source[] {
    return this.sources.get(write, frame, () => this.counted(findWritten(this, write, frame)));
  }

  membersOf(holder: Source, access: Access): readonly Source[] {
    if (!holder.isWhole) return findMembers(this, holder, access);
    return this.members.get(access, holder, () => this.counted(findMembers(this, holder, access)));
  }

  itemsOf(list: Source, node: ES.Node): readonly Source[] {
    return this.items.get(node, list, () => this.counted(findItems(this, list, node)));
  }

  usesOf(place: Place): readonly Use[] {
    if (place.inside?.length) return findUses(this, place);
    const known = place.isTarget ? this.usesOfTargets : this.uses;
    return known.get(place.node, place.frame, () => findUses(this, place));
  }

  changesTo(source: Source): Changes {
    const { start } = source;
    if (!source.isWhole) return noChanges();
    const isList = start.node.type !== 'ObjectExpression' && !isClass(start.node);
    // An export is followed no further than its own file, so each import is a start too.
    const imports = importsOnTheWay(source);
    const key = imports.at(0)?.node ?? (start.kind === 'instance' ? start.node.body : start.node);
    return this.changes.get(key, imports.length > 0 ? start.node : start.frame, () =>
      this.stack.search(() =>
        findChanges(this, [...placesOfStart(this, start), ...imports], isList),
      ),
    );
  }

  callersOf(owner: FunctionNode): Callers {
    return this.callers.get(owner, undefined, () =>
      this.stack.search(() => findCallers(this, owner)),
    );
  }

  calleesOf(call: Invocation, caller?: Frame): Callees {
    if (this.stack.isSearchSpent && !this.callees.has(call, caller)) return UNKNOWN_CALLEES;
    return this.callees.get(call, caller, () => {
      const byCall = remember(this.frames, caller, () => new Map<Invocation, Frame[]>());
      const made = remember(byCall, call, (): Frame[] => []);
      return this.stack.search(() => findCallees(this, call, caller, made));
    });
  }

  framesOf(call: Invocation, caller?: Frame): readonly Frame[] {
    return this.calleesOf(call, caller).frames;
  }

  private counted(sources: readonly Source[]): readonly Source[] {
    const all = distinct(sources);
    const tooMany = this.stack.isSearchSpent && all[LIMITS.sourcesWhenSpent];
    const kept = tooMany
      ? [...all.slice(0, LIMITS.sourcesWhenSpent), ...unknownAt(tooMany.start.node)]
      : all;
    this.stack.spend(sources.length / SOURCES_FOR_A_STEP);
    return kept;
  }
}
